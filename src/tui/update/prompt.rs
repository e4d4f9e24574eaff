//! Values typed at the `:` prompt. They pass the same checks as flags and the config.

use crate::config::Assignment;
use crate::input::InputError;
use crate::live::Command;
use crate::search::{Change, Cooling, Settings};
use crate::text::quoted;
use crate::tui::model::{App, prompt_names};

pub(super) const NO_TEMPERATURE: &str = "This test has no temperature; m chooses another";

fn assignments(text: &str) -> Result<Vec<Assignment>, InputError> {
    let words: Vec<_> = text.split([' ', '=', ':']).filter(|word| !word.is_empty()).collect();
    let assignment = |pair: &[&str]| {
        let name = pair[0].trim_start_matches('-').to_lowercase().replace('λ', "lambda");
        if !prompt_names().any(|known| known == name) {
            return Err(InputError::new(format!(
                "{} cannot be set here; use {}",
                quoted(pair[0]),
                prompt_names().collect::<Vec<_>>().join(", ")
            )));
        }
        let value =
            pair.get(1).ok_or_else(|| InputError::new(format!("{name} needs a value after it")))?;
        Ok(Assignment {
            name,
            value: value.trim_end_matches(',').to_owned(),
            origin: String::new(),
        })
    };
    words.chunks(2).map(assignment).collect()
}

impl App {
    /// Applies all of the values, or none.
    pub fn set_typed(&mut self, text: &str) -> Result<(), InputError> {
        let (now, layer): (Vec<_>, Vec<_>) =
            assignments(text)?.into_iter().partition(|assignment| assignment.name == "t");
        let temperature = now.last().map(|Assignment { value, .. }| {
            Cooling::checked_temperature(value.parse().unwrap_or(f64::NAN)).map_err(|allowed| {
                InputError::new(format!("t cannot be {}; give {allowed}", quoted(value)))
            })
        });
        let temperature = temperature.transpose()?;
        let (old, mut probe) = (self.controls.settings, self.current_config());
        probe.apply_typed(layer.clone(), old.algorithm)?;
        // Typed values go on top of those that suit the rule that they will be under.
        let mut config = self.current_config();
        config.adopt(&self.settings_under(probe.rule), &self.problem, old.algorithm);
        config.apply_typed(layer, old.algorithm)?;
        let (problem, new) = config.search_on(&self.problem, old.algorithm)?;

        if temperature.is_some() && new.ignores_temperature() {
            return Err(InputError::new(NO_TEMPERATURE));
        }
        // The scales in force may be those of a saved run.
        let rule = self.settings_under(new.rule()).rule;
        self.switch_to(&Settings { rule, teams: old.teams, simd: old.simd, ..new });
        // A start shows only in a new run.
        if (problem.start(), new.initial) != (self.problem.start(), old.initial) {
            self.change(Change::Initial(problem.start().cloned()));
            self.change(Change::Restart);
            self.problem = problem;
        }
        if let Some(temperature) = temperature {
            self.change(Change::Temperature(temperature));
        }
        if config.pace != self.controls.pace {
            self.send(Command::Pace(config.pace));
        }
        let unheeded = config.unheeded(&new, |assignment| assignment.origin.is_empty());
        self.say(
            unheeded
                .into_iter()
                .fold(format!("Set {text}"), |said, line| format!("{said}, but {line}")),
        );
        Ok(())
    }
}
