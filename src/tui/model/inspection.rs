//! A file on show as a table, while the user corrects how it is read.

use tui_input::Input;

use crate::input::{Attempt, InputError, ReadOptions};

/// Splits typed text into a path and reading flags, as the command line would.
pub type RequestParser = fn(&str) -> Result<(String, ReadOptions), InputError>;

pub(crate) struct Inspection {
    pub attempt: Attempt,
    pub column: usize,
    pub first_row: usize,
    /// The line of flags, while it is being edited.
    pub typed: Option<Input>,
    /// Why the last key did nothing.
    pub complaint: Option<String>,
    pub parse_request: RequestParser,
}

impl Inspection {
    /// Starts on the first column in doubt.
    pub fn new(attempt: Attempt, parse_request: RequestParser) -> Self {
        let mut inspection =
            Self { attempt, column: 0, first_row: 0, typed: None, complaint: None, parse_request };
        let mut columns = 0..inspection.attempt.preview.columns.len();
        inspection.column = columns.find(|&column| inspection.is_in_doubt(column)).unwrap_or(0);
        inspection
    }

    pub fn is_in_doubt(&self, column: usize) -> bool {
        let title = &self.attempt.preview.columns[column].title;
        let mut doubts = self.attempt.result.iter().flat_map(|reading| reading.doubts());
        doubts.any(|doubt| doubt.subject == *title)
    }
}
