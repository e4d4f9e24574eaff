//! From the flags of `sweep` to the cells of a study.

use super::settings::SettingFlags;
use crate::config::{Assignment, Config, SETTINGS, parse_steps, seconds};
use crate::experiment::Budget;
use crate::experiment::study::{
    Allowance, Design, Entry, Grid, MOST_SEEDS, Shop, Study, USUAL_SEEDS,
};
use crate::input::{InputError, Origin};
use crate::search::{Algorithm, Settings};
use crate::shop::Problem;
use crate::text::{listed, quoted};

/// These flags take lists of their own.
const LISTS: [&str; 4] = ["t0", "lambda", "steps", "g"];
const MOST_CELLS: usize = 1_000;

/// A setting, and the values that it is to take.
#[derive(Clone)]
pub(super) struct Axis {
    name: String,
    values: Vec<String>,
}

fn split(list: &str) -> Vec<String> {
    list.split(',').map(|value| value.trim().to_owned()).collect()
}

/// The value of `--vary`.
pub(super) fn parse_axis(text: &str) -> Result<Axis, String> {
    let (name, list) =
        text.split_once('=').ok_or("give a setting and its values, as in move=insert,swap")?;
    let name = name.trim().trim_start_matches('-').replace('-', "_");
    let may_vary = SETTINGS
        .iter()
        .filter(|setting| setting.usage.course.is_some())
        .map(|setting| setting.name);
    let names: Vec<_> =
        may_vary.filter(|name| !["seed", "objective"].contains(name)).chain(["simd"]).collect();
    match name.as_str() {
        "seed" => Err("all cells share their seeds; --runs says how many".to_owned()),
        "objective" => {
            Err("fronts of different objectives cannot be compared; run a study for each"
                .to_owned())
        }
        known if names.contains(&known) => Ok(Axis { name, values: split(list) }),
        _ => Err(format!("{} cannot vary; use {}", quoted(&name), names.join(", "))),
    }
}

/// The value of `--budget`.
pub(super) fn parse_allowance(text: &str) -> Result<Allowance, String> {
    match text.strip_suffix('s') {
        Some(number) => {
            seconds(number.trim()).map(|time| Allowance::Seconds(time.as_secs_f64())).ok()
        }
        None => parse_steps(text).map(Allowance::Steps).ok(),
    }
    .ok_or_else(|| "give steps from 1 to 1e12, or seconds as in 0.5s".to_owned())
}

pub(super) struct Cells {
    /// With the first value of each axis.
    flags: SettingFlags,
    axes: Vec<Axis>,
}

impl Cells {
    pub fn new(mut flags: SettingFlags, varied: &[Axis]) -> Result<Self, InputError> {
        let listed =
            |name: &str| Some(Axis { name: name.to_owned(), values: split(flags.value(name)?) });
        let lists: Vec<_> = LISTS.into_iter().filter_map(listed).collect();
        for (index, Axis { name, .. }) in varied.iter().enumerate() {
            if flags.value(name).is_some()
                || varied[..index].iter().any(|other| other.name == *name)
            {
                return Err(InputError::new(format!("{name} is given twice; keep only one"))
                    .within("--vary"));
            }
        }
        lists.iter().for_each(|axis| flags = flags.with(&axis.name, &axis.values[0]));
        let mut axes = [varied, &lists].concat();
        axes.retain(|axis| axis.values.len() > 1 || flags.value(&axis.name).is_none());
        // A weight asks for its rule, and so must `auto` among weights.
        let varies = |name: &str| axes.iter().any(|axis| axis.name == name);
        if varies("weight") && !varies("rule") && flags.value("rule").is_none() {
            flags = flags.with("rule", "weighted");
        }
        Ok(Self { flags, axes })
    }

    /// For what all cells share, such as how to read the instances.
    pub fn config(&self, is_grid: bool) -> Result<Config, InputError> {
        if is_grid { self.flags.annealing_config() } else { self.flags.study_config(Vec::new()) }
    }

    /// Where t0 or the length is not given, five values around the usual one.
    pub fn grid(
        &self,
        problem: &Problem,
        origin: &Origin,
        steps: Option<u64>,
    ) -> Result<Study, InputError> {
        let config = self.config(true)?;
        let (problem, base) = config.search_on(problem, Algorithm::Psa)?;
        let variants = |name: &str| -> Result<Vec<Settings>, InputError> {
            let Some(own) = self.flags.value(name) else { return Ok(Vec::new()) };
            let axis = self.axes.iter().find(|axis| axis.name == name);
            let with = |value: &String| {
                self.flags.with(name, value).annealing_config()?.settings(&problem, Algorithm::Psa)
            };
            axis.map_or(vec![own.to_owned()], |axis| axis.values.clone()).iter().map(with).collect()
        };
        let mut grid = Grid::around(&base);
        replace(
            &mut grid.temperatures,
            variants("t0")?.iter().map(|it| [it.cooling.t0(), it.cooling.tk()]),
        );
        if let Some(tk) = config.tk.given() {
            grid.temperatures.iter_mut().for_each(|temperatures| temperatures[1] = tk);
            grid.temperatures.retain(|&[t0, tk]| t0 > tk);
        }
        replace(
            &mut grid.lengths,
            variants("lambda")?.iter().chain(&variants("steps")?).map(|it| it.cooling.length()),
        );
        replace(&mut grid.lookaheads, variants("g")?.iter().map(|it| it.lookahead));

        let mut study = grid
            .study(&problem, &base, steps, config.runs.map(u64::from))
            .map_err(|error| InputError::new(format!("each cell needs {error}")))?;
        let shop = &mut study.design.shops[0];
        for entry in &mut shop.entries {
            entry.command = command(&config, &entry.settings, origin, shop.allowance);
        }
        Ok(study)
    }

    /// Every combination of the values. Also the warnings of settings that no cell heeds.
    pub fn study(
        &self,
        shops: &[(Problem, Origin)],
        allowance: Option<Allowance>,
    ) -> Result<(Study, Vec<String>), InputError> {
        let (cells, base) = (self.combinations()?, self.config(false)?);
        let seeds = base.runs.map_or(USUAL_SEEDS, u64::from);
        if seeds > MOST_SEEDS {
            return Err(
                InputError::new(format!("a study has at most {MOST_SEEDS} seeds")).within("--runs")
            );
        }
        let config = |values: &Vec<String>| {
            let varied =
                self.axes.iter().zip(values).map(|(Axis { name, .. }, value)| Assignment {
                    name: name.clone(),
                    value: value.clone(),
                    origin: format!("--vary={name}"),
                });
            self.flags.study_config(varied.collect())
        };
        let configs = cells.iter().map(config).collect::<Result<Vec<_>, _>>()?;
        let planned =
            shops.iter().map(|(problem, origin)| plan(&configs, problem, origin, allowance));
        let (shops, problems): (Vec<Shop>, _) = planned.collect::<Result<_, _>>()?;

        let mut unheeded = configs
            .iter()
            .zip(&shops[0].entries)
            .map(|(config, it)| config.unheeded(&it.settings, Assignment::is_flag));
        let first = unheeded.next().unwrap_or_default();
        let warnings = unheeded
            .fold(first, |all, own| all.into_iter().filter(|line| own.contains(line)).collect());
        let varied = self.axes.iter().map(|axis| axis.name.clone()).collect();
        let first_seed = Design::own_seeds(base.search.seed);
        Ok((
            Study {
                design: Design { varied, cells, shops, first_seed, seeds, is_grid: false },
                problems,
            },
            warnings,
        ))
    }

    fn combinations(&self) -> Result<Vec<Vec<String>>, InputError> {
        self.axes.iter().try_fold(vec![Vec::new()], |cells, axis| {
            if cells.len() * axis.values.len() > MOST_CELLS {
                let names = listed(self.axes.iter().map(|axis| &axis.name));
                return Err(InputError::new(format!(
                    "{names} make over {MOST_CELLS} cells; give fewer values"
                ))
                .within("--vary"));
            }
            let extended = |cell: &Vec<String>| {
                axis.values
                    .iter()
                    .map(|value| [&cell[..], std::slice::from_ref(value)].concat())
                    .collect::<Vec<_>>()
            };
            Ok(cells.iter().flat_map(extended).collect())
        })
    }
}

/// Each cell on one shop. Without an allowance, all get the most steps that `solve` would give any.
fn plan(
    configs: &[Config],
    problem: &Problem,
    origin: &Origin,
    allowance: Option<Allowance>,
) -> Result<(Shop, Vec<Problem>), InputError> {
    let searches = configs.iter().map(|config| config.search_on(problem, Algorithm::Psa));
    let (problems, all): (Vec<_>, Vec<_>) = searches.collect::<Result<_, _>>()?;
    // The hybrid's own length is far more than a walk's, and it can make do with any.
    let usual = |it: &Settings| {
        (it.algorithm != Algorithm::Hybrid || it.hybrid_steps.is_some(), usual_steps(problem, it))
    };
    let allowance =
        allowance.unwrap_or(Allowance::Steps(all.iter().map(usual).max().map_or(1, |most| most.1)));
    let entry = |(config, settings): (&Config, Settings)| {
        let settings = match allowance {
            Allowance::Steps(steps) => config.within_steps(settings, steps),
            Allowance::Seconds(_) => settings,
        };
        let command = command(config, &settings, origin, allowance);
        Entry { command, ..Entry::new(problem, settings) }
    };
    Ok((Shop::new(problem, allowance, configs.iter().zip(all).map(entry).collect()), problems))
}

fn usual_steps(problem: &Problem, settings: &Settings) -> u64 {
    settings.run_steps(problem) * Budget::default().run_count(settings)
}

/// The `solve` that repeats a trial, once it is given the seed.
fn command(config: &Config, settings: &Settings, origin: &Origin, allowance: Allowance) -> String {
    let (limit, is_stretched) = match allowance {
        Allowance::Steps(steps) => (format!("--budget {steps}"), false),
        Allowance::Seconds(seconds) => {
            (format!("--time-limit {seconds} --threads 1"), settings.fills_time_limit)
        }
    };
    let open: &[&str] = if is_stretched { &["seed", "steps"] } else { &["seed"] };
    format!("{} {limit}", config.solve_command(settings, &origin.arguments, open))
}

fn replace<T>(axis: &mut Vec<T>, given: impl Iterator<Item = T>) {
    let given: Vec<_> = given.collect();
    if !given.is_empty() {
        *axis = given;
    }
}
