//! Non-dominated sets of points in two minimised coordinates.

mod archive;
mod hypervolume;

pub(crate) use archive::Archive;
pub(crate) use hypervolume::{Frame, hypervolume};

pub(crate) type Point = [u64; 2];

/// No worse in either coordinate, and not equal.
#[inline]
pub(crate) fn dominates(a: Point, b: Point) -> bool {
    (a[0] <= b[0]) & (a[1] <= b[1]) & ((a[0] < b[0]) | (a[1] < b[1]))
}
