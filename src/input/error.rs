//! The one error for anything wrong in what a user supplied.

use std::fmt;

use crate::text::{column_letters, printable};

/// A fault in a file, flag or setting: where it is, what is wrong, and what to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    source: String,
    line: Option<u32>,
    column: Option<u32>,
    /// As the ledger numbers them.
    pub(crate) page: Option<u32>,
    /// The place is in a workbook.
    is_cell: bool,
    message: String,
    /// Those that would get past it, each as it can be given.
    pub(crate) flags: Box<[String]>,
}

impl InputError {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self {
            source: String::new(),
            line: None,
            column: None,
            page: None,
            is_cell: false,
            message: message.to_string(),
            flags: Box::default(),
        }
    }

    pub(crate) fn at_line(self, line: usize) -> Self {
        Self { line: Some(line as u32), ..self }
    }

    pub(crate) fn at(self, line: usize, column: usize) -> Self {
        Self { column: Some(column as u32), ..self.at_line(line) }
    }

    pub(crate) fn on_page(self, page: usize) -> Self {
        Self { page: Some(page as u32), ..self }
    }

    pub(crate) fn advising(self, remedy: &str) -> Self {
        Self { message: format!("{}; {remedy}", self.message), ..self }
    }

    pub(crate) fn unplaced(self) -> Self {
        Self { line: None, column: None, ..self }
    }

    /// Names its sheet, or its file if that is not the one that was opened.
    pub(crate) fn under(self, title: &str, is_sheet: bool) -> Self {
        Self { source: title.to_owned(), is_cell: is_sheet, page: None, ..self }
    }

    /// Names the file, before any sheet.
    pub(crate) fn in_file(self, file: &str) -> Self {
        let source = [file, ", ", &self.source].concat();
        self.within(source.trim_end_matches(", "))
    }

    /// `answer` says when the flags are right, as in "if it is a job".
    pub(crate) fn offering(
        self,
        answer: &str,
        flags: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        let offered: Vec<_> = flags.into_iter().map(|flag| flag.to_string()).collect();
        if offered.is_empty() {
            return self;
        }
        let flags = [&self.flags[..], &offered].concat().into();
        Self { flags, ..self.advising(&format!("{answer}, give {}", offered.join(" or "))) }
    }

    /// Names the file or flag.
    pub(crate) fn within(self, source: impl fmt::Display) -> Self {
        Self { source: source.to_string(), ..self }
    }
}

impl From<crate::shop::InstanceError> for InputError {
    fn from(error: crate::shop::InstanceError) -> Self {
        Self::new(error)
    }
}

impl From<ron::error::SpannedError> for InputError {
    fn from(error: ron::error::SpannedError) -> Self {
        Self::new(error.code).at(error.span.end.line, error.span.end.col)
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = [
            Some(self.source.clone()).filter(|source| !source.is_empty()),
            self.line.map(|line| format!("line {line}")),
            self.column.map(|column| format!("column {column}")),
            self.line
                .zip(self.column)
                .filter(|_| self.is_cell)
                .map(|(row, column)| format!("cell {}{row}", column_letters(column as usize))),
        ];
        let place = place.into_iter().flatten().collect::<Vec<_>>().join(", ");
        let colon = if place.is_empty() { "" } else { ": " };
        formatter.write_str(&printable(&format!("{place}{colon}{}", self.message)))
    }
}

impl std::error::Error for InputError {}
