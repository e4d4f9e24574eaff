//! `flowanneal inspect`

use std::path::PathBuf;

use super::input;
use super::notice::notice;
use super::output::OutputFlags;
use super::reading::ReadFlags;
use crate::export::Format;
use crate::export::instance::{self, Account};
use crate::input::read_with;
use crate::shop::Objective;

/// Show how a file was read: its format, its columns, what was ignored, and every number
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120
    instance: PathBuf,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let format = arguments.output.text_format()?;
    arguments.output.check(input::instances([&arguments.instance]), [])?;
    let reading = read_with(&arguments.instance, &arguments.reading.options())?;
    let choices = reading.choices.clone();
    let (problem, origin) = reading.into_problem(Objective::Tardiness);
    if format != Format::Table {
        origin.account(&problem).for_each(notice);
    }
    let lines = origin.account(&problem).collect();
    let account =
        Account { format: &origin.format, notes: &origin.notes, choices: &choices, lines };
    arguments.output.emit(&instance::render(problem.instance(), account, format))
}
