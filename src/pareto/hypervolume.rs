//! The area that a front dominates.

use super::Point;

/// The area between a front, in an archive's order, and a reference point.
pub(crate) fn hypervolume(front: &[Point], reference: [f64; 2]) -> f64 {
    let (mut area, mut ceiling) = (0.0, reference[1]);
    for [x, y] in front.iter().map(|point| point.map(|value| value as f64)) {
        if x < reference[0] && y < ceiling {
            area += (reference[0] - x) * (ceiling - y);
            ceiling = y;
        }
    }
    area
}

/// A box that turns hypervolume into a share from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Frame {
    pub ideal: Point,
    /// Greater than `ideal` in both coordinates.
    pub reference: Point,
}

impl Frame {
    pub fn area(&self, front: &[Point]) -> f64 {
        hypervolume(front, self.reference.map(|value| value as f64))
    }

    pub fn share(&self, front: &[Point]) -> f64 {
        self.area(front) / self.area(&[self.ideal])
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::pareto::Archive;

    proptest! {
        #[test]
        fn hypervolume_counts_the_dominated_unit_squares(
            points in prop::collection::vec([0..20u64, 0..20u64], 0..20),
            reference in [0..22u64, 0..22u64],
        ) {
            let archive: Archive<()> = points.iter().map(|&point| (point, ())).collect();
            let squares = (0..reference[0])
                .flat_map(|x| (0..reference[1]).map(move |y| (x, y)))
                .filter(|&(x, y)| points.iter().any(|point| point[0] <= x && point[1] <= y));
            let area = hypervolume(archive.points(), reference.map(|value| value as f64));
            prop_assert_eq!(area, squares.count() as f64);
        }
    }
}
