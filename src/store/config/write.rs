//! A config as a file, and as a command.

use super::assignment::flag_name;
use super::fields::FIELDS;
use super::{Config, syntax};
use crate::search::{Algorithm, Rule, Settings};

impl Config {
    /// Each field's name and value. Of steps and lambda, only the one in force.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, String)> {
        FIELDS.iter().filter_map(|field| Some((field.name, (field.get)(self)?)))
    }

    /// The command that searches as `settings` do, whatever config file it meets.
    pub fn solve_command(&self, settings: &Settings, instance: &str, runs: u64) -> String {
        let own: &[&str] = match (settings.algorithm, settings.rule()) {
            (Algorithm::Hybrid, _) => &["hybrid_steps"],
            (_, Rule::Weighted) => &["rule", "weight", "g", "t0", "tk", "steps", "lambda"],
            (_, Rule::Pareto) => &["rule", "g", "t0", "tk", "steps", "lambda", "delta"],
        };
        let mut pinned = self.clone();
        pinned.pin(settings);
        let is_flag = |(name, value): &(&str, String)| {
            ["algorithm", "objective", "seed"].contains(name)
                || own.contains(name) && (*name, &**value) != ("hybrid_steps", "auto")
        };
        let flag = |(name, value): (&str, String)| {
            format!(" {} {value}", flag_name(name.trim_start_matches("hybrid_")))
        };
        let flags: String = pinned.entries().filter(is_flag).map(flag).collect();
        format!("flowanneal solve {instance}{flags} --runs {runs}")
    }

    pub fn to_ron(&self) -> String {
        syntax::render(self.entries())
    }
}
