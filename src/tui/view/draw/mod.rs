//! What the panels draw with.

pub(super) mod ascii;
mod painter;
mod plot;
mod theme;

pub(super) use painter::{Painter, percent, scrolled_to};
pub(super) use plot::{Axis, Plot};
pub(crate) use theme::Theme;
