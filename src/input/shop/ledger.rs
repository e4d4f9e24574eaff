//! Accounts for every cell of every table: it is used, left out for a reason, or doubted.

use std::collections::HashMap;

use super::draft::{Draft, Fates, Place};
use super::table::{Grid, Row, as_text};
use crate::input::Doubt;
use crate::input::cell::Cell;
use crate::text::{column_letters, listed};

pub(super) fn place(cell: &Cell<'_>) -> Place {
    [cell.page, cell.line, cell.column].map(|number| number as u32)
}

/// Of those that are filled, and were not made up.
fn places<'a>(cells: impl IntoIterator<Item = &'a Cell<'static>>) -> impl Iterator<Item = Place> {
    let real = cells.into_iter().filter(|cell| cell.line > 0 && !cell.text.is_empty());
    real.map(place)
}

impl Draft {
    pub fn uses<'a>(&mut self, cells: impl IntoIterator<Item = &'a Cell<'static>>) {
        self.fates.used.extend(places(cells));
    }

    /// The note says why. There is none if the cells are all empty.
    pub fn leave_out<'a>(
        &mut self,
        cells: impl IntoIterator<Item = &'a Cell<'static>>,
        note: impl ToString,
    ) {
        let cells: Vec<_> = places(cells).collect();
        if !cells.is_empty() {
            self.notes.push(note.to_string());
            self.fates.left_out.push((note.to_string(), cells));
        }
    }

    pub fn leave_out_totals(&mut self, row: &Row) {
        self.leave_out(
            row,
            format!("ignored as totals: {}, at line {}", as_text(row), row[0].line),
        );
    }

    /// Uses a list's heading and the `read` columns of its rows, and leaves out the others.
    pub fn uses_list(&mut self, heading: &[Row], rows: &[Row], read: &[Option<usize>]) {
        let cells = rows.iter().flat_map(|row| row.iter().enumerate());
        let (used, others): (Vec<_>, Vec<_>) =
            cells.partition(|(column, _)| read.contains(&Some(*column)));
        self.uses(heading.iter().flatten().chain(used.into_iter().map(|it| it.1)));
        self.leave_out(others.into_iter().map(|it| it.1), "the other columns are ignored");
    }

    /// Takes over the account of another page, whose notes and doubts then begin with `place`.
    pub fn absorb(&mut self, other: Self, place: &str) {
        let Fates { used, left_out } = other.fates;
        self.stops.extend(other.stops);
        self.passes_skipped = self.passes_skipped.or(other.passes_skipped);
        self.fates.used.extend(used);
        let placed = |text: &str| format!("{place}{text}");
        self.fates
            .left_out
            .extend(left_out.into_iter().map(|(note, cells)| (placed(&note), cells)));
        self.notes.extend(other.notes.iter().map(|note| placed(note)));
        for mut doubt in other.doubts {
            doubt.subject = placed(&doubt.subject);
            self.doubts.push(doubt);
        }
    }
}

/// Cells that play no part in the shop.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LeftOut {
    /// The sheet's or the file's name. It is empty for the text file that was opened.
    pub page: String,
    /// Such as `B2:B9`.
    pub cells: Vec<String>,
    pub reason: String,
}

/// Only a ledger can make one, so no reading has a cell that nothing explains.
#[derive(Clone, Debug)]
pub(crate) struct Account(Vec<LeftOut>);

impl Account {
    pub fn left_out(&self) -> &[LeftOut] {
        &self.0
    }
}

/// Every filled cell, as it was before any reader saw it.
#[derive(Default)]
pub(super) struct Ledger {
    pages: Vec<String>,
    cells: Vec<Place>,
}

impl Ledger {
    /// Returns the page's number, which its cells then have.
    pub fn enter(&mut self, name: &str, grid: Option<&mut Grid>) -> usize {
        if let Some(grid) = grid {
            grid.rows.iter_mut().flatten().for_each(|cell| cell.page = self.pages.len());
            self.cells.extend(places(grid.rows.iter().flatten()));
        }
        self.pages.push(name.to_owned());
        self.pages.len() - 1
    }

    /// Whatever was neither used nor left out becomes a doubt.
    pub fn close(mut self, draft: &mut Draft) -> Account {
        let Fates { used: mut settled, mut left_out } = std::mem::take(&mut draft.fates);
        settled.extend(left_out.iter().flat_map(|(_, cells)| cells));
        settled.sort_unstable();
        self.cells.retain(|cell| settled.binary_search(cell).is_err());
        for page in self.cells.chunk_by(|a, b| a[0] == b[0]) {
            let subject = format!("{} {}", self.pages[page[0][0] as usize], listed(ranges(page)));
            let guess = "is not used, and nothing explains it";
            draft.doubts.push(Doubt::to_mend(subject.trim(), guess, "a file without it"));
        }
        let mut account = Vec::new();
        for (reason, cells) in &mut left_out {
            cells.sort_unstable();
            cells.dedup();
            account.extend(cells.chunk_by(|a, b| a[0] == b[0]).map(|cells| LeftOut {
                page: self.pages[cells[0][0] as usize].clone(),
                cells: ranges(cells),
                reason: reason.clone(),
            }));
        }
        Account(account)
    }
}

/// Rectangles that cover just these cells, which are sorted and on one page.
fn ranges(cells: &[Place]) -> Vec<String> {
    let (mut all, mut latest) = (Vec::<[u32; 4]>::new(), HashMap::<_, usize>::new());
    for run in cells.chunk_by(|a, b| a[1] == b[1] && a[2] + 1 == b[2]) {
        let (line, left, right) = (run[0][1], run[0][2], run[run.len() - 1][2]);
        match latest.get(&(left, right)).filter(|&&above| all[above][3] + 1 == line) {
            Some(&above) => all[above][3] = line,
            None => {
                latest.insert((left, right), all.len());
                all.push([left, line, right, line]);
            }
        }
    }
    let letters = |column: u32| column_letters(column as usize);
    let text = |[left, top, right, bottom]: [u32; 4]| {
        format!("{}{top}:{}{bottom}", letters(left), letters(right))
    };
    all.into_iter().map(text).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cell_that_a_reader_drops_in_silence_is_a_doubt() {
        let row = |line| (1..=3).map(|column| Cell::owned("7", line, column)).collect();
        let mut grid = Grid { rows: (1..=3).map(row).collect(), ..Grid::default() };
        let (mut ledger, mut draft) = (Ledger::default(), Draft::default());
        ledger.enter("Plan", Some(&mut grid));
        draft.uses(&grid.rows[0]);
        draft.leave_out(grid.rows.iter().flat_map(|row| &row[..2]), "no use");
        assert_eq!(ledger.close(&mut draft).left_out()[0].cells, ["A1:B3"]);
        assert_eq!(draft.doubts[0].subject, "Plan C2:C3");
    }
}
