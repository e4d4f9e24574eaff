//! The reading flags, as a program gives them.

use std::path::Path;

use super::{DecimalMark, ReadOptions, Reading, Role, read_with};
use crate::input::{DateOrder, InputError};
use crate::shop::TimeUnit;

macro_rules! options {
    ($($(#[$help:meta])+ $name:ident($self:ident $(, $value:ident: $type:ty)?) => $effect:expr;)+) => {
        impl ReadOptions {$(
            $(#[$help])+
            #[must_use]
            pub fn $name(mut $self $(, $value: $type)?) -> Self {
                $effect;
                $self
            }
        )+}
    };
}

options! {
    /// Which instance of a file with several.
    instance(self, name_or_number: &str) => self.instance = Some(name_or_number.into());
    /// Which sheet of a workbook.
    sheet(self, name_or_number: &str) => self.sheet = Some(name_or_number.into());
    /// A sheet to leave out; may be repeated.
    ignore_sheet(self, name_or_number: &str) => self.ignore_sheet.push(name_or_number.into());
    /// The text's encoding, such as `windows-1252`.
    encoding(self, name: &str) => self.encoding = Some(name.into());
    /// The cells that hold the table, as in `A1:D20`.
    range(self, cells: &str) => self.range = Some(cells.into());
    /// Whether the rows are machines.
    transpose(self, rows_are_machines: bool) => self.transpose = Some(rows_are_machines);
    /// Whether the first row is a header.
    header(self, has_header: bool) => self.header = Some(has_header);
    /// The decimal mark.
    decimal(self, mark: DecimalMark) => self.decimal = Some(mark);
    /// The column of due dates, by header, number or letter.
    due_column(self, column: &str) => self.columns.push((Role::Due, column.into()));
    /// The column of release dates.
    release_column(self, column: &str) => self.columns.push((Role::Release, column.into()));
    /// The column of weights.
    weight_column(self, column: &str) => self.columns.push((Role::Weight, column.into()));
    /// The column of quantities.
    quantity_column(self, column: &str) => self.columns.push((Role::Quantity, column.into()));
    /// The column of families.
    family_column(self, column: &str) => self.columns.push((Role::Family, column.into()));
    /// The column of times, where each operation has a row.
    time_column(self, column: &str) => self.columns.push((Role::Time, column.into()));
    /// The column that says which orders are done, cancelled, on hold or in progress.
    status_column(self, column: &str) => self.columns.push((Role::Status, column.into()));
    /// The column of the machines that the orders are at.
    station_column(self, column: &str) => self.columns.push((Role::Whereabouts, column.into()));
    /// The column of the quantities that are done.
    done_column(self, column: &str) => self.columns.push((Role::Done, column.into()));
    /// A column that is a machine; may be repeated.
    machine_column(self, column: &str) => self.columns.push((Role::Machine, column.into()));
    /// A column to leave out; may be repeated.
    ignore_column(self, column: &str) => self.columns.push((Role::Ignored, column.into()));
    /// A row to leave out, counted from 1; may be repeated.
    ignore_row(self, row: usize) => self.ignore_row.push(row);
    /// A row that is a job, though it looks like totals; may be repeated.
    job_row(self, row: usize) => self.job_row.push(row);
    /// The line of a bare matrix that holds the due dates.
    due_line(self, line: usize) => self.due_line = Some(line);
    /// Whether hidden rows and columns are read.
    read_hidden(self, is_read: bool) => self.reads_hidden = Some(is_read);
    /// An empty cell is a machine that the job skips.
    empty_is_zero(self) => self.empty_is_zero = true;
    /// Whether 1 is the most urgent, and not the lightest.
    weights_are_ranks(self, are_ranks: bool) =>
        (self.weights_are_ranks, self.uses_weights) = (Some(are_ranks), true);
    /// The table of the products' times, or `none`.
    products(self, file_or_sheet: &str) => self.products = Some(file_or_sheet.into());
    /// The table of changeovers, or `none`.
    setups(self, file_or_sheet: &str) => self.setups = Some(file_or_sheet.into());
    /// The plan to go on from, as CSV or a workbook. [`start`](Self::start) says what time it is.
    earlier_plan(self, file: &str) => self.earlier_plan = Some(file.into());
    /// Keeps the orders that were to start by then as planned: `4h`, or a date.
    freeze(self, until: &str) => self.freeze = Some(until.into());
    /// Downtime, as in `Oven=2027-01-11 08:00..12:00`, or a table of it; may be repeated.
    down(self, window_file_or_sheet: &str) => self.down.push(window_file_or_sheet.into());
    /// A station's machines, as in `Coat=2` or `Coat=Booth A+Booth B`, or a table of them; may be repeated.
    machines(self, station_file_or_sheet: &str) => self.machines.push(station_file_or_sheet.into());
    /// Whether a job goes by a station at which it has no time, with no turn and no changeover.
    pass_skipped(self, passes: bool) => self.passes_skipped = Some(passes);
    /// The unit of numbers for which the file names none.
    unit(self, unit: TimeUnit) => self.unit = Some(unit);
    /// The working hours in a day, from 0.25 to 24.
    hours_a_day(self, hours: f64) => self.hours_a_day = Some(hours);
    /// When the schedule starts, as in `2027-01-08 15:00`.
    start(self, moment: &str) => self.calendar.start = Some(moment.into());
    /// The working week, as in `Mon-Fri 08:00-16:00`.
    hours(self, week: &str) => self.calendar.hours = Some(week.into());
    /// Days without work, as in `2027-01-01,2027-12-24..2027-12-31`.
    holidays(self, days: &str) => self.calendar.holidays = Some(days.into());
    /// Whether `03/02/2027` is in February.
    day_first(self, is_day_first: bool) =>
        self.date_order = Some(if is_day_first { DateOrder::DayFirst } else { DateOrder::MonthFirst });
    /// A doubt is an error.
    strict(self) => self.strict = true;
}

impl ReadOptions {
    /// Nothing said: all is told from the file.
    pub fn new() -> Self {
        Self::default()
    }

    /// As [`read_instance`](super::read_instance). A value that cannot be used is an error.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Reading, InputError> {
        self.calendar.calendar()?;
        if let Some(hours) = self.hours_a_day {
            Self::checked_hours_a_day(hours).map_err(|advice| {
                InputError::new(format!("hours_a_day cannot be {hours}; {advice}"))
            })?;
        }
        read_with(path.as_ref(), self)
    }
}
