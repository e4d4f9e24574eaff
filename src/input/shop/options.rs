//! What the user says to settle what a file leaves open.

use super::Role;
use super::stations::Term;
use crate::input::cell::Cell;
use crate::input::{CalendarTerms, DateOrder, InputError};
use crate::shop::TimeUnit;
use crate::text::{listed, quoted, shell_word};

/// What parts a number from its decimals. The other mark then separates thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// How to read a file, where it leaves that open. Each method does what a reading flag does.
///
/// ```
/// use flowanneal::{Objective, Problem, ReadOptions};
///
/// let reading = ReadOptions::new()
///     .setups("assets/paint-changeovers.csv")
///     .start("2027-01-08 15:00")
///     .hours("Mon-Fri 07:00-12:00 12:30-15:30")
///     .strict()
///     .read("assets/paint-line.csv")?;
/// let problem = Problem::new(reading.into_instance(), Objective::Tardiness);
/// let order: Vec<_> = (0..problem.instance().jobs()).collect();
/// let first = problem.schedule(&order)?.next().unwrap();
/// assert_eq!(first.job_name, "Garden gates");
/// assert_eq!(first.end_at.unwrap().to_string(), "2027-01-11T08:18:00");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    pub(crate) instance: Option<String>,
    pub(crate) sheet: Option<String>,
    pub(crate) ignore_sheet: Vec<String>,
    pub(crate) encoding: Option<String>,
    /// Cells, as in `A1:D20`.
    pub(crate) range: Option<String>,
    pub(crate) transpose: Option<bool>,
    pub(crate) header: Option<bool>,
    pub(crate) decimal: Option<DecimalMark>,
    /// Each by its header, number or letter.
    pub(crate) columns: Vec<(Role, String)>,
    pub(crate) ignore_row: Vec<usize>,
    pub(crate) job_row: Vec<usize>,
    pub(crate) due_line: Option<usize>,
    pub(crate) reads_hidden: Option<bool>,
    pub(crate) empty_is_zero: bool,
    /// That of numbers for which the file names none.
    pub(crate) unit: Option<TimeUnit>,
    pub(crate) hours_a_day: Option<f64>,
    pub(crate) calendar: CalendarTerms,
    /// The calendar is the config's alone, so it gives way to a file's, and to a file that has no unit.
    pub(crate) calendar_is_default: bool,
    pub(crate) date_order: Option<DateOrder>,
    /// A file or a sheet of the products' times, or `none`.
    pub(crate) products: Option<String>,
    /// A file or a sheet of changeovers, or `none`.
    pub(crate) setups: Option<String>,
    pub(crate) earlier_plan: Option<String>,
    /// Those that it names. A machine may have been left with one that no order has now.
    pub(crate) earlier_families: Vec<String>,
    pub(crate) freeze: Option<String>,
    /// Each is a window, a file, a sheet, or `none`.
    pub(crate) down: Vec<String>,
    /// Each is a station's machines, a file, a sheet, or `none`.
    pub(crate) machines: Vec<String>,
    /// What those and the workbook's sheets say, once they are read.
    pub(crate) station_terms: StationTerms,
    pub(crate) passes_skipped: Option<bool>,
    /// Whether 1 is the most urgent, and not the lightest.
    pub(crate) weights_are_ranks: Option<bool>,
    /// The objective is weighted, so a guess about weights matters.
    pub(crate) uses_weights: bool,
    /// A doubt is an error.
    pub(crate) strict: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StationTerms(pub(super) Vec<Term>);

impl ReadOptions {
    pub(super) fn refuses_own_stations(&self) -> bool {
        self.machines.iter().any(|wanted| wanted == "none")
    }

    pub(crate) fn checked_hours_a_day(hours: f64) -> Result<f64, &'static str> {
        (0.25..=24.0).contains(&hours).then_some(hours).ok_or("give hours from 0.25 to 24")
    }

    pub(crate) fn names(&self, wanted: Role) -> bool {
        self.columns.iter().any(|(own, _)| *own == wanted)
    }

    pub(super) fn refuses_own_downtime(&self) -> bool {
        self.down.iter().any(|wanted| wanted == "none")
    }

    /// The calendar for a file that states one: flags override it, and the config does not.
    pub(super) fn terms_beside(&self, own: &CalendarTerms) -> CalendarTerms {
        let (first, second) =
            if self.calendar_is_default { (own, &self.calendar) } else { (&self.calendar, own) };
        first.clone().or(second)
    }

    pub(super) fn check_day_length(&self) -> Result<(), InputError> {
        match self
            .day_length()
            .zip(self.calendar.day_length())
            .filter(|(given, own)| given.abs_diff(*own) > 30)
        {
            None => Ok(()),
            Some((given, own)) => {
                let [given, own] =
                    [given, own].map(|seconds| crate::text::compact(seconds as f64 / 3_600.0));
                Err(InputError::new(format!(
                    "--hours-a-day is {given}, but the longest day of the working hours has {own}; leave out --hours-a-day"
                )))
            }
        }
    }

    /// The seconds of work in a day, if anything says.
    pub(crate) fn day_length(&self) -> Option<u64> {
        self.hours_a_day
            .map(|hours| (hours * 3_600.0).round() as u64)
            .or_else(|| self.calendar.day_length())
    }

    /// The file of changeovers that is named, if there is one.
    pub(crate) fn setups_file(&self) -> Option<&std::path::Path> {
        self.setups
            .as_deref()
            .filter(|&name| name != "none")
            .map(std::path::Path::new)
            .filter(|path| path.exists())
    }

    /// Without what was said of the cells of another sheet.
    pub(crate) fn for_sheet(self, sheet: &str) -> Self {
        Self {
            sheet: Some(sheet.to_owned()),
            ignore_sheet: Vec::new(),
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
            ("--dates", self.date_order.map(|order| order.word().to_owned())),
            ("--products", self.products.clone()),
            ("--setups", self.setups.clone()),
            ("--from", self.earlier_plan.clone()),
            ("--freeze", self.freeze.clone()),
            ("--skipped", self.passes_skipped.map(|answer| either(answer, ["pass", "turn"]))),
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
        let sheets = self.ignore_sheet.iter().map(|sheet| ("--ignore-sheet", sheet.clone()));
        let down = self.down.iter().map(|window| ("--down", window.clone()));
        let machines = self.machines.iter().map(|station| ("--machines", station.clone()));
        single.chain(machines).chain(down).chain(sheets).chain(columns).chain(rows).collect()
    }

    /// The flags as they would be typed, each after a space.
    pub(crate) fn words(&self) -> String {
        self.given()
            .into_iter()
            .map(|(flag, value)| format!(" {flag}={}", shell_word(&value)))
            .collect()
    }

    /// A flag that had no effect would let the user believe that it had.
    pub(super) fn check_used(&self, used: &[&str], format: &str) -> Result<(), InputError> {
        let always = [
            "--start",
            "--hours",
            "--holidays",
            "--unit",
            "--setups",
            "--weights",
            "--from",
            "--freeze",
            "--down",
            "--machines",
            "--skipped",
        ];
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

/// `--unit` with the unit that was taken, and then with the other usual ones.
pub(super) fn unit_flags(taken: TimeUnit) -> Vec<String> {
    let others = [TimeUnit::Minute, TimeUnit::Hour].into_iter().filter(|&unit| unit != taken);
    [taken].into_iter().chain(others).map(|unit| format!("--unit {}", unit.plural())).collect()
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
