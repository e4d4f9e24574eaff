//! The formats of results.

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
    /// A picture: the front, a study, or for eval the Gantt chart
    Svg,
}

impl Format {
    /// The format that a file's extension names.
    pub fn of_path(path: &std::path::Path) -> Option<Self> {
        clap::ValueEnum::from_str(path.extension()?.to_str()?, true).ok()
    }
}
