//! Instance files: a reader for each format.

mod collections;
mod cursor;
mod delimited;
mod detect;
mod draft;
mod native;
mod options;
mod pairs;
mod reading;
mod sized;
mod table;
#[cfg(test)]
mod tests;
mod workbook;

pub use detect::read_instance;
pub(crate) use detect::read_with;
pub(crate) use options::{DecimalMark, ReadOptions};
pub(crate) use reading::Origin;
pub use reading::Reading;
