//! A config as a file, and as a command.

use super::assignment::flag_name;
use super::setting::Setting;
use super::{Assignment, Config, SETTINGS, Temperature, setting, syntax};
use crate::search::Settings;
use crate::text::{listed, shell_word};

impl Config {
    /// Each setting's name and value. Of steps and lambda, only the one in force.
    pub fn entries(&self) -> impl Iterator<Item = (&'static str, String)> {
        SETTINGS.iter().filter_map(|setting| Some((setting.name, setting.value(self)?)))
    }

    /// What decides the course of a search under `settings`, by the names that are typed.
    pub fn course(&self, settings: &Settings) -> Vec<(&'static str, String)> {
        self.course_where(settings, |_, _| true)
    }

    fn course_where(
        &self,
        settings: &Settings,
        is_wanted: impl Fn(&Setting<Self>, &String) -> bool,
    ) -> Vec<(&'static str, String)> {
        let mut pinned = self.clone();
        pinned.pin(settings);
        let entry = |setting: &Setting<Self>| {
            let value = setting.value(&pinned).filter(|value| is_wanted(setting, value))?;
            Some((setting.typed_name(), value))
        };
        SETTINGS.iter().filter(|setting| setting.decides(settings)).filter_map(entry).collect()
    }

    /// The command that searches as `settings` do, with or without the config that was read.
    /// It leaves out the settings that are to stay `open`.
    pub fn solve_command(&self, settings: &Settings, instance: &str, open: &[&str]) -> String {
        let (defaults, file) = (Self::default(), self.sources.file.iter().flat_map(|file| &file.1));
        let flags = self.course_where(settings, |setting, value| {
            if open.contains(&setting.name) {
                return false;
            }
            setting.usage.is_always_printed
                || setting.value(&defaults).as_ref() != Some(value)
                || file.clone().any(|(name, _)| *name == setting.name)
        });
        let flag =
            |(name, value): &(&str, String)| format!(" {} {}", flag_name(name), shell_word(value));
        format!("flowanneal solve {instance}{}", flags.iter().map(flag).collect::<String>())
    }

    /// A line for each kind of setting that `is_new`, and that a search under `settings` ignores.
    pub fn unheeded(
        &self,
        settings: &Settings,
        is_new: impl Fn(&Assignment) -> bool,
    ) -> Vec<String> {
        let given = self.sources.applied.iter().filter(|it| is_new(it) && it.value != "auto");
        let unmet = given.filter_map(|it| {
            let name = if it.origin.is_empty() { &it.name } else { &it.origin };
            Some((setting(&it.name)?.usage.course?.unmet(settings)?, name.as_str()))
        });
        let mut unmet: Vec<_> = unmet.collect();
        unmet.sort_by_key(|(reason, _)| *reason);
        let line = |same: &[((&str, &str), &str)]| {
            let (who, remedy) = same[0].0;
            format!("{who} ignores {}; {remedy}", listed(same.iter().map(|(_, flag)| flag)))
        };
        unmet.chunk_by(|a, b| a.0 == b.0).map(line).collect()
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
        let (path, choices) = self.sources.file.as_ref()?;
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
