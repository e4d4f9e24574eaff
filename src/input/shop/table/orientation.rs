//! Whether a table's rows are jobs or machines, and turning it if they are machines.

use super::grid::{counts, transposed};
use super::label_units::LabelUnit;
use super::layout::Table;
use super::vocabulary::{Meaning, has_unknown_word, meaning};
use crate::input::InputError;
use crate::input::cell::Cell;

impl Table {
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
                && !has_unknown_word(&cell.text)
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
            let line = self.first_line;
            self.rows.insert(
                0,
                self.labels
                    .iter()
                    .zip(&self.places)
                    .map(|(label, &column)| Cell::owned(label, line, column))
                    .collect(),
            );
        }
        let places = self.rows.iter().map(|row| row[0].line).collect();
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
        let labels = labels
            .into_iter()
            .map(|label| (LabelUnit::of(&label), label))
            .map(|(unit, label)| (label, unit));
        Self::from_parts(labels.collect(), places, rows, "row")
    }
}
