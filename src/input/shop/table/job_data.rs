//! What a table says of each job beside its times: its quantity and its due date.

use super::layout::Table;
use super::role::Role;
use super::values::Values;
use crate::input::decimal::Decimal;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::{ReadOptions, Use};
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
        usage: Use,
        what: &str,
        draft: &mut Draft,
    ) -> Result<Option<usize>, InputError> {
        let (table, mut having) =
            (self.table, (0..self.roles.len()).filter(|&column| self.roles[column] == role));
        let Some(column) = having.next() else { return Ok(None) };
        if let Some(other) = having.next() {
            let (first, second) = (table.title(column), table.title(other));
            return Err(table.rows[0][other].fault(format!(
                "both {first} and {second} look like {what}; pick one with {}",
                usage.flag()
            )));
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
    fn each<T: PartialEq>(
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
        let due = self.column(Role::Due, Use::Due, "due dates", draft)?;
        let mut columns = times.to_vec();
        columns.dedup();
        let values = Values::new(self.table, &columns, due.as_slice(), self.options, draft);
        draft.times = read_times(&values)?;
        self.multiply(times, draft)?;
        if let Some(column) = due {
            let work = draft.times.iter().flatten().map(|time| time.value()).sum();
            let dates = self.each(column, "due date", |row| values.due_date(row, column, work))?;
            self.question_due_unit(column, &dates, &values, draft);
            draft.due_dates = Some(dates);
        }
        Ok(())
    }

    /// Where the times name their unit and the due dates do not, dates that no job could meet are
    /// probably in a larger one. Clock times under a day may be times of day.
    fn question_due_unit(
        &self,
        column: usize,
        dates: &[Decimal],
        values: &Values<'_>,
        draft: &mut Draft,
    ) {
        let Some(unit) = values
            .unit
            .filter(|_| self.options.unit.is_none() && !self.table.units[column].is_time())
        else {
            return;
        };
        let is_hopeless = dates
            .iter()
            .zip(&draft.times)
            .all(|(due, times)| due.value() < times.iter().map(|time| time.value()).sum());
        let is_clock = self.table.column(column).all(|cell| {
            cell.text.split_once(':').is_some_and(|(hours, _)| {
                hours.parse().is_ok_and(|hours: u32| (6..24).contains(&hours))
            })
        });
        let guess = match () {
            () if is_clock => {
                "is read as hours and minutes from the start, but could be times of day".to_owned()
            }
            () if is_hopeless
                && dates.iter().any(|due| due.value() > 0.0)
                && self.table.column(column).all(|cell| cell.is_number()) =>
            {
                format!(
                    "is read in {}, like the times, but then no job can be on time",
                    unit.plural()
                )
            }
            () => return,
        };
        draft.doubts.push(Doubt::new(
            self.table.title(column),
            guess,
            [format!("--unit {}", unit.plural()), "another --unit".to_owned()],
        ));
    }

    /// Times are for one piece if their header says so, or if the user names the quantities.
    fn multiply(&self, times: &[usize], draft: &mut Draft) -> Result<(), InputError> {
        let table = self.table;
        let says_so = times.iter().any(|&column| table.units[column].is_per_piece);
        if !says_so && !self.options.names(Use::Quantity) {
            let guess = "holds quantities, but the times are taken to be for whole jobs and are not multiplied";
            let unused =
                (0..self.roles.len()).filter(|&column| self.roles[column] == Role::Quantity);
            let matters = |&column: &usize| {
                table.column(column).any(|cell| cell.is_number() && cell.text != "1")
            };
            draft.doubts.extend(
                unused
                    .filter(matters)
                    .map(|column| table.doubt(column, guess, &[Use::Ignore, Use::Quantity])),
            );
            return Ok(());
        }
        let Some(column) = self.column(Role::Quantity, Use::Quantity, "quantities", draft)? else {
            draft.notes.push("the times are for one piece, and there are no quantities, so each job is one piece".to_owned());
            return Ok(());
        };
        let quantities =
            self.each(column, "quantity", |row| table.rows[row][column].time("quantity"))?;
        for ((own, quantity), rows) in draft.times.iter_mut().zip(quantities).zip(&self.rows) {
            for (time, _) in own
                .iter_mut()
                .zip(times)
                .filter(|&(_, &machine)| !says_so || table.units[machine].is_per_piece)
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
            if let Role::Ignored(why) = role {
                draft.notes.push(format!("{} is ignored {why}", self.table.title(column)));
            }
        }
    }
}
