//! `flowanneal sweep`

use std::path::PathBuf;
use std::sync::Mutex;

use super::input;
use super::notice::{notice, progress_bar};
use super::output::OutputFlags;
use super::reading::ReadFlags;
use super::settings::SettingFlags;
use super::signals::interrupt_on_signal;
use crate::experiment::study::{Analysis, Grid, Shard};
use crate::export::{self, Format, verdict};
use crate::input::InputError;
use crate::search::{Algorithm, Settings};
use crate::text::counted;

/// Compare a grid of t0, lambda or steps, and g, at equal steps
///
/// --t0, --lambda, --steps and -g take lists with commas between. Where t0 or the length is not
/// given, five values around the usual one are tried. Each cell is run on --runs seeds.
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120
    instance: PathBuf,
    /// Steps for each cell and seed; shorter coolings are repeated [default: the longest cooling,
    /// three times under the weighted rule]
    #[arg(long, value_name = "STEPS", value_parser = clap::value_parser!(u64).range(1..))]
    budget: Option<u64>,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
}

const LISTS: [&str; 4] = ["t0", "lambda", "steps", "g"];

pub(super) fn run(mut arguments: Arguments) -> anyhow::Result<()> {
    // The base settings take the first of each list.
    let lists = LISTS.map(|name| {
        let list = arguments.settings.value(name).into_iter().flat_map(|list| list.split(','));
        let values: Vec<_> = list.map(str::to_owned).collect();
        if let Some(first) = values.first() {
            arguments.settings = arguments.settings.with(name, first);
        }
        values
    });
    let (config, format) =
        (arguments.settings.annealing_config()?, arguments.output.text_format()?);
    arguments.output.check(input::files([&arguments.instance], &arguments.reading, &config), [])?;
    let (problem, _) = input::load(&arguments.instance, &arguments.reading, &config)?;
    let ((problem, base), budget) = (config.search_on(&problem, Algorithm::Psa)?, config.budget());

    let variants = |which: usize| -> Result<Vec<Settings>, InputError> {
        let with = |value: &String| {
            let flags = arguments.settings.with(LISTS[which], value);
            flags.annealing_config()?.settings(&problem, Algorithm::Psa)
        };
        lists[which].iter().map(with).collect()
    };
    let mut grid = Grid::around(&base);
    replace(
        &mut grid.temperatures,
        variants(0)?.iter().map(|settings| [settings.cooling.t0(), settings.cooling.tk()]),
    );
    if let Some(tk) = config.tk.given() {
        grid.temperatures.iter_mut().for_each(|temperatures| temperatures[1] = tk);
        grid.temperatures.retain(|&[t0, tk]| t0 > tk);
    }
    replace(
        &mut grid.lengths,
        variants(1)?.iter().chain(&variants(2)?).map(|settings| settings.cooling.length()),
    );
    replace(&mut grid.lookaheads, variants(3)?.iter().map(|settings| settings.lookahead));
    let study = grid
        .study(&problem, &base, arguments.budget, config.runs.map(u64::from))
        .map_err(|error| InputError::new(format!("each cell needs {error}")))?;
    let design = &study.design;
    notice(format!(
        "{}, each {} on {}",
        counted(design.cells.len(), "cell"),
        verdict::allowance(design),
        verdict::seeds(design)
    ));
    verdict::cut_short(design).iter().for_each(|cut| notice(format!("warning: {cut}")));

    interrupt_on_signal(&budget.interrupt)?;
    let (records, bar) = (Mutex::new(Vec::new()), progress_bar(design.trials() as usize));
    study.run(Shard::WHOLE, &budget, |record| {
        records.lock().expect("no writer panics").push(record);
        bar.inc(1);
    });
    bar.finish_and_clear();
    let records = records.into_inner()?;
    let analysis = Analysis::of(design, &records);
    if format != Format::Table {
        notice(export::sweep::conclusion(&analysis));
    }
    arguments.output.emit_with(
        &export::sweep::render(&analysis, format),
        Vec::new(),
        &budget.interrupt,
    )
}

fn replace<T>(axis: &mut Vec<T>, given: impl Iterator<Item = T>) {
    let given: Vec<_> = given.collect();
    if !given.is_empty() {
        *axis = given;
    }
}
