//! `flowanneal inspect`

use std::path::PathBuf;

use serde_json::json;

use super::input;
use super::notice::notice;
use super::output::OutputFlags;
use super::reading::ReadFlags;
use crate::config::Config;
use crate::export::Format;
use crate::export::instance::{self, Account};
use crate::input::{Doubt, LeftOut, read_with};
use crate::shop::Objective;

const EXAMPLES: &str = "\
Examples:
  flowanneal inspect shop.xlsx                  how the file was read
  flowanneal inspect shop.xlsx --format json    the same for a program";

/// Show how a file was read: its columns, what was ignored, and every number
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120
    instance: PathBuf,
    /// Settings file, for its calendar [default: ./config.ron, else the user's]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let format = arguments.output.text_format()?;
    // Only the calendar is wanted of it, so one that nobody named does not stand in the way.
    let config = match Config::load(arguments.config.as_deref()) {
        Err(error) if arguments.config.is_none() => {
            notice(format!("warning: {error}"));
            Config::default()
        }
        config => config?,
    };
    let inputs = input::files([&arguments.instance], &arguments.reading, &config);
    arguments.output.check(inputs, [])?;
    let reading = read_with(&arguments.instance, &config.reading(arguments.reading.options()))?;
    let choices = reading.choices.clone();
    let left_out =
        |it: &LeftOut| json!({ "sheet": it.page, "cells": it.cells, "reason": it.reason });
    let left_out = reading.account.left_out().iter().map(left_out).collect();
    let (problem, origin) = reading.into_problem(Objective::Tardiness);
    if format != Format::Table {
        origin.account(&problem).for_each(notice);
    } else {
        origin.warnings().for_each(notice);
    }
    let doubt = |doubt: &Doubt| json!({ "subject": doubt.subject, "message": doubt.to_string(), "flags": doubt.flags });
    let doubts = origin.doubts.iter().map(doubt).collect();
    let lines = origin.account(&problem).take(1 + origin.notes.len()).collect();
    let account = Account {
        format: &origin.format,
        notes: &origin.notes,
        doubts,
        left_out,
        choices: &choices,
        lines,
    };
    arguments.output.emit(&instance::render(problem.instance().whole(), account, format))
}
