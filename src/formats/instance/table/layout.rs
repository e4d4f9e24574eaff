//! Finds the rectangle of data in a grid: under its titles and header, and above its footnotes.

use super::grid::{Grid, Row};
use super::vocabulary::{Meaning, meaning, meanings};
use crate::formats::InputError;
use crate::formats::instance::cell::{Cell, Decimal};
use crate::formats::instance::transposed;
use crate::formats::text::{counted, quoted};

/// Rows of equal length, at least one, with a label for each column. Labels may be empty.
pub struct Table {
    pub labels: Vec<String>,
    pub meanings: Vec<Meaning>,
    pub rows: Vec<Row>,
    /// What a column was in the file.
    pub noun: &'static str,
}

fn filled(row: &Row) -> impl Iterator<Item = &Cell<'static>> {
    row.iter().filter(|cell| !cell.text.is_empty())
}

fn has_number(row: &Row) -> bool {
    row.iter().any(Cell::is_number)
}

fn as_text(row: &Row) -> String {
    quoted(&filled(row).map(|cell| &*cell.text).collect::<Vec<_>>().join(" "))
}

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
pub fn counts<'a>(mut cells: impl Iterator<Item = &'a Cell<'static>>) -> bool {
    let first = cells.next().and_then(Cell::whole).filter(|&first| first <= 1);
    first.is_some_and(|first| {
        cells.zip(first + 1..).all(|(cell, expected)| cell.whole() == Some(expected))
    })
}

fn names_jobs(row: &Row) -> bool {
    matches!(meaning(&row[0].text), Meaning::Id | Meaning::Name)
}

/// A header whose machines are called 1, 2, 3, ...
fn is_numbered_header(row: &Row) -> bool {
    let numbers = || row.iter().filter(|cell| cell.is_number());
    let corner = row[0].text.is_empty()
        || matches!(meaning(&row[0].text), Meaning::Id | Meaning::Name | Meaning::Machine);
    counts(numbers()) && if corner { true } else { row[0].is_number() && numbers().count() >= 3 }
}

/// How many rows stand above the data, and which of them are the header.
fn find_header(rows: &[Row], width: usize) -> (usize, Vec<usize>) {
    let is_full = |row: &Row| 2 * filled(row).count() > width;
    let is_data = |row: &Row| has_number(row) && (is_full(row) || filled(row).count() > 2);
    let first_data =
        rows.iter().position(is_data).or(rows.iter().position(has_number)).unwrap_or(0);
    let text_rows = (0..first_data).filter(|&index| {
        !has_number(&rows[index]) && (filled(&rows[index]).count() > 1 || width <= 2)
    });
    let text_rows: Vec<_> = text_rows.collect();
    // A title with a number in it, such as `Week,12`, stands above a proper header.
    let later_header = (first_data + 1..rows.len().min(first_data + 4)).find(|&index| {
        !has_number(&rows[index])
            && rows[index].len() >= width
            && rows[..index].iter().all(|above| {
                (above.len() < width || names_jobs(&rows[index])) && !above[0].is_number()
            })
    });
    if let Some(index) = later_header {
        return (index + 1, vec![index]);
    }
    let fullest = text_rows.iter().map(|&index| filled(&rows[index]).count()).max().unwrap_or(0);
    let is_main =
        |&index: &usize| filled(&rows[index]).count() + 1 >= fullest.max(3).min(fullest + 1);
    let named = text_rows.iter().copied().filter(is_main).find(|&index| names_jobs(&rows[index]));
    let first_main =
        text_rows.iter().copied().find(|&index| filled(&rows[index]).count() == fullest);
    let numbered = rows.len() > first_data + 1 && is_numbered_header(&rows[first_data]);
    let Some(main) = named.or(first_main).filter(|&main| {
        !numbered
            || rows[main].len() + 1 >= width
                && is_full(&rows[main])
                && !rows[first_data][0].text.is_empty()
                && meaning(&rows[first_data][0].text) != Meaning::Id
    }) else {
        return if numbered {
            (first_data + 1, vec![first_data])
        } else {
            (rows.iter().position(has_number).unwrap_or(0), Vec::new())
        };
    };
    // A row of groups may stand above it, and one of units below.
    let has_no_label = |index: &usize| text_rows.contains(index) && rows[*index][0].text.is_empty();
    let above = main.checked_sub(1).filter(has_no_label);
    let below = Some(main + 1).filter(|index| {
        has_no_label(index)
            || text_rows.contains(index)
                && filled(&rows[*index]).skip(1).all(|cell| is_unit(&cell.text))
    });
    (below.unwrap_or(main) + 1, above.into_iter().chain([main]).chain(below).collect())
}

fn is_unit(text: &str) -> bool {
    text == "-" || meaning(text.trim_matches(['(', ')', '[', ']'])) == Meaning::Time
}

impl Table {
    pub fn lay_out(
        mut grid: Grid,
        has_header: Option<bool>,
        notes: &mut Vec<String>,
    ) -> Result<Self, InputError> {
        drop_footnotes(&mut grid, notes);
        let width = grid.usual_width();
        let mut rows = grid.rows;
        if width == 0 {
            let found = rows
                .last()
                .map_or(String::new(), |row| format!(", only text such as {}", as_text(row)));
            return Err(InputError::new(format!("there are no times in it{found}; give a row for each job, with a number for each machine")).at_line(rows.last().map_or(1, |row| row[0].line)));
        }
        let (start, header) = match (has_header, find_header(&rows, width)) {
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

    fn from_parts(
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

    /// `None` if the labels do not tell.
    pub fn says_rows_are_machines(&self) -> Option<bool> {
        let row_labels: Vec<_> = self.column(0).take(50).map(|cell| meaning(&cell.text)).collect();
        let mostly = |all: &[Meaning], wanted| {
            2 * all.iter().filter(|&&meaning| meaning == wanted).count() >= all.len().max(1)
        };
        let (corner, header) = (self.meanings[0], &self.meanings[1..]);
        if mostly(header, Meaning::NumberedMachine)
            || header.contains(&Meaning::Due)
            || mostly(&row_labels, Meaning::NumberedJob)
        {
            return Some(false);
        }
        let named_jobs = matches!(corner, Meaning::Id | Meaning::Name)
            && header.iter().all(|label| *label != Meaning::NumberedJob)
            && !self.labels.last().is_some_and(|label| Cell::loose(label).is_number());
        let has_due_row = self.column(0).any(|cell| {
            cell.text.len() > 1
                && !cell.is_number()
                && meaning(&cell.text) == Meaning::Due
                && cell.text.split_whitespace().count() <= 3
        });
        let machines = corner == Meaning::Machine
            || mostly(header, Meaning::NumberedJob)
            || has_due_row
            || !named_jobs && mostly(&row_labels, Meaning::NumberedMachine);
        if machines { Some(true) } else { named_jobs.then_some(false) }
    }

    /// The row labels become the header, and the header the first column.
    pub fn transposed(mut self, notes: &mut Vec<String>) -> Result<Self, InputError> {
        let numbered_rows = self.rows.len() > 1 && counts(self.column(0));
        let has_row_labels = self.is_text(0)
            || numbered_rows
            || matches!(self.meanings[0], Meaning::Machine | Meaning::Id);
        if numbered_rows {
            notes.push("the first column counts the rows, so it is not a job".to_owned());
        }
        let has_header = self.labels.iter().any(|label| !label.is_empty());
        if has_header {
            let line = self.rows[0][0].line.saturating_sub(1);
            self.rows.insert(
                0,
                self.labels
                    .iter()
                    .zip(1..)
                    .map(|(label, column)| Cell::owned(label, line, column))
                    .collect(),
            );
        }
        let mut rows = transposed(&self.rows);
        let mut labels = vec![String::new(); self.rows.len()];
        if has_row_labels && rows.len() > 1 {
            labels = rows
                .remove(0)
                .iter()
                .map(|cell| cell.text.trim_end_matches(':').to_owned())
                .collect();
        }
        if has_header {
            labels[0] = "job".to_owned();
        }
        Self::from_parts(labels, rows, "row")
    }

    /// A last row that says it is a total, or that adds up the rows above it.
    pub fn drop_totals_rows(&mut self, notes: &mut Vec<String>) {
        while let [above @ .., last] = &self.rows[..]
            && !above.is_empty()
        {
            let says_so = last.iter().take(2).any(|cell| {
                cell.text.split_whitespace().count() <= 3 && meaning(&cell.text) == Meaning::Total
            });
            let adds_up = |&column: &usize| {
                Decimal::adds_up(above.iter().map(|row| &row[column]), &last[column])
            };
            let numbers: Vec<_> =
                (0..last.len()).filter(|&column| last[column].is_number()).collect();
            let sums = numbers.iter().copied().filter(adds_up).count();
            // The less its label sets it apart, the more rows must agree.
            let least = if last[0].text.is_empty() {
                2
            } else if self.is_text(0) {
                5
            } else {
                3
            };
            let by_sums = above.len() >= least && sums >= 2 && 2 * sums > numbers.len();
            if !says_so && !by_sums {
                return;
            }
            notes.push(format!("ignored as totals: {}, at line {}", as_text(last), last[0].line));
            self.rows.pop();
        }
    }
}

fn retain_columns<T>(row: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    row.retain(|_| keep.next() == Some(&true));
}

/// One label for each column, from the header's rows.
fn labels(header: &[&Row], body: &[Row], width: usize) -> Vec<String> {
    let named = header.iter().map(|row| row.len()).max().unwrap_or(width);
    // R writes no corner cell above its row names.
    let rows_are_named =
        !body[0][0].is_number() || body.len() > 1 && counts(body.iter().map(|row| &row[0]));
    let has_corner = header.iter().any(|row| {
        row[0].text.is_empty()
            || matches!(meaning(&row[0].text), Meaning::Id | Meaning::Name | Meaning::Machine)
    });
    let shift = usize::from(named + 1 == width && rows_are_named && !has_corner);
    let label = |column: usize| {
        let parts = header
            .iter()
            .filter_map(|row| row.get(column.checked_sub(shift)?))
            .map(|cell| &*cell.text);
        let parts = parts
            .filter(|part| !part.is_empty())
            .enumerate()
            .filter(|(index, part)| *index == 0 || !is_unit(part));
        parts.flat_map(|(_, part)| part.split_whitespace()).collect::<Vec<_>>().join(" ")
    };
    // Nor need a last column of names have a label.
    let unlabelled = body[0]
        .iter()
        .skip(named + shift)
        .take_while(|cell| width > named && !cell.is_number())
        .count();
    (0..named + shift + unlabelled).map(label).collect()
}

/// A remark under the table. A lone word there may be a row that was cut short, and stays.
fn drop_footnotes(grid: &mut Grid, notes: &mut Vec<String>) {
    let width = grid.usual_width();
    while let [.., before, last] = &grid.rows[..]
        && width > 0
    {
        let text = filled(last).map(|cell| &*cell.text).collect::<Vec<_>>().join(" ");
        let is_apart = last[0].line > before[0].line + 1
            && grid.rows.windows(2).any(|pair| pair[1][0].line == pair[0][0].line + 1);
        let is_prose = text
            .split_whitespace()
            .filter(|word| !word.contains(|c: char| c.is_ascii_digit()))
            .count()
            > 2
            || text.contains(':');
        if has_number(last) || !(is_apart || is_prose && last.len() != width) {
            return;
        }
        notes.push(format!("ignored under the table: {}", as_text(last)));
        grid.rows.pop();
    }
}
