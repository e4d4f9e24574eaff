//! Non-dominated sets of points in two minimised coordinates.

mod archive;
mod attainment;
mod hypervolume;
mod point;
mod yardstick;

pub(crate) use archive::Archive;
pub(crate) use attainment::median_attainment;
pub(crate) use hypervolume::{Frame, hypervolume};
pub(crate) use point::Point;
pub(crate) use yardstick::Yardstick;
