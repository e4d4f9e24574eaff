//! `flowanneal sweep`

use std::path::PathBuf;
use std::sync::Mutex;

use super::input;
use super::notice::{notice, progress_bar};
use super::output::OutputFlags;
use super::reading::ReadFlags;
use super::settings::SettingFlags;
use super::signals::interrupt_on_signal;
use crate::experiment::{Grid, Ranking, Score, Sweep};
use crate::export::{self, Format};
use crate::input::InputError;
use crate::search::{Algorithm, Settings};
use crate::text::{counted, grouped};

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
    let sweep = Sweep::plan(&base, &grid, arguments.budget, &budget)
        .map_err(|error| InputError::new(format!("each cell needs {error}")))?;

    let (cells, algorithm) = (sweep.cells.len(), sweep.cells[0].label());
    notice(format!(
        "{algorithm}: {}, each {} of {} steps",
        counted(cells, "cell"),
        counted(sweep.seeds as usize, "seed"),
        grouped(sweep.steps)
    ));
    interrupt_on_signal(&budget.interrupt)?;
    let (scores, bar) = (Mutex::new(vec![None::<Score>; cells]), progress_bar(cells));
    sweep.run(&problem, &budget, |index, score| {
        scores.lock().expect("no writer panics")[index] = Some(score);
        bar.inc(1);
    });
    bar.finish_and_clear();
    let scores = scores.into_inner()?;
    if scores.contains(&None) {
        notice(format!(
            "stopped early: {} of {cells} cells are done",
            scores.iter().flatten().count()
        ));
    }
    if let Some(ranking) = Ranking::of(&scores, sweep.seeds).filter(|_| format != Format::Table) {
        notice(export::sweep::conclusion(&sweep, &ranking));
    }
    arguments.output.emit_with(
        &export::sweep::render(&sweep, &scores, format),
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
