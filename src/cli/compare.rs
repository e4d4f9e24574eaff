//! `flowanneal compare`

use std::path::PathBuf;
use std::time::Instant;

use super::input;
use super::notice::{notice, progress_bar};
use super::output::OutputFlags;
use super::reading::ReadFlags;
use super::settings::SettingFlags;
use super::signals::interrupt_on_signal;
use crate::experiment::{Comparison, PAPER_RUNS};
use crate::export;
use crate::text::{Word, counted};

const EXAMPLES: &str = "\
Examples:
  flowanneal compare ta011 ta051    the paper's tables for two sizes";

/// Run SA against PSA, and print the paper's two tables by size
///
/// Both run on one thread, in turn, and their trajectories are checked to be the same.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, or ta001 to ta120
    #[arg(required = true)]
    instances: Vec<PathBuf>,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let (config, format) =
        (arguments.settings.annealing_config()?, arguments.output.text_format()?);
    let (budget, runs) = (config.budget(), config.runs.map_or(PAPER_RUNS, u64::from));
    arguments.output.check(input::files(&arguments.instances, &arguments.reading, &config), [])?;
    let trials = input::walks(
        &input::load_all(&arguments.instances, &arguments.reading, &config)?,
        &config,
    )?;
    notice(format!(
        "{}, {} each, under the {} rule, on {}",
        counted(trials.len(), "instance"),
        counted(runs as usize, "run"),
        config.rule.word(),
        config.simd()
    ));

    interrupt_on_signal(&budget.interrupt)?;
    let (mut comparison, bar, started) =
        (Comparison::default(), progress_bar(trials.len()), Instant::now());
    for (done, (problem, settings)) in (1..).zip(&trials) {
        comparison.add(problem, settings, runs, &budget, started)?;
        bar.inc(1);
        if budget.is_spent(started) {
            bar.suspend(|| {
                notice(format!("stopped early, in instance {done} of {}", trials.len()))
            });
            break;
        }
    }
    bar.finish_and_clear();
    arguments.output.emit_with(
        &export::comparison::render(&comparison, format),
        Vec::new(),
        &budget.interrupt,
    )
}
