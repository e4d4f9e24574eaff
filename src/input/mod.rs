//! Shops and fronts from users' files.

mod calendar;
mod cell;
mod decimal;
mod doubt;
mod encoding;
mod error;
pub(crate) mod file;
mod front;
mod lists;
mod measure;
mod order;
pub(crate) mod ron_text;
mod shop;

pub(crate) use calendar::{CalendarTerms, DateOrder};
pub use doubt::Doubt;
pub use error::InputError;
pub(crate) use front::{Union, read_reference};
pub(crate) use measure::time_unit;
pub(crate) use order::{find_job, parse_named_order, parse_order};
#[cfg(test)]
pub(crate) use shop::Source;
pub(crate) use shop::{Attempt, LeftOut, Origin, Role, read_with};
pub use shop::{DecimalMark, ReadOptions, Reading, read_instance};
