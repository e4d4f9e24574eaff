//! A point in two minimised coordinates.

pub(crate) type Point = [u64; 2];

/// No worse in either coordinate, and not equal.
#[inline]
pub(crate) fn dominates(a: Point, b: Point) -> bool {
    (a[0] <= b[0]) & (a[1] <= b[1]) & ((a[0] < b[0]) | (a[1] < b[1]))
}
