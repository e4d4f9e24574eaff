//! Sends changes of the settings to the solver.

use crate::live::Command;
use crate::search::{Algorithm, Change, Cooling, CoolingShape, Length, Settings};
use crate::text::{Word, compact, grouped, lambda};
use crate::tui::model::App;

impl App {
    pub fn change(&mut self, change: Change) {
        self.send(Command::Change(change));
    }

    pub fn switch_to(&mut self, settings: &Settings) {
        let before = self.controls.settings;
        if *settings != before {
            self.change(Change::Set(*settings));
        }
        if (settings.test, settings.shape) != (before.test, before.shape) {
            // Its temperatures suited the parts that it had.
            self.other_rule = None;
        }
        if settings.rule() != before.rule() {
            self.other_rule = Some(before);
            if settings.algorithm != Algorithm::Hybrid {
                self.change(Change::Reheat);
            }
        }
    }

    pub fn set_cooling(&mut self, t0: f64, tk: f64, length: Length) {
        match Cooling::new(t0, tk, length) {
            Ok(cooling) => {
                self.switch_to(&Settings { cooling, ..self.controls.settings });
                let (t0, tk, steps) = (compact(t0), compact(tk), grouped(cooling.steps()));
                let whose = if self.is_hybrid() { "For SA and PSA, " } else { "" };
                let settings = self.controls.settings;
                self.say(match settings.shape {
                    _ if settings.ignores_temperature() => format!("{steps} steps a run"),
                    CoolingShape::Geometric => {
                        format!(
                            "{whose}t0 {t0}, tk {tk}, λ {}: {steps} steps a run",
                            lambda(cooling.lambda())
                        )
                    }
                    CoolingShape::Constant => {
                        format!("{whose}t0 {t0}, constant: {steps} steps a run")
                    }
                    shape => {
                        format!("{whose}t0 {t0}, tk {tk}, {}: {steps} steps a run", shape.word())
                    }
                });
            }
            Err(error) => self.warn(format!("Not changed: a cooling needs {error}")),
        }
    }
}
