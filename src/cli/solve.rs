//! `flowanneal solve`

use std::num::NonZeroU64;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::Context;

use super::input::{self, SavedFlags};
use super::notice::notice;
use super::output::{self, OutputFlags};
use super::plan::{ColourFlag, Pick, check_room, timetable};
use super::reading::ReadFlags;
use super::settings::SettingFlags;
use super::signals::interrupt_on_signal;
use crate::config::{Assignment, parse_steps};
use crate::experiment::{Outcome, solve, solve_session};
use crate::export::{changes, digest, file_order, optimality, outcome, trace};
use crate::pareto::Yardstick;
use crate::search::{Algorithm, Session, Settings};
use crate::shop::{Dates, Schedule};
use crate::store::saved;
use crate::text::{counted, duration, grouped};

/// In operations.
const LARGE_TIMETABLE: usize = 50_000;

const EXAMPLES: &str = "\
Examples:
  flowanneal solve shop.xlsx                        the best front, in seconds
  flowanneal solve shop.xlsx --time-limit 60        a better one
  flowanneal solve shop.xlsx --schedule plan.xlsx   and a plan to hand out
  flowanneal solve ta051 --rule weighted --t0 5     PSA at your own temperature
  flowanneal solve ta051 --algorithm psa --runs 10  the paper's protocol";

/// Find the Pareto front, without a screen
///
/// Ctrl-C stops the search and prints the front so far.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120
    #[arg(required_unless_present_any = ["resume", "replay"])]
    instance: Option<PathBuf>,
    /// Stop after this many steps over all runs, on one thread, as a trial of sweep does
    #[arg(long, value_name = "STEPS")]
    budget: Option<String>,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
    /// Also write one point's timetable as CSV, as a workbook if FILE ends in .xlsx, or its Gantt
    /// chart if in .svg
    #[arg(long, value_name = "FILE")]
    schedule: Vec<PathBuf>,
    /// Which point --schedule takes: a row of the table, knee (the best compromise), makespan,
    /// total, or late (the fewest late orders) [default: late for the hybrid with dates, else knee]
    #[arg(long, value_parser = Pick::parse, requires = "schedule")]
    point: Option<Pick>,
    #[command(flatten)]
    colour: ColourFlag,
    /// Give the front's hypervolume as a share of this front's: csv, dat or json
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// Also write the acceptance trace as CSV (runs on one thread)
    #[arg(long, value_name = "FILE")]
    trace: Option<PathBuf>,
    #[command(flatten)]
    saved: SavedFlags,
    /// Save the run when it ends or is interrupted (runs on one thread)
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let config = arguments.settings.config(Algorithm::Hybrid)?;
    let (started, mut budget) = (Instant::now(), config.budget());
    let steps = arguments
        .budget
        .as_deref()
        .map(parse_steps)
        .transpose()
        .map_err(|error| error.within("--budget"))?;
    budget.steps = steps.and_then(NonZeroU64::new);
    let inputs = input::files(&arguments.instance, &arguments.reading, &config);
    let inputs = inputs.chain(arguments.reference.as_deref().map(|path| (input::REFERENCE, path)));
    let outputs = (arguments.schedule.iter().map(|path| ("--schedule", path)))
        .chain(arguments.trace.iter().map(|path| ("--trace", path)))
        .chain(arguments.save.iter().map(|path| ("--save", path)));
    arguments.output.check(
        inputs.chain(arguments.saved.input(arguments.save.as_deref())),
        outputs.map(|(flag, path)| (flag, path.as_path())),
    )?;
    let (problem, origin, settings, session) = match arguments.saved.session(&config)? {
        Some((session, origin)) => (
            session.search().problem().clone(),
            origin,
            *session.search().settings(),
            Some(session),
        ),
        None => {
            let path = arguments.instance.as_ref().context("no instance was given")?;
            let (problem, origin) = input::load(path, &arguments.reading, &config)?;
            let (problem, settings) = config.search_on(&problem, Algorithm::Hybrid)?;
            let settings = steps.map_or(settings, |steps| config.within_steps(settings, steps));
            let session = (arguments.trace.is_some() || arguments.save.is_some())
                .then(|| Session::new(&problem, settings));
            (problem, origin, settings, session)
        }
    };
    let reference =
        arguments.reference.as_ref().map(|path| input::reference(path, &problem)).transpose()?;
    arguments.schedule.iter().try_for_each(|path| check_room(&problem, path))?;
    let groups = arguments.colour.groups(&problem)?;
    config.unheeded(&settings, Assignment::is_flag).iter().for_each(notice);
    interrupt_on_signal(&budget.interrupt)?;

    // Reading counts against the limit, but a slow pipe must not take all of it.
    let reading = started.elapsed().min(budget.time_limit.unwrap_or_default() / 2);
    budget.time_limit = budget.time_limit.map(|limit| limit - reading);

    let mut extras = Vec::new();
    let (mut outcome, mut settings) = match session {
        None => (solve(&problem, &settings, &budget), settings),
        Some(mut session) => {
            let mut samples = Vec::new();
            let outcome = solve_session(&mut session, &budget, |trace| {
                if arguments.trace.is_some() {
                    samples.extend_from_slice(&trace.samples);
                }
            });
            extras.extend(arguments.trace.iter().map(|path| (path, trace::render(&samples))));
            extras.extend(
                arguments
                    .save
                    .iter()
                    .map(|path| (path, saved::render(&problem, &origin, &session.checkpoint()))),
            );
            (outcome, *session.search().settings())
        }
    };
    outcome.elapsed += reading;
    let was_stretched = settings.is_weighted_walk()
        && settings.fills_time_limit
        && budget.time_limit.is_some()
        && steps.is_none();
    if was_stretched {
        settings.cooling = settings.cooling.stretched(outcome.stats.steps() / outcome.runs);
    }
    notice(summary(&settings, &outcome, budget.is_interrupted()));
    notice(optimality::sentence(&problem, &outcome.front));
    let point =
        arguments.point.unwrap_or(Pick::Usual(settings.algorithm)).of(&problem, &outcome.front);
    let is_a_plan = !arguments.schedule.is_empty() || Dates::of(problem.instance()).is_some();
    let chosen = point.clone().ok().filter(|_| is_a_plan);
    if origin.is_a_file() {
        notice(file_order::comparison(&problem, &outcome.front, chosen));
    }
    let order = chosen.map(|index| outcome.front.solutions()[index].order());
    if let Some((index, order)) = chosen.zip(order) {
        notice(format!("the plan is point {} of {}:", index + 1, outcome.front.solutions().len()));
        let timetable = Schedule::new(problem.instance(), order);
        let sentences =
            [digest::sentences(&problem, &timetable), changes::sentences(&timetable)].concat();
        sentences.iter().for_each(|sentence| notice(format!("  {sentence}")));
    }
    let ratio = reference
        .and_then(|points| Yardstick::new(&points))
        .map(|it| it.ratio(outcome.front.points()));
    if let Some((ratio, path)) = ratio.zip(arguments.reference.as_ref()) {
        notice(format!("its hypervolume is {:.1}% of that of {}", 100.0 * ratio, path.display()));
    }
    let front = outcome::render(&problem, &settings, &outcome, ratio, arguments.output.format());
    let mut extras =
        Vec::from_iter(extras.into_iter().map(|(path, text)| (path.as_path(), text.into_bytes())));
    // A large timetable takes long and much memory, so the front goes first. A small one must not
    // wait for a reader of the front.
    let is_large = problem.jobs() * problem.instance().machines() > LARGE_TIMETABLE;
    let emit = |extras| arguments.output.emit_with(&front, extras, &budget.interrupt);
    let emitted = is_large.then(|| emit(std::mem::take(&mut extras)));
    let mut failure = None;
    for (path, order) in arguments.schedule.iter().filter_map(|path| Some((path, order?))) {
        let made = timetable(&problem, order, groups.as_ref(), path);
        let kept = made.and_then(|contents| match is_large {
            true => Ok(output::write(path, &contents, &budget.interrupt)?),
            false => {
                extras.push((path, contents));
                Ok(())
            }
        });
        if let Some(earlier) = kept.err().and_then(|error| failure.replace(error)) {
            notice(format!("error: {earlier:#}"));
        }
    }
    emitted.unwrap_or_else(|| emit(extras))?;
    failure.map_or(Ok(()), Err)?;
    Ok(point.map(drop)?)
}

fn summary(settings: &Settings, outcome: &Outcome, interrupted: bool) -> String {
    format!(
        "{}{}: {} from {}, {} steps, in {}",
        settings.label(),
        if interrupted { ", interrupted" } else { "" },
        counted(outcome.front.solutions().len(), "point"),
        counted(outcome.runs as usize, "run"),
        grouped(outcome.stats.steps()),
        duration(outcome.elapsed.as_secs_f64()),
    )
}
