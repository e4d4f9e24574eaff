//! Shops and fronts from users' files.

mod cell;
mod encoding;
mod error;
pub(crate) mod file;
mod front;
mod order;
pub(crate) mod ron_text;
mod shop;

pub use error::InputError;
pub(crate) use front::{Union, read_reference};
pub(crate) use order::parse_order;
pub(crate) use shop::{DecimalMark, Origin, ReadOptions, read_with};
pub use shop::{Reading, read_instance};
