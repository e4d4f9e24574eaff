//! What a share of several fronts reach.

use super::Point;

/// The corners of the region that at least half of the fronts dominate, by rising first coordinate.
pub(crate) fn median_attainment(fronts: &[&[Point]]) -> Vec<Point> {
    let mut points: Vec<_> = (0..)
        .zip(fronts)
        .flat_map(|(run, front)| front.iter().map(move |&point| (point, run)))
        .collect();
    points.sort_unstable();
    let (mut reached, mut corners) = (vec![u64::MAX; fronts.len()], Vec::<Point>::new());
    for column in points.chunk_by(|a, b| a.0[0] == b.0[0]) {
        column
            .iter()
            .for_each(|&([_, y], run): &(Point, usize)| reached[run] = reached[run].min(y));
        let median = *reached.clone().select_nth_unstable(fronts.len().div_ceil(2) - 1).1;
        if median < corners.last().map_or(u64::MAX, |corner| corner[1]) {
            corners.push([column[0].0[0], median]);
        }
    }
    corners
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::pareto::Archive;

    proptest::proptest! {
        #[test]
        fn it_is_the_edge_of_the_cells_that_half_the_fronts_cover(fronts in vec(vec([0..12u64, 0..12u64], 1..6), 0..8)) {
            let covers = |front: &&Vec<Point>, [x, y]: Point| front.iter().any(|point| point[0] <= x && point[1] <= y);
            let is_attained = |&cell: &Point| 2 * fronts.iter().filter(|front| covers(front, cell)).count() >= fronts.len().max(1);
            let cells = (0..144).map(|index| [index / 12, index % 12]).filter(is_attained);
            let expected: Archive<()> = cells.map(|cell| (cell, ())).collect();
            let fronts: Vec<_> = fronts.iter().map(Vec::as_slice).collect();
            assert_eq!(median_attainment(&fronts), expected.points());
        }
    }
}
