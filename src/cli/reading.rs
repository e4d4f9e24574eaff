//! The flags for reading an instance, on the command line and at the explorer's prompt.

use clap::Parser;
use clap::builder::BoolishValueParser;

use crate::input::{DecimalMark, InputError, ReadOptions, Use, time_unit};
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
    /// The column of times, in a table with a row for each operation
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<String>,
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
    /// The unit of numbers for which the file names none: s, min, h or d
    #[arg(long, value_name = "UNIT", value_parser = unit)]
    unit: Option<TimeUnit>,
    /// The working hours in a day, for values in days [default: 24]
    #[arg(long, value_name = "HOURS", value_parser = hours_a_day)]
    hours_a_day: Option<f64>,
    /// Refuse the file, with exit 2, if reading it takes a guess
    #[arg(long)]
    strict: bool,
}

fn unit(word: &str) -> Result<TimeUnit, &'static str> {
    time_unit(word).ok_or("give seconds, minutes, hours or days")
}

fn hours_a_day(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|hours| (0.25..=24.0).contains(hours))
        .ok_or("give hours from 0.25 to 24")
}

impl ReadFlags {
    pub fn options(&self) -> ReadOptions {
        let columns = [
            (Use::Due, self.due_column.as_slice()),
            (Use::Quantity, self.quantity_column.as_slice()),
            (Use::Time, self.time_column.as_slice()),
            (Use::Ignore, &self.ignore_column),
            (Use::Machine, &self.machine_column),
        ];
        let columns = columns
            .into_iter()
            .flat_map(|(usage, names)| names.iter().map(move |name| (usage, name.clone())));
        ReadOptions {
            instance: self.instance.clone(),
            sheet: self.sheet.clone(),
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
    let words = shlex::split(text).ok_or_else(|| InputError::new("a quote is not closed"))?;
    let request = Request::try_parse_from(words).map_err(|error| {
        let message = error.to_string();
        InputError::new(message.lines().next().unwrap_or_default().trim_start_matches("error: "))
            .advising("give a file, and any flags for reading it")
    })?;
    Ok((request.path, request.flags.options()))
}
