//! Fronts that were exported, by us or by anyone.

mod parse;
mod reference;
mod union;

pub(crate) use reference::read_reference;
pub(crate) use union::Union;
