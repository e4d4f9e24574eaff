//! Formats that are not read, named so that nobody hunts for a fault in a good file.

use super::reader::TRY_THE_TEMPLATE;
use crate::input::InputError;

const INSTEAD: &str =
    "give a table with a row for each job and a column of times for each machine, as CSV or xlsx";

pub(super) fn refuse(text: &str) -> Result<(), InputError> {
    let lines: Vec<_> =
        text.lines().map(str::trim).filter(|line| !line.is_empty()).take(200).collect();
    let starting = |prefixes: &[&str]| {
        lines.iter().filter(|line| prefixes.iter().any(|prefix| line.starts_with(prefix))).count()
    };
    let is_assignment = |line: &&&str| {
        line.split_once('=').is_some_and(|(name, value)| {
            name.trim().chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
                && (value.ends_with(';') || value.trim_start().starts_with('['))
        })
    };
    let assigns =
        lines.iter().filter(is_assignment).filter(|line| !line.starts_with("sep=")).count() >= 2;
    let has = |part: &str| lines.iter().any(|line| line.contains(part));
    let formats = [
        (starting(&["Oper:"]) > 0 && starting(&["Job:"]) > 0, "a LEKIN job file"),
        (starting(&["param ", "set "]) > 0 && has(":="), "AMPL or MathProg data"),
        (assigns && (has("[|") || has("array2d")), "MiniZinc data"),
        (assigns, "MiniZinc, OPL or program text"),
        (text.starts_with("%PDF"), "a PDF"),
        (
            ["<?xml", "<!DOCTYPE", "<html", "<table"]
                .iter()
                .any(|start| text.trim_start().starts_with(start)),
            "XML or HTML",
        ),
    ];
    match formats.into_iter().find(|(applies, _)| *applies) {
        Some((_, format)) => Err(InputError::new(format!(
            "this is {format}, which flowanneal does not read; {INSTEAD}; {TRY_THE_TEMPLATE}"
        ))),
        None => Ok(()),
    }
}
