//! A table's due and release dates.

use super::job_data::Jobs;
use super::values::Values;
use crate::input::decimal::Decimal;
use crate::input::shop::Role;
use crate::input::shop::dating::Kind;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::unit_flags;
use crate::input::{Doubt, InputError};

impl Jobs<'_> {
    /// Release dates that nobody asked for, and that cannot be read, do not keep the file shut.
    pub fn read_dates(
        &self,
        [due, release]: [Option<usize>; 2],
        values: &Values<'_>,
        draft: &mut Draft,
    ) -> Result<(), InputError> {
        let work = draft.times.iter().flatten().map(|time| time.value()).sum();
        let dates = |column: usize, kind: Kind| {
            let are_serials = values.are_serials(column, work);
            let date = |row| values.date(row, column, are_serials, kind);
            (0..self.table.rows.len()).map(date).collect::<Result<Vec<_>, _>>()
        };
        if let Some(column) = due {
            let dates = dates(column, Kind::Due)?;
            let given: Vec<_> = dates.iter().map(|date| date.unwrap_or_default().0).collect();
            if dates.iter().flatten().all(|date| date.1.is_none()) {
                self.question_due_unit(column, &given, values, draft);
            }
            draft.set_job_dates(Kind::Due, dates);
        }
        match release.map(|column| (column, dates(column, Kind::Release))) {
            Some((column, Ok(dates))) => {
                draft.uses(self.table.column(column));
                draft.set_job_dates(Kind::Release, dates)
            }
            Some((_, Err(error))) if self.options.names(Role::Release) => return Err(error),
            Some((column, Err(error))) => {
                self.leave_out(Role::Release, "the release dates are ignored", draft);
                let guess =
                    format!("is left out, so jobs may start before their release ({error})");
                draft.doubts.push(self.table.doubt(column, &guess, &[Role::Ignored]));
            }
            None => {
                let starts = Role::Start.among(self.roles).into_iter();
                draft.doubts.extend(
                    starts.map(|column| {
                        self.table.doubt_dates(column, self.options, &[Role::Release])
                    }),
                );
            }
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
            .filter(|_| self.options.unit.is_none() && !self.table.columns[column].unit.is_time())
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
        draft.doubts.push(Doubt::new(self.table.title(column), guess, unit_flags(unit)));
    }
}
