//! The explorer. It sees the search only through snapshots.
//!
//! `model` is plain data, `update` turns keys into changes of it, `view` turns it into cells, and
//! `terminal` joins them to the outside world. Each imports only those before it.

mod model;
mod terminal;
#[cfg(test)]
mod tests;
mod update;
mod view;

pub(crate) use model::Launch;
pub(crate) use terminal::{Ending, Opening, explore};
pub(crate) use view::Theme;
