//! Instance files: a reader for each format.

mod attempt;
mod builder;
mod calendar_sheet;
mod changeovers;
mod collections;
mod cursor;
mod dating;
mod delimited;
mod detect;
mod draft;
mod foreign;
mod joining;
mod json;
mod ledger;
mod matrix;
mod native;
mod news;
mod options;
mod pairs;
mod preview;
mod reader;
mod reading;
mod role;
mod setup_source;
mod sheets;
mod sized;
mod source;
mod stations;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

pub(crate) use attempt::Attempt;
pub(crate) use ledger::LeftOut;
pub use options::{DecimalMark, ReadOptions};
pub(crate) use preview::{Preview, PreviewColumn};
pub(crate) use reading::Origin;
pub use reading::Reading;
pub(crate) use role::Role;
pub use source::read_instance;
pub(crate) use source::{Source, read_with};
