//! `flowanneal sweep`

use std::path::PathBuf;
use std::sync::Mutex;

use super::cells::{Axis, Cells, parse_allowance, parse_axis};
use super::input;
use super::notice::{notice, progress_bar};
use super::output::{Named, OutputFlags};
use super::reading::ReadFlags;
use super::settings::SettingFlags;
use super::signals::interrupt_on_signal;
use crate::experiment::Budget;
use crate::experiment::study::{Allowance, Analysis, Design, Record, Shard, Study};
use crate::export::{self, Format, trials, verdict};
use crate::input::InputError;
use crate::store::shard::{self, Joined};
use crate::text::{counted, listed};

const EXAMPLES: &str = "\
Examples:
  flowanneal sweep ta051 --rule weighted           a grid of t0 and lambda
  flowanneal sweep ta041 ta051 --vary move=insert,swap --runs 20
  flowanneal sweep ta051 --vary algorithm=psa,hybrid --budget 0.5s -o study.svg
  flowanneal sweep ta051 --vary move=insert,swap --shard 3/16 -o part-3.json
  flowanneal sweep --join part-*.json";

/// Compare settings fairly: at equal steps or time, on the same seeds
///
/// Each combination of the values of --vary is a cell, and is run on --runs seeds for each
/// instance. --t0, --lambda, --steps and -g also take lists with commas between. On one instance
/// and with no --vary, five values around the usual t0 and length are tried where none are given.
/// --time-limit is for the whole study.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Files, - for standard input, or ta001 to ta120
    #[arg(required = true)]
    instances: Vec<PathBuf>,
    /// A setting and its values, as in move=insert,swap; may be repeated
    #[arg(long, value_name = "NAME=VALUES", value_parser = parse_axis)]
    vary: Vec<Axis>,
    /// Steps for each cell and seed, or seconds as in 0.5s; shorter coolings are repeated [default:
    /// the most that solve would give a cell; in a grid the longest cooling, three times under the
    /// weighted rule]
    #[arg(long, value_name = "STEPS|SECONDS", value_parser = parse_allowance)]
    budget: Option<Allowance>,
    /// Measure against this front; one for each instance, in their order [default: the union of the
    /// study's fronts]
    #[arg(long, value_name = "FILE")]
    reference: Vec<PathBuf>,
    /// Run only this share of the trials, as in 3/16, and write them for --join
    #[arg(long, value_name = "K/N", value_parser = parse_shard, conflicts_with_all = ["per_seed", "sets", "format"])]
    shard: Option<Shard>,
    /// Report on the shards whose files are named in place of the instances
    #[arg(long, conflicts_with_all = planning_flags())]
    join: bool,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
    /// Also write a CSV row for each instance, cell and seed, with the solve that repeats it
    #[arg(long, value_name = "FILE")]
    per_seed: Option<PathBuf>,
    /// Also write the same trials' fronts, with an empty line between, for moocore
    #[arg(long, value_name = "FILE")]
    sets: Option<PathBuf>,
}

fn parse_shard(text: &str) -> Result<Shard, &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(number, count)| number.parse().ok().zip(count.parse().ok()));
    let shard = numbers.filter(|(number, count): &(u64, u64)| (1..=*count).contains(number));
    shard
        .map(|(number, count)| Shard { index: number - 1, count })
        .ok_or("give a number from 1 and how many there are, as in 3/16")
}

/// A shard's file holds its whole study, so joining takes none of these.
fn planning_flags() -> impl Iterator<Item = &'static str> {
    input::course_flags().chain(["vary", "budget", "reference", "shard", "runs"])
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    if arguments.join {
        return arguments.join();
    }
    let (study, budget) = arguments.plan()?;
    let design = &study.design;
    let (cells, shops) =
        (counted(design.cells.len(), "cell"), counted(design.shops.len(), "instance"));
    notice(format!(
        "{cells} on {shops}, each for {} on {}",
        verdict::allowance(design),
        verdict::seeds(design)
    ));
    verdict::cut_short(design).iter().for_each(|cut| notice(format!("warning: {cut}")));

    interrupt_on_signal(&budget.interrupt)?;
    let shard = arguments.shard.unwrap_or(Shard::WHOLE);
    let (records, bar) = (Mutex::new(Vec::new()), progress_bar(shard.trials(design).size_hint().0));
    study.run(shard, &budget, |record| {
        records.lock().expect("no writer panics").push(record);
        bar.inc(1);
    });
    bar.finish_and_clear();
    let records = records.into_inner()?;
    if arguments.shard.is_none() {
        return arguments.report(design, &records, &budget);
    }
    notice(format!(
        "{} of this shard's {} ended",
        records.len(),
        counted(shard.trials(design).size_hint().0, "trial")
    ));
    arguments.output.emit_with(
        &shard::render(shard, design, &records),
        Vec::new(),
        &budget.interrupt,
    )
}

impl Arguments {
    fn plan(&self) -> Result<(Study, Budget), InputError> {
        let (cells, count) = (Cells::new(self.settings.clone(), &self.vary)?, self.instances.len());
        if ![0, count].contains(&self.reference.len()) {
            let message = format!(
                "it is given {} for {}",
                counted(self.reference.len(), "time"),
                counted(count, "instance")
            );
            return Err(InputError::new(message)
                .advising("give one for each, in their order")
                .within("--reference"));
        }
        let is_grid = count == 1
            && self.vary.is_empty()
            && !matches!(self.budget, Some(Allowance::Seconds(_)));
        let config = cells.config(is_grid)?;
        // Without a temperature there is no grid to lay.
        let is_grid = is_grid && config.search.test.has_temperature();
        let references = self.reference.iter().map(|path| (input::REFERENCE, path.as_path()));
        self.output.check(
            input::files(&self.instances, &self.reading, &config).chain(references),
            self.other_outputs(),
        )?;
        let shops = input::load_all(&self.instances, &self.reading, &config)?;
        let mut study = if is_grid {
            let steps =
                if let Some(Allowance::Steps(steps)) = self.budget { Some(steps) } else { None };
            cells.grid(&shops[0].0, &shops[0].1, steps)?
        } else {
            let (study, warnings) = cells.study(&shops, self.budget)?;
            warnings.iter().for_each(|warning| notice(format!("warning: {warning}")));
            study
        };
        for ((shop, path), (problem, _)) in
            study.design.shops.iter_mut().zip(&self.reference).zip(&shops)
        {
            shop.reference = Some((path.display().to_string(), input::reference(path, problem)?));
        }
        Ok((study, config.budget()))
    }

    fn join(&self) -> anyhow::Result<()> {
        self.output.check(
            self.instances.iter().map(|path| ("a shard", path.as_path())),
            self.other_outputs(),
        )?;
        let Joined { design, records, missing } = shard::join(&self.instances)?;
        if !missing.is_empty() {
            notice(format!(
                "warning: shards are missing, such as {}",
                listed(missing.iter().map(u64::to_string))
            ));
        }
        self.report(&design, &records, &Budget::default())
    }

    fn other_outputs(&self) -> impl Iterator<Item = Named<'_>> {
        let per_seed = self.per_seed.as_deref().map(|path| ("--per-seed", path));
        per_seed.into_iter().chain(self.sets.as_deref().map(|path| ("--sets", path)))
    }

    fn report(&self, design: &Design, records: &[Record], budget: &Budget) -> anyhow::Result<()> {
        let (analysis, format) = (Analysis::of(design, records), self.output.format());
        let conclusion = if design.is_grid {
            export::sweep::conclusion(&analysis)
        } else {
            verdict::sentence(&analysis)
        };
        let report = match format {
            Format::Svg => export::svg::study(&analysis, &conclusion),
            _ if design.is_grid => export::sweep::render(&analysis, format),
            _ => export::study::render(&analysis, format),
        };
        if format != Format::Table {
            notice(conclusion);
        }
        let per_seed = self.per_seed.as_deref().map(|path| (path, trials::per_seed(&analysis)));
        let sets = self.sets.as_deref().map(|path| (path, trials::sets(&analysis)));
        let others = per_seed.into_iter().chain(sets).map(|(path, text)| (path, text.into_bytes()));
        self.output.emit_with(&report, others.collect(), &budget.interrupt)
    }
}
