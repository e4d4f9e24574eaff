//! Rows of cells as they come from a file, within the size limits.

use std::collections::HashSet;

use super::vocabulary::meaning;
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::shop::{MAX_CELLS, MAX_JOBS, MAX_MACHINES};
use crate::text::{counted, quoted};

pub type Row = Vec<Cell<'static>>;

pub fn filled(row: &Row) -> impl Iterator<Item = &Cell<'static>> {
    row.iter().filter(|cell| !cell.text.is_empty())
}

pub fn has_number(row: &Row) -> bool {
    row.iter().any(Cell::is_value)
}

pub fn as_text(row: &Row) -> String {
    quoted(&filled(row).map(|cell| &*cell.text).collect::<Vec<_>>().join(" "))
}

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
pub fn counts<'a>(mut cells: impl Iterator<Item = &'a Cell<'static>>) -> bool {
    let first = cells.next().and_then(Cell::whole).filter(|&first| first <= 1);
    first.is_some_and(|first| {
        cells.zip(first + 1..).all(|(cell, expected)| cell.whole() == Some(expected))
    })
}

/// No row is empty, and none ends in an empty cell.
#[derive(Clone, Default)]
pub struct Grid {
    pub rows: Vec<Row>,
    /// See `place`. Empty where every column of the file is here.
    pub places: Vec<usize>,
    /// Where semicolons separate values, a point often separates thousands.
    pub points_may_group: bool,
    /// Changeovers have a limit of their own: so many more cells.
    pub room: Option<usize>,
}

impl Grid {
    /// Room for titles, headers, labels and totals beside the data.
    pub const MARGIN: usize = 50;
    pub const WIDEST: usize = MAX_JOBS + Self::MARGIN;

    fn over_the_limit() -> InputError {
        InputError::new(
            "the table is over the limit of 10,000 jobs, 1,000 machines or 2 million cells; split the shop into smaller ones",
        )
    }

    /// Stops the reading of a table that no layout could bring within the limits. A narrow one may
    /// be the long form, with a row for each cell.
    pub fn check_shape(rows: usize, columns: usize) -> Result<(), InputError> {
        let beyond_margin = |count: usize| count.saturating_sub(Self::MARGIN);
        let fits = beyond_margin(rows) <= MAX_CELLS
            && columns <= Self::WIDEST
            && beyond_margin(rows) * columns.saturating_sub(2 * Self::MARGIN) <= MAX_CELLS;
        fits.then_some(()).ok_or_else(Self::over_the_limit)
    }

    pub fn push(&mut self, mut row: Row) -> Result<(), InputError> {
        while row.pop_if(|cell| cell.text.is_empty()).is_some() {}
        let Some(line) = row.first().map(|first| first.line) else { return Ok(()) };
        if let Some(room) = &mut self.room {
            let message = "the table is over the limit of 5 million changeovers (families x families x machines); use fewer families";
            *room = room
                .checked_sub(row.len() + 2)
                .ok_or_else(|| InputError::new(message).at_line(line))?;
            row.shrink_to_fit();
            self.rows.push(row);
            return Ok(());
        }
        Self::check_shape(self.rows.len() + 1, row.len()).map_err(|error| error.at_line(line))?;
        self.rows.push(row);
        // Past the most jobs, and again each time that it has doubled.
        let (rounds, rest) =
            (self.rows.len() / (Self::WIDEST + 100), self.rows.len() % (Self::WIDEST + 100));
        if rest == 0 && rounds.is_power_of_two() && !self.could_be_long_form() {
            return Err(Self::over_the_limit().at_line(line));
        }
        Ok(())
    }

    /// Whether two columns could be jobs and machines: few enough of each, and no pair twice.
    fn could_be_long_form(&self) -> bool {
        let rows = &self.rows[Self::MARGIN..];
        let text = |row: usize, column: usize| rows[row].get(column).map_or("", |cell| &*cell.text);
        let columns = 0..rows[0].len().min(Self::MARGIN);
        let few = |most: usize| -> Vec<usize> {
            let is_few = |&column: &usize| {
                let mut seen = HashSet::new();
                (0..rows.len()).all(|row| !seen.insert(text(row, column)) || seen.len() <= most)
            };
            columns.clone().filter(is_few).collect()
        };
        // If the header says so, a repeated pair is a fault to be named later.
        let says_so = |column: usize| {
            self.rows[..Self::MARGIN].iter().any(|row| {
                row.get(column)
                    .is_some_and(|cell| matches!(meaning(&cell.text), Role::Station | Role::Step))
            })
        };
        let is_unique = |job: usize, machine: usize| {
            let mut seen = HashSet::new();
            (0..rows.len())
                .filter(|&row| !seen.insert((text(row, job), text(row, machine))))
                .nth(2)
                .is_none()
        };
        let jobs = few(MAX_JOBS + 2);
        few(MAX_MACHINES + 2).into_iter().any(|machine| {
            jobs.iter().any(|&job| job != machine && (says_so(machine) || is_unique(job, machine)))
        })
    }

    /// The number, from 1, that a spreadsheet gives the column at this index of a row.
    pub fn place(&self, index: usize) -> usize {
        self.places.get(index).copied().unwrap_or(index + 1)
    }

    /// Keeps these indices of every row, and returns the other cells.
    pub fn keep_columns(&mut self, kept: std::ops::Range<usize>) -> Row {
        let mut removed = Vec::new();
        let widest = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        self.places = (kept.start..kept.end.min(widest)).map(|index| self.place(index)).collect();
        for row in &mut self.rows {
            removed.extend(row.drain(kept.end.min(row.len())..));
            removed.extend(row.drain(..kept.start.min(row.len())));
            while row.pop_if(|cell| cell.text.is_empty()).is_some() {}
        }
        self.rows.retain(|row| !row.is_empty());
        removed
    }

    /// The commonest length of a row that has a number in it; of equals, the longest.
    pub fn usual_width(&self) -> usize {
        let mut widths: Vec<_> =
            self.rows.iter().filter(|row| has_number(row)).map(Vec::len).collect();
        widths.sort_unstable();
        widths.chunk_by(|a, b| a == b).max_by_key(|equal| equal.len()).map_or(0, |equal| equal[0])
    }

    /// A `#` starts a comment, but also a header such as `#,M1,M2` or `# job due m1`, and names
    /// such as `#17`.
    pub fn drop_comments(&mut self, draft: &mut Draft) -> Result<(), InputError> {
        let is_marked = |row: &Row| row[0].text.starts_with('#') && !row[0].is_error();
        let is_record = |row: &Row| {
            !row[0].text.starts_with("# ") && row.len() > 1 && row[row.len() - 1].is_number()
        };
        let records = |marked: bool| {
            self.rows.iter().filter(|row| is_record(row) && is_marked(row) == marked).count()
        };
        let names_are_marked = records(true) > records(false);
        let is_kept = |row: &Row| !is_marked(row) || names_are_marked && is_record(row);
        let width = self.usual_width();
        if let Some(row) =
            self.rows.iter().find(|row| !is_kept(row) && is_record(row) && row.len() == width)
        {
            let value = quoted(&row[0].text);
            return Err(row[0].fault(format!(
                "{value} could begin a job or a comment; take out the #, or put a space after it"
            )));
        }

        let first_kept = self.rows.iter().position(is_kept).unwrap_or(0);
        let header = first_kept.checked_sub(1).filter(|&index| {
            let (row, next) = (&self.rows[index], &self.rows[first_kept]);
            let known = row.iter().filter(|cell| meaning(&cell.text) != Role::Unknown).count();
            next.iter().any(Cell::is_number)
                && row.len() == next.len()
                && (row[0].text == "#" || 2 * known >= row.len().min(4))
        });
        let header = header.map(|index| self.rows.remove(index));
        let comments: Vec<_> = self.rows.extract_if(.., |row| !is_kept(row)).collect();
        let note = format!("ignored: {} starting with #", counted(comments.len(), "line"));
        draft.leave_out(comments.iter().flatten(), note);
        if let Some(mut header) = header {
            header[0].text = header[0].text.trim_start_matches("# ").to_owned().into();
            self.rows.insert(0, header);
        }
        Ok(())
    }
}

/// Rows of equal length, turned so that each becomes a column.
pub fn transposed<T: Clone>(rows: &[Vec<T>]) -> Vec<Vec<T>> {
    (0..rows.first().map_or(0, Vec::len))
        .map(|column| rows.iter().map(|row| row[column].clone()).collect())
        .collect()
}
