//! Where the table ends and another begins: beside it, under it, or where the user says.

use std::collections::HashSet;
use std::ops::Range;

use super::grid::{Grid, Row, as_text, counts, filled, has_number};
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::{Doubt, InputError};
use crate::text::{cell_range, column_letters, listed, quoted};

/// Keeps the cells that `--range` names, and drops the rows of `--ignore-row`.
pub fn apply_flags(
    grid: &mut Grid,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), InputError> {
    for (flag, lines) in [("--ignore-row", &options.ignore_row), ("--job-row", &options.job_row)] {
        if let Some(line) = lines
            .iter()
            .find(|&&line| grid.rows.binary_search_by_key(&line, |row| row[0].line).is_err())
        {
            return Err(InputError::new(format!(
                "{flag} {line} is empty or not in the file; give a row's number as a spreadsheet shows it"
            )));
        }
    }
    for row in grid.rows.extract_if(.., |row| options.ignore_row.contains(&row[0].line)) {
        draft.leave_out(&row, format!("row {} is ignored as asked", row[0].line));
    }
    let Some(range) = &options.range else { return Ok(()) };
    let Some([(left, top), (right, bottom)]) =
        cell_range(range).filter(|[from, to]| from.0 <= to.0)
    else {
        return Err(InputError::new(format!(
            "--range cannot be {}; give cells such as A1:D20, or columns such as A:D",
            quoted(range)
        )));
    };
    let lines = top.unwrap_or(0)..=bottom.unwrap_or(usize::MAX);
    let mut outside: Row =
        grid.rows.extract_if(.., |row| !lines.contains(&row[0].line)).flatten().collect();
    let index =
        |place: usize| (0..widest(grid)).take_while(|&index| grid.place(index) < place).count();
    outside.extend(grid.keep_columns(index(left)..index(right + 1)));
    draft.leave_out(&outside, "what lies outside --range is ignored");
    Ok(())
}

fn widest(grid: &Grid) -> usize {
    grid.rows.iter().map(Vec::len).max().unwrap_or(0)
}

/// As `--range` takes it.
pub fn range_of<'a>(cells: impl IntoIterator<Item = &'a Cell<'static>>) -> String {
    let (mut columns, mut lines) = ((usize::MAX, 1), (usize::MAX, 1));
    for cell in cells.into_iter().filter(|cell| !cell.text.is_empty()) {
        columns = (cell.column.min(columns.0), cell.column.max(columns.1));
        lines = (cell.line.min(lines.0), cell.line.max(lines.1));
    }
    let [left, right] = [columns.0.min(columns.1), columns.1].map(column_letters);
    format!("{left}{}:{right}{}", lines.0.min(lines.1), lines.1)
}

/// Columns with no empty one among them.
struct Block<'a> {
    grid: &'a Grid,
    columns: Range<usize>,
}

impl Block<'_> {
    fn rows(&self) -> impl Iterator<Item = &[Cell<'static>]> {
        self.grid
            .rows
            .iter()
            .map(|row| &row[self.columns.start.min(row.len())..self.columns.end.min(row.len())])
    }

    fn values(&self) -> usize {
        self.rows().flatten().filter(|cell| cell.is_value()).count()
    }

    fn data(&self) -> impl Iterator<Item = &[Cell<'static>]> {
        self.rows().filter(|row| row.iter().any(Cell::is_value))
    }

    fn labels(&self) -> HashSet<String> {
        let header = self.rows().take_while(|row| !row.iter().any(Cell::is_value));
        header
            .flatten()
            .filter(|cell| {
                cell.text.chars().any(char::is_alphabetic) && !cell.text.starts_with(['(', '['])
            })
            .map(|cell| cell.text.to_lowercase())
            .collect()
    }

    /// A mere spacer has the same rows on both sides, and no second set of names or headers.
    fn is_apart_from(&self, other: &Self) -> bool {
        let lines = |block: &Self| block.data().map(|row| row[0].line).collect::<Vec<_>>();
        let firsts =
            |block: &Self| block.data().map(|row| row[0].text.to_string()).collect::<Vec<_>>();
        let has_names =
            2 * other.data().filter(|row| !row[0].is_value() && !row[0].text.is_empty()).count()
                > other.data().count();
        other.values() > 0
            && (!self.labels().is_disjoint(&other.labels())
                || other.columns.len() > 1
                    && (has_names || lines(self) != lines(other) || firsts(self) == firsts(other)))
    }
}

/// Of tables that stand side by side with an empty column between, keeps the first real one.
pub fn drop_tables_beside(grid: &mut Grid, draft: &mut Draft) {
    let mut in_use = vec![false; widest(grid)];
    for row in grid.rows.iter().filter(|row| filled(row).count() > 1) {
        in_use.iter_mut().zip(row).for_each(|(in_use, cell)| *in_use |= !cell.text.is_empty());
    }
    let (mut tables, mut start) = (Vec::<Block<'_>>::new(), 0);
    for run in in_use.chunk_by(|a, b| a == b) {
        let block = Block { grid, columns: start..start + run.len() };
        start += run.len();
        match tables.last_mut() {
            _ if !run[0] => {}
            Some(last) if last.values() == 0 || !last.is_apart_from(&block) => {
                last.columns.end = block.columns.end
            }
            _ => tables.push(block),
        }
    }
    let largest = tables.iter().map(Block::values).max().unwrap_or(0);
    let Some(index) =
        tables.iter().position(|table| 3 * table.values() >= largest).filter(|_| tables.len() > 1)
    else {
        return;
    };
    let ranges: Vec<_> = tables.iter().map(|table| range_of(table.rows().flatten())).collect();
    for other in (0..tables.len()).filter(|&other| other != index) {
        let has_more = tables[other].data().count() > tables[index].data().count() + 1;
        if other < index || has_more {
            let flags = [index, other].map(|index| format!("--range {}", ranges[index]));
            draft.doubts.push(Doubt::new(
                format!("the table in {}", ranges[index]),
                format!("is read, but {} holds one too", ranges[other]),
                flags,
            ));
        }
    }
    let kept = tables[index].columns.clone();
    let others = (0..ranges.len()).filter(|&other| other != index).map(|other| &ranges[other]);
    let note = format!("ignored as another table, past an empty column: {}", listed(others));
    draft.leave_out(&grid.keep_columns(kept), note);
}

fn is_same_text(first: &Row, second: &Row) -> bool {
    first.len() == second.len()
        && first.iter().zip(second).all(|(a, b)| a.text.to_lowercase() == b.text.to_lowercase())
}

/// A header again, or after a blank line a new header or a few stray figures, ends the table.
pub fn drop_tables_below(grid: &mut Grid, draft: &mut Draft) {
    let rows = &grid.rows;
    let values = |rows: &[Row]| rows.iter().flatten().filter(|cell| cell.is_value()).count();
    let Some(first) = rows.iter().position(|row| has_number(row) && filled(row).count() > 1) else {
        return;
    };
    let has_gaps_throughout =
        rows[first..].windows(2).all(|pair| pair[1][0].line > pair[0][0].line + 1);
    let is_header_again = |index: usize| {
        let row = &rows[index];
        filled(row).count() > 1
            && rows[..=first].iter().any(|above| is_same_text(above, row))
            && !row[0].is_value()
            && (!has_number(row) || counts(row.iter().filter(|cell| cell.is_number())))
    };
    let ends_it = |&index: &usize| {
        let is_apart = !has_gaps_throughout && rows[index][0].line > rows[index - 1][0].line + 1;
        let is_stray = || {
            rows[index..].iter().all(|row| {
                2 * row.len() <= rows[first].len() + 1
                    && row.len() + 1 < rows[first].len()
                    && !row[0].is_value()
            })
        };
        let has_header = || {
            rows[index..]
                .iter()
                .take_while(|row| !has_number(row))
                .any(|row| filled(row).count() > 1)
        };
        is_header_again(index) || is_apart && (has_header() || is_stray())
    };
    // A few figures over the real header are a title, which the layout deals with.
    let is_cut = |index: &usize| {
        ends_it(index)
            && values(&rows[*index..]) > 0
            && (is_header_again(*index) || values(&rows[..*index]) > 4)
    };
    let Some(end) = (first + 1..rows.len()).find(is_cut) else { return };
    let names = |rows: &[Row]| -> HashSet<String> {
        rows.iter().filter(|row| has_number(row)).map(|row| row[0].text.to_string()).collect()
    };
    let (above, below) = rows.split_at(end);
    let has_same_header = below
        .iter()
        .take(3)
        .any(|row| above[..=first].iter().any(|header| is_same_text(header, row)));
    let could_be_the_shop = names(above).is_disjoint(&names(below))
        && (has_same_header || values(below) > values(above));
    draft.leave_out(
        below.iter().flatten(),
        format!(
            "ignored as another table, from line {} on: {}",
            below[0][0].line,
            as_text(&below[0])
        ),
    );
    if could_be_the_shop {
        let mut flags = [above, below]
            .map(|rows| format!("--range {}", range_of(rows.iter().flatten())))
            .to_vec();
        flags.extend(has_same_header.then(|| format!("--ignore-row {}", below[0][0].line)));
        draft.doubts.push(Doubt::new(
            format!("row {}", below[0][0].line),
            "is read as the start of another table, so the jobs under it are left out",
            flags,
        ));
    }
    grid.rows.truncate(end);
}
