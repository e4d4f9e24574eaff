//! `flowanneal tune`

use std::path::PathBuf;

use super::input;
use super::notice::{notice, timed_bar};
use super::output::{Named, OutputFlags};
use super::reading::ReadFlags;
use super::settings::SettingFlags;
use super::signals::interrupt_on_signal;
use crate::config::{Config, parse_steps};
use crate::experiment::{Budget, Choices, TuneProgress, Tuner};
use crate::export::tuning;
use crate::input::InputError;
use crate::search::{Initial, Settings};
use crate::shop::Problem;
use crate::store::Destination;
use crate::text::{Word, counted, grouped};

const EXAMPLES: &str = "\
Examples:
  flowanneal tune shop.xlsx --rule weighted      for a solve of a million steps
  flowanneal tune week*.csv --rule weighted --budget 2e7 --time-limit 300
  flowanneal tune ta051 --rule weighted --choose move,initial
  flowanneal tune ta051 --rule weighted --write-config tuned.ron";

const BAR: usize = 1_000;

/// Find the t0, tk, lambda and number of runs that make the most of a number of steps
///
/// Candidates race on shared seeds, and the winner must then beat the settings in force on fresh
/// ones. --time-limit is the time for tuning, 20 s unless given. --runs holds the number of runs.
/// Ctrl-C prints the best so far.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, or ta001 to ta120; several get one setting for them all
    #[arg(required = true)]
    instances: Vec<PathBuf>,
    /// The steps of the solve to tune for, over all its runs
    #[arg(long, value_name = "STEPS", default_value = "1000000")]
    budget: String,
    /// Also choose these parts of the annealer
    #[arg(long, value_name = "PARTS", value_delimiter = ',', value_parser = ["move", "initial"])]
    choose: Vec<String>,
    /// Also write the result as a config for --config
    #[arg(long, value_name = "FILE")]
    write_config: Option<PathBuf>,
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
    if !config.search.test.has_temperature() {
        let message = format!("accept {} has no temperature to tune", config.search.test.word());
        return Err(InputError::new(message).advising("give metropolis or threshold").into());
    }
    let steps = parse_steps(&arguments.budget).map_err(|error| error.within("--budget"))?;
    // The config that was read may be written again, since the new one keeps what it set.
    let written = arguments.write_config.as_deref();
    let is_rewritten = |&(part, read): &Named<'_>| {
        part == input::CONFIG && written.is_some_and(|path| Destination::of(path).replaces(read))
    };
    let inputs = input::files(&arguments.instances, &arguments.reading, &config);
    arguments.output.check(
        inputs.filter(|input| !is_rewritten(input)),
        written.map(|path| ("--write-config", path)),
    )?;
    let loaded = input::load_all(&arguments.instances, &arguments.reading, &config)?;
    let shops = input::walks(&loaded, &config)?;
    // A config's runs and time limit are meant for solve.
    let runs = config.runs.filter(|_| arguments.settings.value("runs").is_some()).map(u64::from);
    let time_limit = config.time_limit.filter(|_| arguments.settings.value("time_limit").is_some());
    let choices = choices(&arguments.choose, &shops)?;
    let (tuner, budget) =
        (Tuner { shops, steps, runs, choices }, Budget { time_limit, ..config.budget() });
    notice(format!(
        "tuning the {} rule for solves of {} steps, on {}",
        config.rule.word(),
        grouped(steps),
        counted(budget.thread_count(), "thread")
    ));

    interrupt_on_signal(&budget.interrupt)?;
    let bar = timed_bar(BAR);
    let result = tuner.run(&budget, |TuneProgress { time_gone, racing, leader, .. }| {
        bar.set_position((time_gone * BAR as f64) as u64);
        let stage = if racing > 0 { format!("{racing} racing") } else { "confirming".to_owned() };
        bar.set_message(format!(
            "{stage}; {}",
            leader.map_or("no leader yet".to_owned(), tuning::describe)
        ));
    });
    bar.finish_and_clear();
    notice(format!(
        "{} of {}",
        counted(result.trials, "trial"),
        counted(result.candidates, "candidate")
    ));

    let settings = result.plan.applied_to(&tuner.shops[0].1);
    let command = config.solve_command(&settings, &loaded[0].1.arguments, &[]);
    let command = format!("{command} --runs {}", result.plan.runs);
    let report = tuning::render(&result, config.rule, &command, format);
    let mut tuned = Config { time_limit: None, ..config };
    // Settings that stay open are calibrated for each shop again, as they were in the trials.
    if result.finding.advises_change() || result.is_before_shared {
        tuned.runs = result.plan.runs.try_into().ok();
        tuned.pin(&settings);
    }
    let others = written.map(|path| (path, tuned.to_ron().into_bytes()));
    arguments.output.emit_with(&report, others.into_iter().collect(), &budget.interrupt)
}

fn choices(asked: &[String], shops: &[(Problem, Settings)]) -> Result<Choices, InputError> {
    fn all<T: Word>(is_asked: bool, own: T) -> Vec<T> {
        let others = T::WORDS.iter().map(|&(_, other)| other).filter(|&other| other != own);
        [own].into_iter().chain(others).filter(|_| is_asked).collect()
    }
    let (is_asked, (problem, own)) = (|part| asked.iter().any(|it| it == part), &shops[0]);
    if is_asked("initial") && problem.start().is_some() {
        let message = "an order is given to start from; leave it out, or choose only the move";
        return Err(InputError::new(message).within("--choose"));
    }
    let mut starts = all(is_asked("initial"), own.initial);
    let has_due_dates = shops.iter().all(|(problem, _)| problem.instance().due_dates().is_some());
    starts.retain(|&start| start != Initial::Edd || has_due_dates);
    Ok(Choices { moves: all(is_asked("move"), own.move_kind), starts })
}
