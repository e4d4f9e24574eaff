//! What the user says to settle what a file leaves open.

use crate::input::InputError;
use crate::input::cell::Cell;
use crate::text::{listed, quoted, shell_word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ReadOptions {
    pub instance: Option<String>,
    pub sheet: Option<String>,
    pub transpose: Option<bool>,
    pub header: Option<bool>,
    pub decimal: Option<DecimalMark>,
    pub due_column: Option<String>,
    pub ignore_column: Vec<String>,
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
        let known = listed(names.iter().filter(|name| !name.is_empty()));
        let known = if known.is_empty() { known } else { format!(", or one of: {known}") };
        InputError::new(format!(
            "{flag} {} is not in the file; give a number from 1 to {}{known}",
            quoted(wanted),
            names.len()
        ))
    })
}
