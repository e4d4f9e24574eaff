//! Reads a table's times and dates into one unit.

use super::layout::Table;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::measure::measure;
use crate::input::shop::Role;
use crate::input::shop::dating::{Dating, JobDate, Kind};
use crate::input::shop::draft::Draft;
use crate::input::shop::options::{ReadOptions, unit_flags};
use crate::input::{Doubt, InputError};
use crate::shop::calendar::DAY;
use crate::shop::{Moment, TimeUnit};
use crate::text::{listed, quoted};

pub struct Values<'a> {
    table: &'a Table,
    /// The finest that is named. Without one, numbers are taken as they stand.
    pub unit: Option<TimeUnit>,
    /// That of numbers that name none.
    usual: Option<TimeUnit>,
    day_seconds: u64,
    empty_is_zero: bool,
    dating: Dating,
}

/// The finest unit that a column's label or its cells name.
fn unit_in(table: &Table, column: usize) -> Option<TimeUnit> {
    let label = table.columns[column].unit;
    let cells = table
        .column(column)
        .filter(|cell| !cell.is_number())
        .filter_map(|cell| measure(&cell.text, label.has_minutes_first()));
    cells.map(|(_, unit)| unit).chain(label.time).min()
}

impl<'a> Values<'a> {
    /// `times` and `dates` are the columns that will be read.
    pub fn new(
        table: &'a Table,
        times: &[usize],
        dates: &[usize],
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<Self, InputError> {
        let columns: Vec<_> =
            times.iter().chain(dates).map(|&column| (column, unit_in(table, column))).collect();
        let named = |columns: &[(usize, Option<TimeUnit>)]| -> Vec<_> {
            columns.iter().filter_map(|(_, unit)| *unit).collect()
        };
        let (of_times, all) = (named(&columns[..times.len()]), named(&columns));
        // A due date in days says nothing of the unit of the times.
        let usual = options.unit.or(of_times.iter().min().copied()).or(all
            .iter()
            .min()
            .copied()
            .filter(|&unit| unit != TimeUnit::Day));
        let is_plain = |column: usize| {
            table.columns[column].unit.time.is_none()
                && table.column(column).any(|cell| {
                    cell.is_number()
                        && cell.text != "0"
                        && (times.contains(&column) || serial(cell).is_none())
                })
        };
        let is_needed = all.is_empty() || columns.iter().any(|&(column, _)| is_plain(column));
        let unit =
            usual.and_then(|usual| all.iter().copied().chain(is_needed.then_some(usual)).min());
        let day_length = options.day_length();
        let day_seconds = day_length.unwrap_or(DAY);

        let is_converted = |&&(column, own): &&(usize, Option<TimeUnit>)| {
            unit.is_some()
                && own.is_some()
                && (own != unit
                    || table.column(column).any(|cell| cell.is_value() && !cell.is_number()))
        };
        let converted: Vec<_> =
            columns.iter().filter(is_converted).map(|&(column, _)| table.title(column)).collect();
        if let Some(unit) = unit.filter(|_| !converted.is_empty()) {
            draft.notes.push(format!("converted to {}: {}", unit.plural(), listed(converted)));
        }
        let day_flags = ["--hours-a-day 24", "--hours-a-day 8"];
        let has_days = |column: usize| {
            table.columns[column].unit.time == Some(TimeUnit::Day)
                || table.column(column).any(|cell| {
                    measure(&cell.text, false).is_some_and(|(_, unit)| unit == TimeUnit::Day)
                })
        };
        for &(column, own) in &columns {
            let mut doubt = |guess: &str, flags: &[String]| {
                draft.doubts.push(Doubt::new(table.title(column), guess, flags))
            };
            match unit {
                None if own == Some(TimeUnit::Day) => doubt(
                    "is in days, and the times name no unit, so they are taken to be days too",
                    &unit_flags(TimeUnit::Day),
                ),
                Some(unit) if unit != TimeUnit::Day && day_length.is_none() && has_days(column) => {
                    doubt(
                        "is in days, which are taken to have 24 working hours",
                        &day_flags.map(str::to_owned),
                    );
                }
                Some(_)
                    if is_plain(column)
                        && options.unit.is_none()
                        && (own.is_some()
                            || of_times.iter().any(|&other| Some(other) != usual)) =>
                {
                    let name = usual.map_or("", TimeUnit::plural);
                    doubt(
                        &format!("has numbers with no unit, which are taken to be {name}"),
                        &usual.map(unit_flags).unwrap_or_default(),
                    );
                }
                _ => {}
            }
        }
        let cells = dates.iter().flat_map(|&column| table.column(column));
        let dating =
            Dating::new(options.calendar.calendar()?, unit, options.date_order, cells, draft);
        draft.unit = unit;
        Ok(Self { table, unit, usual, day_seconds, empty_is_zero: options.empty_is_zero, dating })
    }

    fn duration(&self, cell: &Cell<'_>, column: usize, what: &str) -> Result<Decimal, InputError> {
        let label = self.table.columns[column].unit;
        let (amount, own) =
            match measure(&cell.text, label.has_minutes_first()).filter(|_| !cell.is_number()) {
                Some((amount, unit)) => (amount, Some(unit)),
                None => (cell.time(what)?, label.time.or(self.usual)),
            };
        match own.zip(self.unit).filter(|(own, unit)| own != unit) {
            None => Ok(amount),
            Some((own, unit)) => amount
                .scaled(own.seconds(self.day_seconds), unit.seconds(self.day_seconds))
                .ok_or_else(|| {
                    cell.fault(format!(
                        "the {what} {} is too large; use a coarser unit",
                        quoted(&cell.text)
                    ))
                }),
        }
    }

    pub fn time(&self, row: usize, column: usize) -> Result<Decimal, InputError> {
        let cell = &self.table.rows[row][column];
        match cell.text.is_empty() {
            _ if cell.is_dash() || cell.text.eq_ignore_ascii_case("x") => Ok(Decimal::default()),
            true if self.empty_is_zero => Ok(Decimal::default()),
            true => Err(cell
                .fault("the time is empty; fill it in")
                .offering("if the job skips the machine", ["--empty zero"])),
            false => self.duration(cell, column, "time").map_err(|error| {
                let is_label = row == 0 && !self.table.has_header() && !cell.is_value();
                match is_label {
                    true => error.offering("if its row is the header", ["--header yes"]),
                    false if self.table.is_text(column) => error.offering(
                        "if that column is no machine",
                        self.table.flags(column, &[Role::Ignored]),
                    ),
                    false => error,
                }
            }),
        }
    }

    /// `None` for a cell that gives no date. `are_serials` is what the function of that name says.
    pub fn date(
        &self,
        row: usize,
        column: usize,
        are_serials: bool,
        kind: Kind,
    ) -> Result<Option<JobDate>, InputError> {
        let cell = &self.table.rows[row][column];
        // Among days, a 0 is a formula that found no date.
        if cell.is_blank() || are_serials && cell.whole() == Some(0) {
            return Ok(None);
        }
        let serial = serial(cell).filter(|_| are_serials);
        let is_duration = self.unit.is_some() && measure(&cell.text, false).is_some();
        if serial.is_none() && (is_duration || !cell.is_calendar_date()) {
            return self.duration(cell, column, kind.noun()).map(|time| Some((time, None)));
        }
        let instead = self.table.flags(column, &[Role::Ignored]);
        let time = self.dating.working_time(cell, serial, kind);
        time.map_err(|error| error.offering("to do without them", instead))
    }

    /// Whether a column's numbers are a spreadsheet's days. `work` is all of the shop's: no date that
    /// means anything is later.
    pub fn are_serials(&self, column: usize, work: f64) -> bool {
        let dates = self
            .table
            .column(column)
            .filter(|cell| !cell.text.is_empty() && cell.whole() != Some(0));
        let mut numbers = dates.clone().filter(|cell| cell.is_number());
        !self.table.columns[column].unit.is_time()
            && dates.clone().any(|cell| serial(cell).is_some() || cell.is_calendar_date())
            && numbers.all(|cell| {
                serial(cell).is_some_and(|serial| serial > work || self.dating.calendar.is_some())
            })
    }
}

fn serial(cell: &Cell<'_>) -> Option<f64> {
    Decimal::parse_rounding(&cell.text)
        .ok()
        .map(Decimal::value)
        .filter(|value| Moment::SERIALS.contains(value))
}
