//! Finds the rectangle of data in a grid, under its titles and header.

use super::grid::{Grid, Row, as_text, has_number};
use super::header::{self, labels};
use super::vocabulary::{Meaning, meanings};
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::text::{counted, quoted};

/// Rows of equal length, at least one, with a label for each column. Labels may be empty.
pub struct Table {
    pub labels: Vec<String>,
    pub meanings: Vec<Meaning>,
    pub rows: Vec<Row>,
    /// What a column was in the file.
    pub noun: &'static str,
}

impl Table {
    pub fn lay_out(
        grid: Grid,
        has_header: Option<bool>,
        notes: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        let width = grid.usual_width();
        let mut rows = grid.rows;
        if width == 0 {
            let found = rows
                .last()
                .map_or(String::new(), |row| format!(", only text such as {}", as_text(row)));
            return Err(InputError::new(format!("there are no times in it{found}; give a row for each job, with a number for each machine")).at_line(rows.last().map_or(1, |row| row[0].line)));
        }
        let (start, header) = match (has_header, header::find(&rows, width)) {
            (Some(true), (start, header)) if header.is_empty() => (start + 1, vec![start]),
            (Some(false), (_, header)) if !header.is_empty() => (header[0], Vec::new()),
            (_, found) => found,
        };
        let body = rows.split_off(start);
        if body.is_empty() {
            return Err(InputError::new(
                "there is a header but no row under it; add a row for each job",
            )
            .at_line(rows[start - 1][0].line));
        }
        for (index, row) in rows.iter().enumerate() {
            if !header.contains(&index) {
                notes.push(format!("ignored above the table: {}", as_text(row)));
            } else if has_number(row) && has_header.is_none() {
                notes.push(format!(
                    "line {} is read as the header; if it is a job, use --header no",
                    row[0].line
                ));
            }
        }
        let header: Vec<_> = header.iter().map(|&index| &rows[index]).collect();
        Self::from_parts(labels(&header, &body, width), body, "column")
    }

    pub fn from_parts(
        mut labels: Vec<String>,
        mut rows: Vec<Row>,
        noun: &'static str,
    ) -> Result<Self, InputError> {
        let width = labels.len();
        for row in &mut rows {
            if let Some(extra) =
                row.get(width..).and_then(|extra| extra.iter().find(|cell| !cell.text.is_empty()))
            {
                return Err(extra.fault(format!(
                    "{} is past the table's {}; remove it, mend the header, or quote a name or decimal that holds the separator",
                    quoted(&extra.text), counted(width, "column")
                )));
            }
            let (line, last) = (row[0].line, row[row.len() - 1].column);
            row.extend((1..=width - row.len()).map(|offset| Cell::owned("", line, last + offset)));
        }
        // A table may begin some columns in.
        let in_use: Vec<_> = (0..width)
            .map(|column| {
                !labels[column].is_empty() || rows.iter().any(|row| !row[column].text.is_empty())
            })
            .collect();
        retain_columns(&mut labels, &in_use);
        rows.iter_mut().for_each(|row| retain_columns(row, &in_use));
        Ok(Self { meanings: meanings(&labels), labels, rows, noun })
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &Cell<'static>> + Clone {
        self.rows.iter().map(move |row| &row[column])
    }

    /// Whether most of a column's cells are something other than numbers.
    pub fn is_text(&self, column: usize) -> bool {
        2 * self.column(column).filter(|cell| !cell.text.is_empty() && !cell.is_number()).count()
            > self.column(column).filter(|cell| !cell.text.is_empty()).count()
    }
}

fn retain_columns<T>(row: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    row.retain(|_| keep.next() == Some(&true));
}
