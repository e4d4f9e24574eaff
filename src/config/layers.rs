//! Lays a file, flags and typed values over the defaults.

use std::path::PathBuf;

use super::{Assignment, Config, SETTINGS, setting, syntax};
use crate::input::{InputError, file};
use crate::search::{Algorithm, Rule};
use crate::text::quoted;

impl Config {
    /// The defaults under one file.
    pub fn read(path: PathBuf) -> Result<Self, InputError> {
        let mut config = Self::default();
        config.apply(&file::parse_text(&path, |text| syntax::parse(text, &file::label(&path)))?)?;
        config.sources.file = Some((path, config.choices().collect()));
        Ok(config)
    }

    /// Lays one source's settings over the present ones.
    pub fn apply(&mut self, layer: &[Assignment]) -> Result<(), InputError> {
        let fault = |assignment: &Assignment, message: String| {
            InputError::new(message).within(&assignment.origin)
        };
        for (index, assignment) in layer.iter().enumerate() {
            let name = assignment.name.as_str();
            if setting(name).is_none() {
                let known: Vec<_> = SETTINGS.iter().map(|field| field.name).collect();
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
        for field in SETTINGS {
            for assignment in layer.iter().filter(|assignment| assignment.name == field.name) {
                (field.access.set)(self, assignment.value.trim()).map_err(|allowed| {
                    fault(
                        assignment,
                        format!(
                            "{} cannot be {}; give {allowed}",
                            field.name,
                            quoted(&assignment.value)
                        ),
                    )
                })?;
                self.sources.applied.retain(|earlier| earlier.name != field.name);
                self.sources.applied.push(assignment.clone());
            }
        }
        Ok(())
    }

    /// As `apply`, for flags and the prompt. There `steps` means those of the algorithm that runs,
    /// a weight asks for the weighted rule, and a rule asks for an algorithm that has one.
    pub fn apply_typed(
        &mut self,
        mut layer: Vec<Assignment>,
        usual: Algorithm,
    ) -> Result<(), InputError> {
        let mut probe = self.clone();
        probe.apply(&layer)?;
        let is_typed = |name| layer.iter().any(|assignment| assignment.name == name);
        if is_typed("weight") && probe.search.weight.is_some() && !is_typed("rule") {
            self.rule = Rule::Weighted;
        }
        let asks_for_a_walk =
            SETTINGS.iter().any(|setting| setting.usage.asks_for_a_walk && is_typed(setting.name));
        if asks_for_a_walk && usual == Algorithm::Hybrid {
            self.algorithm = self.algorithm.or(Some(Algorithm::Psa));
        }
        if probe.algorithm.or(self.algorithm).unwrap_or(usual) == Algorithm::Hybrid {
            let steps = layer.iter_mut().filter(|assignment| assignment.name == "steps");
            steps.for_each(|assignment| assignment.name = "hybrid_steps".to_owned());
        }
        self.apply(&layer)
    }
}
