//! From the model to a screen of cells.

mod draw;
mod layout;
mod panels;

pub(crate) use draw::Theme;
pub(super) use layout::{render, render_inspection};
