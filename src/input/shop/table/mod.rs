//! Tables as people make them. Every choice is noted, and a doubt is an error that names its flag.

mod columns;
mod footers;
mod grid;
mod header;
mod layout;
mod long;
mod numbers;
mod orientation;
mod read;
mod roles;
mod vocabulary;

pub(super) use grid::{Grid, transposed};
pub(super) use read::read;
pub(super) use vocabulary::{continues_label, names_due_dates};
