//! The flags that settle what a file leaves open.

use super::cell::Cell;
use crate::formats::InputError;
use crate::formats::text::{quoted, shell_word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

#[derive(Clone, Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Reading the instance")]
pub(crate) struct ReadOptions {
    /// Which instance of a file with several [default: the first]
    #[arg(long = "instance", id = "which_instance", value_name = "NAME|NUMBER")]
    pub instance: Option<String>,
    /// Which sheet of a workbook [default: the first with numbers]
    #[arg(long, value_name = "NAME|NUMBER")]
    pub sheet: Option<String>,
    /// The rows are machines; --transpose=no says that they are jobs
    #[arg(long, value_name = "yes|no", num_args = 0..=1, require_equals = true, default_missing_value = "yes", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub transpose: Option<bool>,
    /// Whether a table's first row is its header
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    pub header: Option<bool>,
    /// The decimal mark; the other one then separates thousands
    #[arg(long, value_enum, value_name = "MARK")]
    pub decimal: Option<DecimalMark>,
    /// The column of due dates, by header or number
    #[arg(long, value_name = "COLUMN")]
    pub due_column: Option<String>,
    /// A column to leave out; may be repeated
    #[arg(long, value_name = "COLUMN")]
    pub ignore_column: Vec<String>,
    /// A column that is a machine whatever it looks like; may be repeated
    #[arg(long, value_name = "COLUMN")]
    pub machine_column: Vec<String>,
}

impl ReadOptions {
    /// The flags that are set, each with its value.
    fn given(&self) -> Vec<(&'static str, String)> {
        let yes_or_no = |answer: bool| if answer { "yes" } else { "no" }.to_owned();
        let single = [
            ("--instance", self.instance.clone()),
            ("--sheet", self.sheet.clone()),
            ("--transpose", self.transpose.map(yes_or_no)),
            ("--header", self.header.map(yes_or_no)),
            ("--decimal", self.decimal.map(|mark| format!("{mark:?}").to_lowercase())),
            ("--due-column", self.due_column.clone()),
        ];
        let single = single.into_iter().filter_map(|(flag, value)| Some((flag, value?)));
        let ignored = self.ignore_column.iter().map(|column| ("--ignore-column", column.clone()));
        let machines =
            self.machine_column.iter().map(|column| ("--machine-column", column.clone()));
        single.chain(ignored).chain(machines).collect()
    }

    /// The flags as they would be typed, each after a space.
    pub(super) fn words(&self) -> String {
        self.given()
            .into_iter()
            .map(|(flag, value)| format!(" {flag}={}", shell_word(&value)))
            .collect()
    }

    /// A flag that had no effect would let the user believe that it had.
    pub(super) fn check_used(&self, used: &[&str], format: &str) -> Result<(), InputError> {
        match self.given().into_iter().find(|(flag, _)| !used.contains(flag)) {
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
        let known = super::listed(names.iter().filter(|name| !name.is_empty()));
        let known = if known.is_empty() { known } else { format!(", or one of: {known}") };
        InputError::new(format!(
            "{flag} {} is not in the file; give a number from 1 to {}{known}",
            quoted(wanted),
            names.len()
        ))
    })
}
