//! Everything that is read from a file or written to one.

pub(crate) mod config;
mod error;
pub(crate) mod files;
pub(crate) mod front;
pub(crate) mod instance;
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
