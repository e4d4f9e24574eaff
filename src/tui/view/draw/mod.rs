//! What the panels draw with.

pub(super) mod ascii;
mod axis;
mod painter;
mod plot;
mod theme;

pub(super) use axis::Axis;
pub(super) use painter::{Painter, fine_percent, percent, scrolled_to};
pub(super) use plot::Plot;
pub(crate) use theme::Theme;
