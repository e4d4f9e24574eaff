//! `flowanneal compare`

use std::path::PathBuf;
use std::time::Instant;

use super::output::{OutputFlags, interrupt_on_signal, notice, progress_bar};
use super::reading::ReadFlags;
use super::settings::SettingFlags;
use crate::experiment::{Comparison, PAPER_RUNS};
use crate::export;
use crate::input::read_with;
use crate::search::Algorithm;
use crate::text::counted;

/// Run SA against PSA, and print the paper's two tables by size
///
/// Both run on one thread, in turn, and their trajectories are checked to be the same.
#[derive(clap::Args)]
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
    // Every file is read first, so that a bad one does not waste the work on the others.
    let (mut trials, mut notes) = (Vec::new(), Vec::new());
    for path in &arguments.instances {
        let (problem, origin) =
            read_with(path, &arguments.reading.options())?.into_problem(config.objective);
        notes.extend(origin.notes);
        trials.push((config.settings(&problem, Algorithm::Psa)?, problem));
    }
    notice(format!(
        "{}, {} each, on {}",
        counted(trials.len(), "instance"),
        counted(runs as usize, "run"),
        trials[0].0.simd
    ));
    notes.sort();
    notes
        .chunk_by(|a, b| a == b)
        .for_each(|same| notice(format!("- in {}: {}", same.len(), same[0])));

    interrupt_on_signal(&budget.interrupt)?;
    let (mut comparison, bar, started) =
        (Comparison::default(), progress_bar(trials.len()), Instant::now());
    for (done, (settings, problem)) in (1..).zip(&trials) {
        comparison.add(problem, settings, runs)?;
        bar.inc(1);
        if done < trials.len() && budget.is_spent(started) {
            bar.suspend(|| notice(format!("stopped early, after {}", counted(done, "instance"))));
            break;
        }
    }
    bar.finish_and_clear();
    arguments.output.emit(&export::comparison::render(&comparison, format))
}
