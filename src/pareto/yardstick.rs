//! Hypervolume as a share of a good front's, in a box tight enough that tuning shows.

use super::{Point, hypervolume};

/// The corner lies a fifth of the front's extent past its ends.
const REACH: f64 = 1.2;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Yardstick {
    points: Vec<Point>,
    /// From the front's ideal point to the corner.
    sides: [f64; 2],
}

impl Yardstick {
    /// `points` are in an archive's order. `None` if there are none.
    pub fn new(points: &[Point]) -> Option<Self> {
        let (first, last) = (points.first()?, points.last()?);
        let sides = [last[0] - first[0], first[1] - last[1]].map(|side| REACH * side.max(1) as f64);
        Some(Self { points: points.to_vec(), sides })
    }

    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// 1 for a front as good as this one, and 0 for one that lies outside the box.
    pub fn ratio(&self, front: &[Point]) -> f64 {
        let ideal = [self.points[0][0], self.points[self.points.len() - 1][1]];
        let corner = [0, 1].map(|axis| ideal[axis] as f64 + self.sides[axis]);
        hypervolume(front, corner) / hypervolume(&self.points, corner)
    }

    /// With the box grown until `front` scores at least `least`, so that poor fronts can be ranked.
    pub fn reaching(mut self, front: &[Point], least: f64) -> Self {
        // A front of one point has no extent of its own.
        let shortest = REACH * self.points[0][0] as f64 / 200.0;
        self.sides = self.sides.map(|side| side.max(shortest));
        while !front.is_empty() && self.ratio(front) < least {
            self.sides = self.sides.map(|side| side * 1.25);
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_box_is_the_fronts_extent_and_a_fifth_unless_it_must_reach_further() {
        let yardstick = Yardstick::new(&[[10, 20], [20, 10]]).unwrap();
        assert_eq!(yardstick.ratio(&[[10, 20], [20, 10]]), 1.0);
        assert_eq!(yardstick.ratio(&[[20, 10]]), 24.0 / 44.0);
        assert_eq!(yardstick.ratio(&[[50, 50]]), 0.0);
        assert!((0.2..0.35).contains(&yardstick.reaching(&[[50, 50]], 0.2).ratio(&[[50, 50]])));
        assert_eq!(Yardstick::new(&[[0, 0]]).unwrap().ratio(&[[0, 0]]), 1.0);
    }
}
