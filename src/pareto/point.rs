//! A point in two minimised coordinates.

pub(crate) type Point = [u64; 2];
