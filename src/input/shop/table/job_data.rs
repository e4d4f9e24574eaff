//! What a table says of each job beside its times: its quantity, dates, weight and family.

use super::layout::Table;
use super::profile::Profile;
use super::values::Values;
use super::vocabulary::{is_priority, urgency};
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::{Doubt, InputError};
use crate::text::quoted;

/// A table with a row for each job, whose columns have their roles.
pub struct Jobs<'a> {
    pub table: &'a Table,
    pub roles: &'a [Role],
    pub options: &'a ReadOptions,
}

impl Jobs<'_> {
    /// The one column that has a role, if there is one that is not empty.
    pub fn column(
        &self,
        role: Role,
        what: &str,
        draft: &mut Draft,
    ) -> Result<Option<usize>, InputError> {
        let (table, mut having) = (self.table, role.among(self.roles).into_iter());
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

    /// `times` is the column of each machine's time.
    pub fn read(&self, times: &[usize], draft: &mut Draft) -> Result<(), InputError> {
        let due = self.column(Role::Due, "due dates", draft)?;
        let release = self.column(Role::Release, "release dates", draft).unwrap_or_else(|error| {
            let guess = "are left out, since several columns look like them";
            self.leave_out(Role::Release, &format!("the release dates {guess}"), draft);
            draft.doubts.push(Doubt::new("the release dates", guess, error.flags));
            None
        });
        let dates = Vec::from_iter(due.into_iter().chain(release));
        let values = Values::new(self.table, times, &dates, self.options, draft)?;
        let shared = draft.stations.iter().flatten().filter(|station| station.has_own_times);
        let shared = Vec::from_iter(shared.flat_map(|station| &times[station.machines.clone()]));
        let time = |row: usize, column: &usize| match self.table.rows[row][*column].text.is_empty()
        {
            true if shared.contains(&column) => Ok(Decimal::default()),
            _ => values.time(row, *column),
        };
        let row = |row| times.iter().map(|column| time(row, column)).collect();
        draft.times = (0..self.table.rows.len()).map(row).collect::<Result<_, _>>()?;
        draft.uses(times.iter().chain(&due).flat_map(|&column| self.table.column(column)));
        self.multiply(times, draft)?;
        self.read_dates([due, release], &values, draft)?;
        self.read_states(times, draft)?;
        match self.read_weights(draft) {
            Err(error) if !self.options.uses_weights && !self.options.names(Role::Weight) => {
                self.leave_out(Role::Weight, &format!("the weights are ignored: {error}"), draft)
            }
            result => result?,
        }
        Ok(())
    }

    fn read_weights(&self, draft: &mut Draft) -> Result<(), InputError> {
        let Some(column) = self.column(Role::Weight, "weights", draft)? else {
            let could_be = |&column: &usize| {
                self.table.columns[column].given.is_none()
                    && !self.table.speaks_of_time(column)
                    && matches!(self.roles[column], Role::Machine | Role::Unknown | Role::Other)
                    && Profile::of(self.table, column).is_rank_like()
            };
            let columns = (0..self.roles.len())
                .filter(|_| self.options.uses_weights && draft.times[0].len() > 1)
                .filter(could_be);
            draft.weight_flags = columns
                .flat_map(|column| self.table.flags(column, &[Role::Weight]))
                .take(3)
                .collect();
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
        let are_words = table.is_text(column);
        let weight = |cell: &Cell<'_>| {
            match cell {
            cell if cell.is_blank() => Ok(None),
            cell if are_words => urgency(&cell.text).map(|level| Some(Decimal::whole(level))).ok_or_else(|| {
cell.fault(format!("the priority {} is not known; give numbers, or low, medium, high and urgent", quoted(&cell.text)))
}),
            cell => cell.time("weight").map(Some),
        }
        };
        let weights = table.column(column).map(weight).collect::<Result<Vec<_>, _>>()?;
        draft.uses(table.column(column));
        draft.weights_are_words = are_words;
        // A job that nobody ranked is not the most urgent.
        let last = weights.iter().flatten().copied().max_by(|a, b| a.value().total_cmp(&b.value()));
        let usual = last
            .filter(|_| options.weights_are_ranks == Some(true) && !are_words)
            .unwrap_or(Decimal::whole(1));
        draft.weights = Some(weights.into_iter().map(|weight| weight.unwrap_or(usual)).collect());
        if are_words {
            draft.notes.push("priorities from low to urgent weigh 1 to 4".to_owned());
        } else if is_priority(&table.columns[column].label) && options.weights_are_ranks.is_none() {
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

    pub fn leave_out(&self, role: Role, note: &str, draft: &mut Draft) {
        let columns = role.among(self.roles).into_iter();
        draft.leave_out(columns.flat_map(|column| self.table.column(column)), note);
    }

    /// Times are for one piece if their header says so, or if the user names the quantities.
    fn multiply(&self, times: &[usize], draft: &mut Draft) -> Result<(), InputError> {
        let table = self.table;
        let says_so = times.iter().any(|&column| table.columns[column].unit.is_per_piece);
        let is_open = !says_so && !self.options.names(Role::Quantity);
        if is_open && table.has_products {
            let guess =
                "multiplies the products' times, but nothing says that those are for one piece";
            let columns = Role::Quantity.among(self.roles).into_iter();
            draft.doubts.extend(
                columns.map(|column| table.doubt(column, guess, &[Role::Quantity, Role::Ignored])),
            );
        } else if is_open {
            let guess = "holds quantities, but the times are taken to be for whole jobs and are not multiplied";
            let unused = Role::Quantity.among(self.roles).into_iter();
            let matters = |&column: &usize| {
                table.column(column).any(|cell| cell.is_number() && cell.text != "1")
            };
            draft.doubts.extend(
                unused
                    .filter(matters)
                    .map(|column| table.doubt(column, guess, &[Role::Ignored, Role::Quantity])),
            );
            self.leave_out(
                Role::Quantity,
                "the quantities are ignored, since the times are for whole jobs",
                draft,
            );
            return Ok(());
        }
        let Some(column) = self.column(Role::Quantity, "quantities", draft)? else {
            draft.notes.push("there are no quantities, so each job is one piece".to_owned());
            return Ok(());
        };
        for (own, cell) in draft.times.iter_mut().zip(table.column(column)) {
            let quantity = cell.time("quantity")?;
            for (time, &machine) in own.iter_mut().zip(times) {
                if !says_so || table.columns[machine].unit.is_per_piece {
                    let too_large =
                        || cell.fault("the quantity makes a time too large; use a coarser unit");
                    *time = time.times(quantity).ok_or_else(too_large)?;
                }
            }
        }
        draft.uses(table.column(column));
        draft.notes.push("times for one piece are multiplied by the quantity".to_owned());
        Ok(())
    }
}
