//! The flags that override the config. Their values are checked by the config's own table.

use std::path::PathBuf;

use clap::Args;

use super::notice::notice;
use crate::config::{Assignment, Config};
use crate::input::InputError;
use crate::search::{Algorithm, Rule, Settings};

#[derive(Args, Clone)]
#[command(next_help_heading = "Search", allow_negative_numbers = true)]
pub(super) struct SettingFlags {
    /// sa, psa or hybrid [default: psa in the explorer, hybrid for solve]
    #[arg(long, value_name = "NAME")]
    pub algorithm: Option<String>,
    /// Acceptance rule of sa and psa: pareto, the paper's, or weighted [default: pareto]
    #[arg(long, value_name = "NAME")]
    rule: Option<String>,
    /// Hold the weighted rule's weight: 0 is all makespan, 1 all tardiness [default: cover the front]
    #[arg(long, value_name = "W")]
    weight: Option<String>,
    /// Moves that PSA evaluates at once: 1 to 64, or auto [default: 8; weighted: auto]
    #[arg(short, value_name = "LANES")]
    pub g: Option<String>,
    /// First temperature, or auto to calibrate t0 and tk [default: 100; weighted: auto]
    #[arg(long, value_name = "T")]
    pub t0: Option<String>,
    /// Last temperature, below t0 [default: 1; weighted: t0/20]
    #[arg(long, value_name = "T")]
    pub tk: Option<String>,
    /// Cooling factor a step, between 0 and 1; implies --steps
    #[arg(long, value_name = "FACTOR")]
    pub lambda: Option<String>,
    /// Steps of one run; implies --lambda [default: 10000; weighted, hybrid: to suit the shop]
    #[arg(long, value_name = "N")]
    pub steps: Option<String>,
    /// Size of a worsening under the paper's rule: euclidean or printed [default: euclidean]
    #[arg(long, value_name = "FORM")]
    pub delta: Option<String>,
    /// Equal seeds give equal results [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
    /// Runs to merge [default: 1; weighted: 9; compare: 10; sweep: 5 seeds a cell]
    #[arg(long, value_name = "N")]
    pub runs: Option<String>,
    /// Stop after this long, with the result so far
    #[arg(long, value_name = "SECONDS")]
    pub time_limit: Option<String>,
    /// Worker threads [default: every core]
    #[arg(long, value_name = "N")]
    threads: Option<String>,
    /// scalar, sse2, sse4.2, avx2, avx512 or neon [default: the widest present]
    #[arg(long, value_name = "LEVEL")]
    simd: Option<String>,
    #[command(flatten)]
    base: ObjectiveFlags,
}

/// The settings that matter even where nothing is searched.
#[derive(Args, Clone)]
pub(super) struct ObjectiveFlags {
    /// Second objective: tardiness, flowtime, weighted-tardiness or weighted-flowtime [default: tardiness]
    #[arg(long, value_name = "NAME")]
    objective: Option<String>,
    /// Settings file [default: ./config.ron, else the user's]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl ObjectiveFlags {
    pub fn config(&self) -> Result<Config, InputError> {
        let mut config = Config::load(self.config.as_deref())?;
        config.apply(&layer([("objective", &self.objective)]))?;
        Ok(config)
    }
}

/// The flags that were given, as settings.
pub(super) fn layer<'a>(
    flags: impl IntoIterator<Item = (&'a str, &'a Option<String>)>,
) -> Vec<Assignment> {
    flags
        .into_iter()
        .filter_map(|(name, value)| Some(Assignment::flag(name, value.as_ref()?)))
        .collect()
}

impl SettingFlags {
    /// `usual` is the algorithm that runs if none is set.
    pub fn config(&self, usual: Algorithm) -> Result<Config, InputError> {
        let mut config = self.base.config()?;
        config.apply_typed(self.assignments(), usual)?;
        Ok(config)
    }

    /// For the commands that study the paper's cooling, where a config's `hybrid` means PSA.
    pub fn annealing_config(&self) -> Result<Config, InputError> {
        let mut config = self.base.config()?;
        config.algorithm = config.algorithm.filter(|&algorithm| algorithm != Algorithm::Hybrid);
        config.apply_typed(self.assignments(), Algorithm::Psa)?;
        if config.algorithm == Some(Algorithm::Hybrid) {
            return Err(InputError::new("hybrid has no t0, lambda or g to study; give sa or psa")
                .within("--algorithm"));
        }
        Ok(config)
    }

    pub fn mention_unused(&self, settings: &Settings) {
        let (unused, who, remedy): (&[&str], _, _) = match (settings.algorithm, settings.rule()) {
            (Algorithm::Hybrid, _) => (
                &["rule", "weight", "g", "t0", "tk", "lambda", "delta"],
                "hybrid sets its own temperatures and lanes, and",
                "for those add --algorithm psa",
            ),
            (_, Rule::Pareto) => (&["weight"], "the paper's rule", "for that use --rule weighted"),
            (_, Rule::Weighted) => (&["delta"], "the weighted rule", "for that use --rule pareto"),
        };
        let flags = self.assignments().into_iter();
        let flags =
            flags.filter(|flag| unused.contains(&flag.name.as_str()) && flag.value != "auto");
        let flags: Vec<_> = flags.map(|flag| flag.origin).collect();
        if !flags.is_empty() {
            notice(format!("{who} ignores {}; {remedy}", flags.join(", ")));
        }
    }

    fn assignments(&self) -> Vec<Assignment> {
        layer([
            ("algorithm", &self.algorithm),
            ("rule", &self.rule),
            ("weight", &self.weight),
            ("g", &self.g),
            ("t0", &self.t0),
            ("tk", &self.tk),
            ("lambda", &self.lambda),
            ("steps", &self.steps),
            ("delta", &self.delta),
            ("seed", &self.seed),
            ("runs", &self.runs),
            ("time_limit", &self.time_limit),
            ("threads", &self.threads),
            ("simd", &self.simd),
        ])
    }
}
