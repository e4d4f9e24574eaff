//! Rows of cells as they come from a file, within the size limits.

use super::vocabulary::{Meaning, meaning};
use crate::formats::InputError;
use crate::formats::instance::cell::Cell;
use crate::formats::text::counted;
use crate::shop::{MAX_CELLS, MAX_JOBS};

pub type Row = Vec<Cell<'static>>;

/// No row is empty, and none ends in an empty cell.
#[derive(Default)]
pub struct Grid {
    pub rows: Vec<Row>,
}

impl Grid {
    /// Room for titles, headers, labels and totals beside the data.
    const MARGIN: usize = 50;
    pub const WIDEST: usize = MAX_JOBS + Self::MARGIN;
    /// Only the long form, with a row for each cell, may have more rows than there are jobs.
    const LONG_FORM: usize = 8;

    /// Stops the reading of a table that no layout could bring within the limits.
    pub fn check_shape(rows: usize, columns: usize) -> Result<(), InputError> {
        let fits = match columns {
            ..=Self::LONG_FORM => rows <= MAX_CELLS + Self::MARGIN,
            _ => {
                rows.max(columns) <= Self::WIDEST
                    && rows.saturating_sub(Self::MARGIN) * columns.saturating_sub(Self::MARGIN)
                        <= MAX_CELLS
            }
        };
        let message = "the table is over the limit of 10,000 jobs, 1,000 machines or 2 million cells; split the shop into smaller ones";
        fits.then_some(()).ok_or_else(|| InputError::new(message))
    }

    pub fn push(&mut self, mut row: Row) -> Result<(), InputError> {
        while row.pop_if(|cell| cell.text.is_empty()).is_some() {}
        if let Some(first) = row.first() {
            Self::check_shape(self.rows.len() + 1, row.len())
                .map_err(|error| error.at_line(first.line))?;
            self.rows.push(row);
        }
        Ok(())
    }

    /// The commonest length of a row that has a number in it; of equals, the longest.
    pub fn usual_width(&self) -> usize {
        let mut widths: Vec<_> =
            self.rows.iter().filter(|row| row.iter().any(Cell::is_number)).map(Vec::len).collect();
        widths.sort_unstable();
        widths.chunk_by(|a, b| a == b).max_by_key(|equal| equal.len()).map_or(0, |equal| equal[0])
    }

    /// A `#` starts a comment, but also a header such as `#,M1,M2` or `# job due m1`, and names
    /// such as `#17`.
    pub fn drop_comments(&mut self, notes: &mut Vec<String>) {
        let is_marked = |row: &Row| row[0].text.starts_with('#');
        let width = self.rows.iter().rfind(|row| !is_marked(row)).map(Vec::len);
        let (first_unmarked, before) =
            (self.rows.iter().position(|row| !is_marked(row)), self.rows.len());
        let is_record = |row: &Row| {
            !row[0].text.starts_with("# ") && row.len() > 1 && row[row.len() - 1].is_number()
        };
        let names_are_marked =
            !self.rows.iter().any(|row| !is_marked(row) && row[row.len() - 1].is_number());
        let has_own_header =
            first_unmarked.is_some_and(|index| !self.rows[index].iter().any(Cell::is_number));
        let is_header = |index: usize, row: &Row| {
            let is_known =
                |cell: &Cell<'_>| cell.text == "#" || meaning(&cell.text) != Meaning::Unknown;
            let fits = width.is_some_and(|width| row.len() == width && width > 1);
            first_unmarked == Some(index + 1)
                && !has_own_header
                && fits
                && (row[0].text == "#"
                    || 2 * row.iter().filter(|cell| is_known(cell)).count() >= row.len().min(4))
        };
        let (mut index, mut records) = (0, 0);
        self.rows.retain_mut(|row| {
            let is_name = is_marked(row)
                && is_record(row)
                && (names_are_marked
                    || Cell::loose(&row[0].text[1..]).text.contains(|c: char| c.is_ascii_digit())
                        && has_own_header);
            let keep = !is_marked(row) || is_name || is_header(index, row);
            if keep && row[0].text.starts_with("# ") {
                row[0].text = row[0].text[2..].to_owned().into();
            }
            records += usize::from(!keep && is_record(row));
            index += 1;
            keep
        });
        if self.rows.len() < before {
            let warning = if records > 0 {
                format!(", of which {records} look like data")
            } else {
                String::new()
            };
            notes.push(format!(
                "ignored: {} starting with #{warning}",
                counted(before - self.rows.len(), "line")
            ));
        }
    }
}
