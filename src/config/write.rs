//! A config as a file, and as a command.

use super::assignment::flag_name;
use super::fields::FIELDS;
use super::{Config, Temperature, syntax};
use crate::search::{Algorithm, Rule, Settings};
use crate::text::listed;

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

    /// The entries that differ from the defaults.
    pub fn choices(&self) -> impl Iterator<Item = (&'static str, String)> {
        // `t0: auto` changes what leaving out tk means.
        let implied = Self {
            tk: if self.t0 == Temperature::Auto { self.t0 } else { Temperature::Default },
            ..Self::default()
        };
        let defaults: Vec<_> = implied.entries().collect();
        self.entries().filter(move |entry| !defaults.contains(entry))
    }

    /// Names the file that was read, and what it sets.
    pub fn account(&self) -> Option<String> {
        let (path, choices) = self.file.as_ref()?;
        let choices = listed(choices.iter().map(|(name, value)| format!("{name} {value}")));
        Some(format!(
            "settings from {}: {}",
            path.display(),
            if choices.is_empty() { "the defaults" } else { &choices }
        ))
    }

    /// Only what was chosen, so that every command keeps its own defaults for the rest.
    pub fn to_ron(&self) -> String {
        syntax::render(self.as_chosen().choices())
    }
}
