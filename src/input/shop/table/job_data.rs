//! What a table says of each job beside its times: its quantity, dates, weight and family.

use super::layout::Table;
use super::values::Values;
use super::vocabulary::is_priority;
use crate::input::decimal::Decimal;
use crate::input::shop::Role;
use crate::input::shop::draft::{Draft, Premise};
use crate::input::shop::options::ReadOptions;
use crate::input::{Doubt, InputError};
use crate::text::quoted;

/// A table whose columns have their roles, and each job's rows: one, or in the long form several.
pub struct Jobs<'a> {
    pub table: &'a Table,
    pub roles: &'a [Role],
    pub rows: Vec<Vec<usize>>,
    pub options: &'a ReadOptions,
}

impl Jobs<'_> {
    /// The one column that has a role, if there is one that is not empty.
    fn column(
        &self,
        role: Role,
        what: &str,
        draft: &mut Draft,
    ) -> Result<Option<usize>, InputError> {
        let (table, mut having) =
            (self.table, (0..self.roles.len()).filter(|&column| self.roles[column] == role));
        let Some(column) = having.next() else { return Ok(None) };
        if let Some(other) = having.next() {
            let (first, second) = (table.title(column), table.title(other));
            let flags = [column, other].into_iter().flat_map(|each| table.flags(each, &[role]));
            let error =
                table.rows[0][other].fault(format!("both {first} and {second} look like {what}"));
            return Err(error.offering("to pick one", flags));
        }
        let is_empty = table.column(column).all(|cell| cell.text.is_empty());
        draft.notes.push(format!(
            "{what}: {}{}",
            table.title(column),
            if is_empty { ", which is empty" } else { "" }
        ));
        Ok((!is_empty).then_some(column))
    }

    /// A job's rows must agree, though all but one may be empty.
    pub fn each<T: PartialEq>(
        &self,
        column: usize,
        what: &str,
        read: impl Fn(usize) -> Result<T, InputError>,
    ) -> Result<Vec<T>, InputError> {
        let of_job = |rows: &Vec<usize>| {
            let mut given =
                rows.iter().copied().filter(|&row| !self.table.rows[row][column].text.is_empty());
            let value = read(given.next().unwrap_or(rows[0]))?;
            match given.find(|&row| read(row).ok().as_ref() != Some(&value)) {
                None => Ok(value),
                Some(row) => {
                    let cell = &self.table.rows[row][column];
                    Err(cell.fault(format!(
                        "the {what} {} differs from this job's earlier one; give a job one {what}",
                        quoted(&cell.text)
                    )))
                }
            }
        };
        self.rows.iter().map(of_job).collect()
    }

    /// `times` is the column of each machine's time, and `read_times` fills in the draft's.
    pub fn read(
        &self,
        times: &[usize],
        draft: &mut Draft,
        read_times: impl FnOnce(&Values<'_>) -> Result<Vec<Vec<Decimal>>, InputError>,
    ) -> Result<(), InputError> {
        let due = self.column(Role::Due, "due dates", draft)?;
        let release = self.column(Role::Release, "release dates", draft).unwrap_or_else(|error| {
            let guess = "are left out, since several columns look like them";
            draft.doubts.push(Doubt::new("the release dates", guess, error.flags));
            None
        });
        let (mut columns, dates) = (times.to_vec(), Vec::from_iter(due.into_iter().chain(release)));
        columns.dedup();
        let values = Values::new(self.table, &columns, &dates, self.options, draft)?;
        draft.times = read_times(&values)?;
        self.multiply(times, draft)?;
        self.read_dates([due, release], &values, draft)?;
        match self.read_weights(draft) {
            Err(error) if !self.options.uses_weights && !self.options.names(Role::Weight) => {
                draft.notes.push(format!("the weights are ignored: {error}"))
            }
            result => result?,
        }
        self.keep_labels(draft);
        Ok(())
    }

    fn read_weights(&self, draft: &mut Draft) -> Result<(), InputError> {
        let Some(column) = self.column(Role::Weight, "weights", draft)? else {
            return Ok(());
        };
        let (table, options) = (self.table, self.options);
        if table.columns[column].unit.is_foreign
            && !is_priority(&table.columns[column].label)
            && !options.names(Role::Weight)
        {
            let error = InputError::new(format!("{} looks like a mass", table.title(column)));
            return Err(
                error.offering("if it is a job's importance", table.flags(column, &[Role::Weight]))
            );
        }
        let weight = |row: usize| match &table.rows[row][column] {
            cell if cell.text.is_empty() || cell.is_dash() => Ok(None),
            cell => cell.time("weight").map(Some),
        };
        let weights = self.each(column, "weight", weight)?;
        // A job that nobody ranked is not the most urgent.
        let last = weights.iter().flatten().copied().max_by(|a, b| a.value().total_cmp(&b.value()));
        let usual =
            last.filter(|_| options.weights_are_ranks == Some(true)).unwrap_or(Decimal::whole(1));
        draft.weights = Some(weights.into_iter().map(|weight| weight.unwrap_or(usual)).collect());
        if is_priority(&table.columns[column].label) && options.weights_are_ranks.is_none() {
            let guess = "is read so that a larger number is more urgent";
            match options.uses_weights {
                true => draft.doubts.push(Doubt::new(
                    table.title(column),
                    format!("{guess}, but 1 may be the most urgent"),
                    ["--weights values", "--weights ranks"],
                )),
                false => draft.notes.push(format!(
                    "{} {guess}; if 1 is the most urgent, give --weights ranks",
                    table.title(column)
                )),
            }
        }
        Ok(())
    }

    fn keep_labels(&self, draft: &mut Draft) {
        let could_be = |role: Role| match self.options.names(Role::Family) {
            true => role == Role::Family,
            false => matches!(role, Role::Name | Role::Id) || role.reason().is_some(),
        };
        let labels = |column: usize| {
            let cells = self.rows.iter().map(|rows| self.table.rows[rows[0]][column].clone());
            (self.table.title(column).to_owned(), cells.collect())
        };
        draft.labels = (0..self.roles.len())
            .filter(|&column| could_be(self.roles[column]))
            .map(labels)
            .collect();
    }

    /// Times are for one piece if their header says so, or if the user names the quantities.
    fn multiply(&self, times: &[usize], draft: &mut Draft) -> Result<(), InputError> {
        let table = self.table;
        let says_so = times.iter().any(|&column| table.columns[column].unit.is_per_piece);
        if !says_so && !self.options.names(Role::Quantity) {
            let guess = "holds quantities, but the times are taken to be for whole jobs and are not multiplied";
            let unused =
                (0..self.roles.len()).filter(|&column| self.roles[column] == Role::Quantity);
            let matters = |&column: &usize| {
                table.column(column).any(|cell| cell.is_number() && cell.text != "1")
            };
            draft.doubts.extend(
                unused
                    .filter(matters)
                    .map(|column| table.doubt(column, guess, &[Role::Ignored, Role::Quantity])),
            );
            return Ok(());
        }
        let Some(column) = self.column(Role::Quantity, "quantities", draft)? else {
            draft.notes.push("the times are for one piece, and there are no quantities, so each job is one piece".to_owned());
            return Ok(());
        };
        let quantities =
            self.each(column, "quantity", |row| table.rows[row][column].time("quantity"))?;
        for ((own, quantity), rows) in draft.times.iter_mut().zip(quantities).zip(&self.rows) {
            for (time, _) in own
                .iter_mut()
                .zip(times)
                .filter(|&(_, &machine)| !says_so || table.columns[machine].unit.is_per_piece)
            {
                let too_large = || {
                    table.rows[rows[0]][column]
                        .fault("the quantity makes a time too large; use a coarser unit")
                };
                *time = time.times(quantity).ok_or_else(too_large)?;
            }
        }
        draft.notes.push("times for one piece are multiplied by the quantity".to_owned());
        Ok(())
    }

    pub fn note_ignored(&self, draft: &mut Draft) {
        for (column, role) in self.roles.iter().enumerate() {
            let Some(why) = role.reason() else { continue };
            self.note_unused(column, why, draft);
        }
    }

    pub fn note_unused(&self, column: usize, why: &str, draft: &mut Draft) {
        let title = self.table.title(column);
        draft.note_while(Premise::Unused(title.to_owned()), format!("{title} is ignored {why}"));
    }
}
