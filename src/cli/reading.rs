//! The flags for reading an instance, on the command line and at the explorer's prompt.

use clap::Parser;
use clap::builder::BoolishValueParser;

use crate::input::{DecimalMark, InputError, ReadOptions};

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
    /// Which sheet of a workbook [default: the first with numbers]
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
    /// The column of due dates, by header or number
    #[arg(long, value_name = "COLUMN")]
    due_column: Option<String>,
    /// A column to leave out; may be repeated
    #[arg(long, value_name = "COLUMN")]
    ignore_column: Vec<String>,
    /// A column that is a machine whatever it looks like; may be repeated
    #[arg(long, value_name = "COLUMN")]
    machine_column: Vec<String>,
}

impl ReadFlags {
    pub fn options(&self) -> ReadOptions {
        ReadOptions {
            instance: self.instance.clone(),
            sheet: self.sheet.clone(),
            transpose: self.transpose,
            header: self.header,
            decimal: self.decimal.map(|mark| match mark {
                Mark::Point => DecimalMark::Point,
                Mark::Comma => DecimalMark::Comma,
            }),
            due_column: self.due_column.clone(),
            ignore_column: self.ignore_column.clone(),
            machine_column: self.machine_column.clone(),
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
