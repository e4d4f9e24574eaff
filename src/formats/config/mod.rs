//! Settings from the defaults, a config file, flags and the explorer's prompt, checked alike.

mod fields;
mod file;
#[cfg(test)]
mod tests;
mod values;

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use etcetera::BaseStrategy;
use fields::FIELDS;
pub(crate) use values::{Pace, Word};

use super::text::{compact, quoted};
use super::{InputError, source};
use crate::eval::SimdLevel;
use crate::experiment::Budget;
use crate::search::{
    Algorithm, Cooling, CoolingError, DeltaForm, Length, Lookahead, Settings, calibrate,
};
use crate::shop::{Objective, Problem};

const DEFAULTS: &str = include_str!("../../../config.ron");

/// One setting as the user wrote it, and where.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub name: String,
    pub value: String,
    pub origin: String,
}

fn flag_name(field: &str) -> String {
    if field == "g" { "-g".to_owned() } else { format!("--{}", field.replace('_', "-")) }
}

impl Assignment {
    pub fn flag(name: &str, value: &str) -> Self {
        Self { name: name.to_owned(), value: value.to_owned(), origin: flag_name(name) }
    }
}

/// In every field `None` stands for `auto`, `none` or `unlimited`.
#[derive(Clone, Debug)]
pub(crate) struct Config {
    pub algorithm: Option<Algorithm>,
    pub objective: Objective,
    pub seed: u64,
    pub lookahead: Lookahead,
    pub t0: Option<f64>,
    pub tk: Option<f64>,
    pub length: Length,
    pub delta: DeltaForm,
    pub hybrid_steps: Option<NonZeroU64>,
    pub runs: Option<NonZeroU64>,
    pub time_limit: Option<Duration>,
    pub threads: Option<NonZeroUsize>,
    pub simd: Option<SimdLevel>,
    pub pace: Pace,
    pub fps: u32,
    pub kilobytes_a_second: Option<u32>,
    pub ascii: Option<bool>,
    /// Everything applied over the defaults, so that a clash between two fields can name both.
    applied: Vec<Assignment>,
}

impl Default for Config {
    fn default() -> Self {
        // Placeholders: a test checks that config.ron sets every one.
        let mut config = Self {
            algorithm: None,
            objective: Objective::Flowtime,
            seed: 0,
            lookahead: Lookahead::AUTO,
            t0: None,
            tk: None,
            length: Length::Steps(1),
            delta: DeltaForm::Printed,
            hybrid_steps: None,
            runs: None,
            time_limit: None,
            threads: None,
            simd: None,
            pace: Pace::Unlimited,
            fps: 1,
            kilobytes_a_second: None,
            ascii: None,
            applied: Vec::new(),
        };
        let defaults = file::parse(DEFAULTS, "config.ron").and_then(|layer| config.apply(&layer));
        defaults.expect("the compiled-in config.ron is valid");
        Self { applied: Vec::new(), ..config }
    }
}

fn user_file() -> Option<PathBuf> {
    Some(etcetera::choose_base_strategy().ok()?.config_dir().join("flowanneal").join("config.ron"))
}

impl Config {
    /// The defaults under the named file, else `./config.ron`, else the user's.
    pub fn load(named: Option<&Path>) -> Result<Self, InputError> {
        let found = || {
            [Some("config.ron".into()), user_file()]
                .into_iter()
                .flatten()
                .find(|path: &PathBuf| path.exists())
        };
        let mut config = Self::default();
        if let Some(path) = named.map(Path::to_owned).or_else(found) {
            config.apply(&source::parse_text(&path, |text| {
                file::parse(text, &source::label(&path))
            })?)?;
        }
        Ok(config)
    }

    /// Lays one source's settings over the present ones.
    pub fn apply(&mut self, layer: &[Assignment]) -> Result<(), InputError> {
        let fault = |assignment: &Assignment, message: String| {
            InputError::new(message).within(&assignment.origin)
        };
        for (index, assignment) in layer.iter().enumerate() {
            let name = assignment.name.as_str();
            if FIELDS.iter().all(|field| field.name != name) {
                let known: Vec<_> = FIELDS.iter().map(|field| field.name).collect();
                return Err(fault(
                    assignment,
                    format!("unknown field {}; use {}", quoted(name), known.join(", ")),
                ));
            }
            let is_length = |name| matches!(name, "steps" | "lambda");
            if let Some(other) = layer[..index]
                .iter()
                .find(|other| other.name == name || is_length(name) && is_length(&other.name))
            {
                let clash = if other.name == name {
                    format!("{name} is set twice")
                } else {
                    "steps and lambda each imply the other".to_owned()
                };
                return Err(fault(assignment, format!("{clash}; keep only one")));
            }
        }
        // In the table's order, so that a tk outlasts the `t0: auto` beside it.
        for field in FIELDS {
            for assignment in layer.iter().filter(|assignment| assignment.name == field.name) {
                (field.set)(self, assignment.value.trim()).map_err(|allowed| {
                    fault(
                        assignment,
                        format!(
                            "{} cannot be {}; give {allowed}",
                            field.name,
                            quoted(&assignment.value)
                        ),
                    )
                })?;
                self.applied.retain(|earlier| earlier.name != field.name);
                self.applied.push(assignment.clone());
            }
        }
        Ok(())
    }

    /// As `apply`, for flags and the prompt, where `steps` means those of the algorithm that runs.
    pub fn apply_typed(
        &mut self,
        mut layer: Vec<Assignment>,
        usual: Algorithm,
    ) -> Result<(), InputError> {
        let mut probe = self.clone();
        probe.apply(&layer)?;
        if probe.algorithm.unwrap_or(usual) == Algorithm::Hybrid {
            let steps = layer.iter_mut().filter(|assignment| assignment.name == "steps");
            steps.for_each(|assignment| assignment.name = "hybrid_steps".to_owned());
        }
        self.apply(&layer)
    }

    /// The settings for a problem, with `auto` temperatures calibrated on it.
    pub fn settings(&self, problem: &Problem, usual: Algorithm) -> Result<Settings, InputError> {
        let [t0, tk] = match (self.t0, self.tk) {
            (Some(t0), Some(tk)) => [t0, tk],
            (t0, tk) => {
                let [hot, cold] = calibrate(problem, self.delta);
                let t0 = t0.unwrap_or(hot);
                [t0, tk.unwrap_or(if cold < t0 { cold } else { t0 / 100.0 })]
            }
        };
        let cooling =
            Cooling::new(t0, tk, self.length).map_err(|error| self.blame(error, t0, tk))?;
        Ok(Settings {
            lookahead: self.lookahead,
            cooling,
            delta: self.delta,
            seed: self.seed,
            hybrid_steps: self.hybrid_steps,
            simd: self.simd(),
            ..Settings::new(self.algorithm.unwrap_or(usual))
        })
    }

    pub fn simd(&self) -> SimdLevel {
        self.simd.unwrap_or_else(SimdLevel::best)
    }

    /// Blames the field that was set last among those that clash.
    fn blame(&self, error: CoolingError, t0: f64, tk: f64) -> InputError {
        let (names, message) = match error {
            CoolingError::Steps => (
                &["lambda"][..],
                format!("lambda is too close to 1; give one that implies {error}"),
            ),
            _ => (
                &["t0", "tk"][..],
                format!("t0 is {} and tk is {}; give {error}", compact(t0), compact(tk)),
            ),
        };
        let culprit =
            self.applied.iter().rfind(|assignment| names.contains(&assignment.name.as_str()));
        InputError::new(message).within(culprit.map_or("", |assignment| &assignment.origin))
    }

    /// Takes over settings that were changed elsewhere.
    pub fn adopt(&mut self, settings: &Settings) {
        self.hybrid_steps = settings.hybrid_steps;
        (self.algorithm, self.lookahead) = (Some(settings.algorithm), settings.lookahead);
        (self.t0, self.tk) = (Some(settings.cooling.t0()), Some(settings.cooling.tk()));
        (self.length, self.delta, self.seed) =
            (settings.cooling.length(), settings.delta, settings.seed);
    }

    pub fn budget(&self) -> Budget {
        Budget {
            runs: self.runs,
            threads: self.threads,
            time_limit: self.time_limit,
            ..Budget::default()
        }
    }

    /// Each field's name and value. Of steps and lambda, only the one in force.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, String)> {
        FIELDS.iter().filter_map(|field| Some((field.name, (field.get)(self)?)))
    }

    /// The command that searches as these settings do, whatever config file it meets.
    pub fn solve_command(&self, instance: &str, runs: u64) -> String {
        let own: &[&str] = match self.algorithm {
            Some(Algorithm::Hybrid) => &["hybrid_steps"],
            _ => &["g", "t0", "tk", "steps", "lambda", "delta"],
        };
        let is_flag = |(name, value): &(&str, String)| {
            ["algorithm", "objective", "seed"].contains(name)
                || own.contains(name) && (*name, &**value) != ("hybrid_steps", "auto")
        };
        let flag = |(name, value): (&str, String)| {
            format!(" {} {value}", flag_name(name.trim_start_matches("hybrid_")))
        };
        let flags: String = self.entries().filter(is_flag).map(flag).collect();
        format!("flowanneal solve {instance}{flags} --runs {runs}")
    }

    pub fn to_ron(&self) -> String {
        file::render(self.entries())
    }
}
