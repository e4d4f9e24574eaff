//! The non-dominated points seen so far, each with what produced it.

use super::Point;

/// Points by rising first coordinate, and so by falling second. Of equal points the first stays.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Archive<T> {
    points: Vec<Point>,
    items: Vec<T>,
}

impl<T> Default for Archive<T> {
    fn default() -> Self {
        Self { points: Vec::new(), items: Vec::new() }
    }
}

impl<T> Archive<T> {
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn item_mut(&mut self, index: usize) -> &mut T {
        &mut self.items[index]
    }

    /// The index of a member that dominates or equals `point`.
    #[inline]
    pub fn covering(&self, point: Point) -> Option<usize> {
        let index = self.points.partition_point(|member| member[0] <= point[0]).checked_sub(1)?;
        (self.points[index][1] <= point[1]).then_some(index)
    }

    /// Adds a point that no member covers, and hands over the items that it displaces.
    pub fn insert(&mut self, point: Point, item: T, displaced: impl FnMut(T)) {
        debug_assert!(self.covering(point).is_none());
        let start = self.points.partition_point(|member| member[0] < point[0]);
        let beaten = self.points[start..].iter().take_while(|member| member[1] >= point[1]).count();
        self.points.splice(start..start + beaten, [point]);
        self.items.splice(start..start + beaten, [item]).for_each(displaced);
    }

    /// Adds a point unless a member covers it, and says whether it did.
    pub fn offer(&mut self, point: Point, item: impl FnOnce() -> T) -> bool {
        let enters = self.covering(point).is_none();
        if enters {
            self.insert(point, item(), drop);
        }
        enters
    }
}

impl<T> FromIterator<(Point, T)> for Archive<T> {
    fn from_iter<I: IntoIterator<Item = (Point, T)>>(candidates: I) -> Self {
        let mut archive = Self::default();
        for (point, item) in candidates {
            archive.offer(point, || item);
        }
        archive
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn dominates(a: Point, b: Point) -> bool {
        a[0] <= b[0] && a[1] <= b[1] && a != b
    }

    proptest! {
        #[test]
        fn the_archive_equals_a_brute_force_filter(
            points in prop::collection::vec([0..25u64, 0..25u64], 0..80)
        ) {
            let archive: Archive<usize> = points.iter().copied().zip(0..).collect();
            let mut expected: Vec<(Point, usize)> = points.iter().copied().zip(0..)
                .filter(|&(point, index)| {
                    !points.iter().any(|&other| dominates(other, point)) && !points[..index].contains(&point)
                })
                .collect();
            expected.sort();
            let kept: Vec<_> = archive.points().iter().copied().zip(archive.items().iter().copied()).collect();
            prop_assert_eq!(kept, expected);
        }
    }
}
