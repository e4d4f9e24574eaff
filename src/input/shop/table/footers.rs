//! What stands under a table's jobs: totals and remarks.

use super::grid::{Grid, as_text, filled, has_number};
use super::layout::Table;
use super::vocabulary::{Meaning, meaning};
use crate::input::cell::Decimal;

impl Table {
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

/// A remark under the table. A lone word there may be a row that was cut short, and stays.
pub fn drop_footnotes(grid: &mut Grid, notes: &mut Vec<String>) {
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
