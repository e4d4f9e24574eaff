//! What the user says to settle what a file leaves open.

use crate::input::cell::Cell;
use crate::input::{CalendarTerms, DateOrder, InputError};
use crate::shop::{Calendar, TimeUnit};
use crate::text::{listed, quoted, shell_word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// What a column can be said to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Use {
    Due,
    Family,
    Ignore,
    Machine,
    Quantity,
    Release,
    Weight,
    /// The long form's times.
    Time,
}

impl Use {
    pub fn may_repeat(self) -> bool {
        matches!(self, Self::Ignore | Self::Machine)
    }

    pub fn flag(self) -> &'static str {
        match self {
            Self::Due => "--due-column",
            Self::Family => "--family-column",
            Self::Release => "--release-column",
            Self::Weight => "--weight-column",
            Self::Ignore => "--ignore-column",
            Self::Machine => "--machine-column",
            Self::Quantity => "--quantity-column",
            Self::Time => "--time-column",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ReadOptions {
    pub instance: Option<String>,
    pub sheet: Option<String>,
    pub encoding: Option<String>,
    /// Cells, as in `A1:D20`.
    pub range: Option<String>,
    pub transpose: Option<bool>,
    pub header: Option<bool>,
    pub decimal: Option<DecimalMark>,
    /// Each by its header, number or letter.
    pub columns: Vec<(Use, String)>,
    pub ignore_row: Vec<usize>,
    pub job_row: Vec<usize>,
    pub due_line: Option<usize>,
    pub reads_hidden: Option<bool>,
    pub empty_is_zero: bool,
    /// That of numbers for which the file names none.
    pub unit: Option<TimeUnit>,
    pub hours_a_day: Option<f64>,
    pub calendar: CalendarTerms,
    /// The calendar is the config's alone, so it gives way to a file's, and to a file that has no unit.
    pub calendar_is_default: bool,
    pub date_order: Option<DateOrder>,
    /// A file or a sheet of changeovers, or `none`.
    pub setups: Option<String>,
    /// Whether 1 is the most urgent, and not the lightest.
    pub weights_are_ranks: Option<bool>,
    /// The objective is weighted, so a guess about weights matters.
    pub uses_weights: bool,
    /// A doubt is an error.
    pub strict: bool,
}

impl ReadOptions {
    pub fn names(&self, wanted: Use) -> bool {
        self.columns.iter().any(|(own, _)| *own == wanted)
    }

    /// The calendar for a file that states one: flags override it, and the config does not.
    pub fn calendar_beside(&self, own: &CalendarTerms) -> Result<Option<Calendar>, InputError> {
        let (first, second) =
            if self.calendar_is_default { (own, &self.calendar) } else { (&self.calendar, own) };
        first.clone().or(second).calendar()
    }

    /// The seconds of work in a day, if anything says.
    pub fn day_length(&self) -> Option<u64> {
        self.hours_a_day
            .map(|hours| (hours * 3_600.0).round() as u64)
            .or_else(|| self.calendar.day_length())
    }

    /// The file of changeovers that is named, if there is one.
    pub fn setups_file(&self) -> Option<&std::path::Path> {
        self.setups
            .as_deref()
            .filter(|&name| name != "none")
            .map(std::path::Path::new)
            .filter(|path| path.exists())
    }

    /// Without what was said of the cells of another sheet.
    pub fn for_sheet(self, sheet: &str) -> Self {
        Self {
            sheet: Some(sheet.to_owned()),
            range: None,
            transpose: None,
            header: None,
            columns: Vec::new(),
            ignore_row: Vec::new(),
            job_row: Vec::new(),
            ..self
        }
    }

    /// The flags that are set and say something of the file, each with its value.
    fn given(&self) -> Vec<(&'static str, String)> {
        let either = |answer: bool, [yes, no]: [&str; 2]| if answer { yes } else { no }.to_owned();
        let single = [
            ("--start", self.calendar.start.clone()),
            ("--hours", self.calendar.hours.clone()),
            ("--holidays", self.calendar.holidays.clone()),
            (
                "--dates",
                self.date_order.map(|order| {
                    either(order == DateOrder::DayFirst, ["day-first", "month-first"])
                }),
            ),
            ("--setups", self.setups.clone()),
            ("--weights", self.weights_are_ranks.map(|answer| either(answer, ["ranks", "values"]))),
            ("--instance", self.instance.clone()),
            ("--sheet", self.sheet.clone()),
            ("--encoding", self.encoding.clone()),
            ("--range", self.range.clone()),
            ("--transpose", self.transpose.map(|answer| either(answer, ["yes", "no"]))),
            ("--header", self.header.map(|answer| either(answer, ["yes", "no"]))),
            ("--decimal", self.decimal.map(|mark| format!("{mark:?}").to_lowercase())),
            ("--due-line", self.due_line.map(|line| line.to_string())),
            ("--hidden", self.reads_hidden.map(|answer| either(answer, ["read", "skip"]))),
            ("--empty", self.empty_is_zero.then(|| "zero".to_owned())),
            ("--unit", self.unit.map(|unit| unit.plural().to_owned())),
            ("--hours-a-day", self.hours_a_day.map(|hours| hours.to_string())),
        ];
        let single = single.into_iter().filter_map(|(flag, value)| Some((flag, value?)));
        let columns = self.columns.iter().map(|(usage, column)| (usage.flag(), column.clone()));
        let rows = [("--ignore-row", &self.ignore_row), ("--job-row", &self.job_row)];
        let rows = rows
            .into_iter()
            .flat_map(|(flag, rows)| rows.iter().map(move |row| (flag, row.to_string())));
        single.chain(columns).chain(rows).collect()
    }

    /// The flags as they would be typed, each after a space.
    pub fn words(&self) -> String {
        self.given()
            .into_iter()
            .map(|(flag, value)| format!(" {flag}={}", shell_word(&value)))
            .collect()
    }

    /// A flag that had no effect would let the user believe that it had.
    pub(super) fn check_used(&self, used: &[&str], format: &str) -> Result<(), InputError> {
        let always = ["--start", "--hours", "--holidays", "--unit", "--setups", "--weights"];
        match self
            .given()
            .into_iter()
            .find(|(flag, _)| !used.contains(flag) && !always.contains(flag))
        {
            Some((flag, _)) => Err(InputError::new(format!(
                "{flag} does not apply to this format ({format}); leave it out"
            ))),
            None => Ok(()),
        }
    }
}

/// The place in `names` that a flag's value stands for: a name, or else a number from 1.
pub(super) fn pick(flag: &str, wanted: &str, names: &[String]) -> Result<usize, InputError> {
    let by_name = names
        .iter()
        .position(|name| !name.is_empty() && name.to_lowercase() == wanted.trim().to_lowercase());
    let by_number =
        || Cell::loose(wanted).whole()?.checked_sub(1).filter(|&index| index < names.len());
    by_name.or_else(by_number).ok_or_else(|| {
        let known = listed(names.iter().filter(|name| !name.is_empty()));
        let known = if known.is_empty() { known } else { format!(", or one of: {known}") };
        InputError::new(format!(
            "{flag} {} is not in the file; give a number from 1 to {}{known}",
            quoted(wanted),
            names.len()
        ))
    })
}
