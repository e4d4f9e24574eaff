//! `flowanneal solve`

use std::path::PathBuf;
use std::sync::atomic::Ordering;

use super::input;
use super::output::{OutputFlags, interrupt_on_signal, notice};
use super::settings::SettingFlags;
use crate::experiment::solve;
use crate::formats::front;
use crate::formats::text::{counted, duration, grouped};
use crate::search::Algorithm;

/// Find the Pareto front, without a screen
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120
    instance: PathBuf,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let config = arguments.settings.config()?;
    let (problem, _) = input::load(&arguments.instance, config.objective)?;
    let (settings, budget) = (config.settings(&problem, Algorithm::Psa)?, config.budget());
    interrupt_on_signal(&budget.interrupt)?;
    let outcome = solve(&problem, &settings, &budget);
    notice(format!(
        "{}{}: {} from {}, {} steps, in {}",
        settings.algorithm.label(),
        if budget.interrupt.load(Ordering::Relaxed) { ", interrupted" } else { "" },
        counted(outcome.front.solutions().len(), "point"),
        counted(outcome.runs as usize, "run"),
        grouped(outcome.stats.steps()),
        duration(outcome.elapsed.as_secs_f64()),
    ));
    arguments.output.emit(&front::render(&problem, &settings, &outcome, arguments.output.format()))
}
