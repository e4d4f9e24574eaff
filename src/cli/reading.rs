//! The flags for reading an instance, on the command line and at the explorer's prompt.

use clap::Parser;
use clap::builder::BoolishValueParser;

use super::output::Named;
use crate::config::setting;
use crate::input::{
    CalendarTerms, DateOrder, DecimalMark, InputError, ReadOptions, Role, time_unit,
};
use crate::shop::TimeUnit;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Mark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading the instance")]
pub(super) struct ReadFlags {
    /// Which instance of a file with several [default: the first]
    #[arg(long = "instance", id = "which_instance", value_name = "NAME|NUMBER")]
    instance: Option<String>,
    /// Which sheet of a workbook [default: the first visible one with a table]
    #[arg(long, value_name = "NAME|NUMBER")]
    sheet: Option<String>,
    /// A sheet to leave out; may be repeated
    #[arg(long, value_name = "NAME|NUMBER")]
    ignore_sheet: Vec<String>,
    /// The rows are machines; --transpose=no says that they are jobs
    #[arg(long, value_name = "yes|no", num_args = 0..=1, require_equals = true, default_missing_value = "yes", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    transpose: Option<bool>,
    /// Whether a table's first row is its header
    #[arg(long, value_name = "yes|no", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// The decimal mark; the other one then separates thousands
    #[arg(long, value_enum, value_name = "MARK")]
    decimal: Option<Mark>,
    /// The text's encoding, such as utf-8, windows-1252 or cp850 [default: guessed]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The cells that hold the table, as in A1:D20 [default: found]
    #[arg(long, value_name = "CELLS")]
    range: Option<String>,
    /// The column of due dates, by header, number or letter
    #[arg(long, value_name = "COLUMN")]
    due_column: Option<String>,
    /// The column of quantities, by which times for one piece are multiplied
    #[arg(long, value_name = "COLUMN")]
    quantity_column: Option<String>,
    /// The column of release dates, before which no job starts
    #[arg(long, value_name = "COLUMN")]
    release_column: Option<String>,
    /// The column of weights, for the weighted objectives
    #[arg(long, value_name = "COLUMN")]
    weight_column: Option<String>,
    /// The column of families, such as colours, that the changeover table names [default: found]
    #[arg(long, value_name = "COLUMN")]
    family_column: Option<String>,
    /// The column of times, in a table with a row for each operation
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
    /// The column that says which orders are done, cancelled, on hold or in progress
    #[arg(long, value_name = "COLUMN")]
    status_column: Option<String>,
    /// The column of the machines that the orders are at
    #[arg(long, value_name = "COLUMN")]
    station_column: Option<String>,
    /// The column of the quantities that are done
    #[arg(long, value_name = "COLUMN")]
    done_column: Option<String>,
    /// A column to leave out; may be repeated
    #[arg(long, value_name = "COLUMN")]
    ignore_column: Vec<String>,
    /// A column that is a machine whatever it looks like; may be repeated
    #[arg(long, value_name = "COLUMN")]
    machine_column: Vec<String>,
    /// A row to leave out, by its number; may be repeated
    #[arg(long, value_name = "ROW", value_delimiter = ',')]
    ignore_row: Vec<usize>,
    /// A row that is a job, though it looks like totals; may be repeated
    #[arg(long, value_name = "ROW", value_delimiter = ',')]
    job_row: Vec<usize>,
    /// The line of a bare matrix that holds the due dates
    #[arg(long, value_name = "LINE")]
    due_line: Option<usize>,
    /// What to do with a sheet's hidden rows and columns
    #[arg(long, value_name = "read|skip", value_parser = ["read", "skip"], hide_possible_values = true)]
    hidden: Option<String>,
    /// Take an empty cell for a machine that the job skips
    #[arg(long, value_name = "zero", value_parser = ["zero", "0"], hide_possible_values = true)]
    empty: Option<String>,
    #[arg(long, help = help("unit", ""), value_name = "UNIT", value_parser = unit)]
    unit: Option<TimeUnit>,
    /// The working hours in a day, for values in days [default: the longest of --hours, else 24]
    #[arg(long, value_name = "HOURS", value_parser = hours_a_day)]
    hours_a_day: Option<f64>,
    /// values: a larger weight counts for more; ranks: 1 is the most urgent [default: values]
    #[arg(long, value_name = "values|ranks", value_parser = ["values", "ranks"], hide_possible_values = true)]
    weights: Option<String>,
    /// The times by product, for a list of orders: a file, a sheet, or none [default: a sheet that has them]
    #[arg(long, value_name = "FILE")]
    products: Option<String>,
    /// A from/to table of changeovers: a file, a sheet, or none [default: a sheet that has one]
    #[arg(long, value_name = "FILE")]
    setups: Option<String>,
    #[arg(long, help = help("start", ""), value_name = "DATE", value_parser = |text: &str| advised(CalendarTerms::checked_start(text)))]
    start: Option<String>,
    #[arg(long, help = help("hours", "; may be repeated"), value_name = "SPANS", value_parser = |text: &str| advised(CalendarTerms::checked_hours(text)))]
    hours: Vec<String>,
    #[arg(long, help = help("holidays", "; may be repeated"), alias = "holiday", value_name = "DATES", value_parser = |text: &str| advised(CalendarTerms::checked_holidays(text)))]
    holidays: Vec<String>,
    /// Go on from this plan, a CSV or workbook of --schedule; --start says what time it is
    #[arg(long, value_name = "PLAN")]
    from: Option<String>,
    /// Keep the orders that were to start by then as planned: working time such as 4h, or a date
    #[arg(long, value_name = "TIME")]
    freeze: Option<String>,
    /// When a machine is down, as in "Oven=2027-01-11 08:00..12:00"; or a file, a sheet, or none; may be repeated
    #[arg(long, value_name = "WINDOW")]
    down: Vec<String>,
    /// A station with several machines, as in "Coat=2" or "Coat=Booth A+Booth B"; or a file, a sheet, or none; may be repeated
    #[arg(long, value_name = "STATION=N")]
    machines: Vec<String>,
    /// Whether a job with no time at a station takes its turn there, or passes it by [default: turn]
    #[arg(long, value_name = "RULE", value_parser = ["turn", "pass"])]
    skipped: Option<String>,
    /// How to read a date such as 03/02/2027 [default: told from its column]
    #[arg(long, value_name = "ORDER", value_parser = DateOrder::ALL.map(DateOrder::word))]
    dates: Option<String>,
    /// Refuse the file, with exit 2, if reading it takes a guess
    #[arg(long)]
    strict: bool,
}

fn help(name: &str, more: &str) -> String {
    format!("{}{more}", setting(name).map_or("", |setting| setting.help()))
}

fn advised(result: Result<String, String>) -> Result<String, String> {
    result.map_err(|allowed| format!("give {allowed}"))
}

fn unit(word: &str) -> Result<TimeUnit, &'static str> {
    time_unit(word).ok_or("give seconds, minutes, hours or days")
}

fn hours_a_day(text: &str) -> Result<f64, &'static str> {
    ReadOptions::checked_hours_a_day(text.parse().unwrap_or(f64::NAN))
}

impl ReadFlags {
    /// The files that these flags name, among a command's inputs.
    pub fn inputs(&self) -> impl Iterator<Item = Named<'_>> {
        let named = [
            ("the changeover table", self.setups.as_slice()),
            ("the table of products", self.products.as_slice()),
            ("the earlier plan", self.from.as_slice()),
            ("the table of downtime", &self.down),
            ("the table of machines", &self.machines),
        ];
        let paths = named.into_iter().flat_map(|(part, names)| {
            names.iter().map(move |name| (part, std::path::Path::new(name)))
        });
        paths.filter(|(_, path)| path.exists())
    }

    pub fn options(&self) -> ReadOptions {
        let columns = [
            (Role::Due, self.due_column.as_slice()),
            (Role::Quantity, self.quantity_column.as_slice()),
            (Role::Release, self.release_column.as_slice()),
            (Role::Weight, self.weight_column.as_slice()),
            (Role::Family, self.family_column.as_slice()),
            (Role::Time, self.time_column.as_slice()),
            (Role::Status, self.status_column.as_slice()),
            (Role::Whereabouts, self.station_column.as_slice()),
            (Role::Done, self.done_column.as_slice()),
            (Role::Ignored, &self.ignore_column),
            (Role::Machine, &self.machine_column),
        ];
        let columns = columns
            .into_iter()
            .flat_map(|(usage, names)| names.iter().map(move |name| (usage, name.clone())));
        let joined = |texts: &[String]| (!texts.is_empty()).then(|| texts.join(", "));
        ReadOptions {
            instance: self.instance.clone(),
            sheet: self.sheet.clone(),
            ignore_sheet: self.ignore_sheet.clone(),
            encoding: self.encoding.clone(),
            range: self.range.clone(),
            transpose: self.transpose,
            header: self.header,
            decimal: self.decimal.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
            columns: columns.collect(),
            ignore_row: self.ignore_row.clone(),
            job_row: self.job_row.clone(),
            due_line: self.due_line,
            reads_hidden: self.hidden.as_ref().map(|what| what == "read"),
            empty_is_zero: self.empty.is_some(),
            unit: self.unit,
            hours_a_day: self.hours_a_day,
            calendar: CalendarTerms {
                start: self.start.clone(),
                hours: joined(&self.hours),
                holidays: joined(&self.holidays),
            },
            calendar_is_default: false,
            date_order: DateOrder::ALL
                .into_iter()
                .find(|order| self.dates.as_deref() == Some(order.word())),
            products: self.products.clone(),
            setups: self.setups.clone(),
            earlier_plan: self.from.clone(),
            earlier_families: Vec::new(),
            freeze: self.freeze.clone(),
            down: self.down.clone(),
            machines: self.machines.clone(),
            station_terms: Default::default(),
            passes_skipped: self.skipped.as_ref().map(|rule| rule == "pass"),
            weights_are_ranks: self.weights.as_ref().map(|kind| kind == "ranks"),
            uses_weights: false,
            strict: self.strict,
        }
    }
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Request {
    path: String,
    #[command(flatten)]
    flags: ReadFlags,
}

/// A path and its flags, typed as they would be in a shell.
pub(crate) fn parse_request(text: &str) -> Result<(String, ReadOptions), InputError> {
    let words =
        crate::text::shell_words(text).ok_or_else(|| InputError::new("a quote is not closed"))?;
    let request = Request::try_parse_from(words).map_err(|error| {
        let message = error.to_string();
        InputError::new(message.lines().next().unwrap_or_default().trim_start_matches("error: "))
            .advising("give a file, and any flags for reading it")
    })?;
    Ok((request.path, request.flags.options()))
}
