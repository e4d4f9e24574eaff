//! Lays a file, flags and typed values over the defaults.

use std::path::PathBuf;

use super::fields::FIELDS;
use super::{Assignment, Config, Pace, Temperature, syntax};
use crate::input::{InputError, file};
use crate::search::{Algorithm, DeltaForm, Rule};
use crate::shop::Objective;
use crate::text::quoted;

pub(super) const DEFAULTS: &str = include_str!("../../config.ron");

impl Default for Config {
    fn default() -> Self {
        // Placeholders: a test checks that config.ron sets every one.
        let mut config = Self {
            algorithm: None,
            objective: Objective::Flowtime,
            seed: 0,
            calendar: Default::default(),
            unit: None,
            rule: Rule::Weighted,
            weight: None,
            lookahead: None,
            t0: Temperature::Auto,
            tk: Temperature::Auto,
            length: None,
            delta: DeltaForm::Printed,
            hybrid_steps: None,
            runs: None,
            time_limit: None,
            threads: None,
            simd: None,
            pace: Pace::Unlimited,
            yardstick: false,
            fps: 1,
            kilobytes_a_second: None,
            ascii: None,
            applied: Vec::new(),
            file: None,
            is_suited: false,
        };
        let defaults = syntax::parse(DEFAULTS, "config.ron").and_then(|layer| config.apply(&layer));
        defaults.expect("the compiled-in config.ron is valid");
        Self { applied: Vec::new(), ..config }
    }
}

impl Config {
    /// The defaults under one file.
    pub fn read(path: PathBuf) -> Result<Self, InputError> {
        let mut config = Self::default();
        config.apply(&file::parse_text(&path, |text| syntax::parse(text, &file::label(&path)))?)?;
        config.file = Some((path, config.choices().collect()));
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
        if is_typed("weight") && probe.weight.is_some() && !is_typed("rule") {
            self.rule = Rule::Weighted;
        }
        if (is_typed("rule") || is_typed("weight")) && usual == Algorithm::Hybrid {
            self.algorithm = self.algorithm.or(Some(Algorithm::Psa));
        }
        if probe.algorithm.or(self.algorithm).unwrap_or(usual) == Algorithm::Hybrid {
            let steps = layer.iter_mut().filter(|assignment| assignment.name == "steps");
            steps.for_each(|assignment| assignment.name = "hybrid_steps".to_owned());
        }
        self.apply(&layer)
    }
}
