//! `flowanneal inspect`

use std::path::PathBuf;

use super::output::{OutputFlags, notice};
use crate::formats::instance::{ReadOptions, read_with};
use crate::formats::{Format, description};
use crate::shop::Objective;

/// Show how a file was read: its format, its columns, what was ignored, and every number
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120
    instance: PathBuf,
    #[command(flatten)]
    reading: ReadOptions,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let format = arguments.output.text_format()?;
    let reading = read_with(&arguments.instance, &arguments.reading)?;
    let choices = reading.choices.clone();
    let (problem, origin) = reading.into_problem(Objective::Tardiness);
    if format != Format::Table {
        origin.account(&problem).for_each(notice);
    }
    arguments.output.emit(&description::render(&problem, &origin, &choices, format))
}
