//! Everything that is read from a file or written to one.

pub(crate) mod config;
mod error;
pub(crate) mod exported;
pub(crate) mod files;
pub(crate) mod front;
pub(crate) mod instance;
pub(crate) mod merge;
pub(crate) mod reports;
pub(crate) mod schedule;
mod source;
pub(crate) mod text;

pub use error::InputError;

/// The shapes in which a command can print its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Aligned columns, for people
    Table,
    /// Comma-separated values with a header
    Csv,
    /// Bare numbers, for moocore and gnuplot
    Dat,
    /// One JSON object
    Json,
}

impl Format {
    /// The format that a file's extension names.
    pub fn of_path(path: &std::path::Path) -> Option<Self> {
        clap::ValueEnum::from_str(path.extension()?.to_str()?, true).ok()
    }
}
