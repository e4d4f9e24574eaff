//! Whether a table's rows are jobs or machines, and turning it if they are machines.

use super::grid::{counts, transposed};
use super::label_units::LabelUnit;
use super::layout::Table;
use super::vocabulary::{has_unknown_word, is_numbered_job, meaning};
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;

impl Table {
    /// `None` if the labels do not tell.
    pub fn says_rows_are_machines(&self) -> Option<bool> {
        let row_labels: Vec<_> = self.column(0).take(50).map(|cell| &*cell.text).collect();
        let mostly = |all: &[&str], holds: fn(&str) -> bool| {
            2 * all.iter().filter(|label| holds(label)).count() >= all.len().max(1)
        };
        let is_numbered_machine = |label: &str| meaning(label) == Role::Machine;
        let (corner, header) = (
            self.columns[0].says,
            &Vec::from_iter(self.columns[1..].iter().map(|column| &*column.label)),
        );
        if mostly(header, is_numbered_machine)
            || self.columns[1..].iter().any(|column| column.says == Role::Due)
            || mostly(&row_labels, is_numbered_job)
        {
            return Some(false);
        }
        let named_jobs = matches!(corner, Role::Id | Role::Name)
            && !header.iter().any(|label| is_numbered_job(label))
            && !Cell::loose(&self.columns[self.width() - 1].label).is_number();
        let has_due_row = self.column(0).any(|cell| {
            cell.text.len() > 1
                && !cell.is_number()
                && meaning(&cell.text) == Role::Due
                && !has_unknown_word(&cell.text)
        });
        let machines = corner == Role::Station
            || mostly(header, is_numbered_job)
            || has_due_row
            || !named_jobs && mostly(&row_labels, is_numbered_machine);
        if machines { Some(true) } else { named_jobs.then_some(false) }
    }

    /// The row labels become the header, and the header the first column.
    pub fn transposed(mut self, draft: &mut Draft) -> Result<Self, InputError> {
        let numbered_rows = self.rows.len() > 1 && counts(self.column(0));
        let has_row_labels = self.is_text(0)
            || numbered_rows
            || matches!(self.columns[0].says, Role::Station | Role::Id);
        if numbered_rows {
            draft.notes.push("the first column counts the rows, so it is not a job".to_owned());
        }
        let has_header = self.has_header();
        if has_header {
            let corner = Cell { line: self.first_line, ..self.rows[0][0].clone() };
            self.rows.insert(
                0,
                self.columns
                    .iter()
                    .map(|column| corner.beside(&column.label, column.place))
                    .collect(),
            );
        }
        let places = self.rows.iter().map(|row| row[0].line).collect();
        let mut rows = transposed(&self.rows);
        let mut labels = vec![String::new(); self.rows.len()];
        if has_row_labels && rows.len() > 1 {
            draft.uses(&rows[0]);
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
        Self::from_parts(labels.collect(), places, rows, true)
    }
}
