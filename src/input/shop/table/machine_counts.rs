//! A table's own word on its stations: a row that counts their machines, or missing times.

use super::grid::as_text;
use super::layout::Table;
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::stations::{Source, Term, by_names, names_count};

impl Table {
    /// Takes the row out, and leaves each of its cells with its column.
    pub fn take_counts(&mut self, options: &ReadOptions, draft: &mut Draft) {
        let is_counts = |row: &Vec<Cell<'_>>| {
            let (numbers, words): (Vec<_>, Vec<_>) =
                row.iter().filter(|it| !it.is_blank()).partition(|it| it.is_number());
            // Beside other words, as an order has them, the numbers must speak for counts too.
            let are_few = numbers.iter().all(|it| it.text.len() == 1);
            words.first().is_some_and(|label| names_count(&label.text))
                && (words.len() == 1 || are_few)
                && !numbers.is_empty()
                && !options.job_row.contains(&row[0].line)
        };
        let Some(index) = self.rows.iter().position(is_counts).filter(|_| self.rows.len() > 1)
        else {
            return;
        };
        let row = self.rows.remove(index);
        draft.uses(&row);
        draft.notes.push(format!("the number of machines of each station: {}", as_text(&row)));
        for (column, cell) in self.columns.iter_mut().zip(row) {
            column.count = Some(cell).filter(|cell| cell.is_number());
        }
    }

    /// `columns` are those of times, and `names` their labels. Returns the column of each machine.
    pub fn lay_out_stations(
        &self,
        columns: &[usize],
        names: Vec<String>,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<Vec<usize>, InputError> {
        for (number, &column) in (1..).zip(columns) {
            let term =
                |count| Term::count(Cell::owned(&format!("#{number}"), 0, 0), count, Source::File);
            draft.station_terms.extend(self.columns[column].count.as_ref().map(term).transpose()?);
        }
        // The long form makes up a cell for an operation that has no row.
        let is_missing = |job: usize, machine: usize| {
            let cell = &self.rows[job][columns[machine]];
            !options.empty_is_zero && !self.is_template && (cell.text.is_empty() || cell.line == 0)
        };
        draft.station_terms.extend(by_names(&names, self.rows.len(), is_missing));
        let sources = draft.lay_out_stations(self.rows.len(), names, options)?;
        Ok(sources.into_iter().map(|source| columns[source]).collect())
    }
}
