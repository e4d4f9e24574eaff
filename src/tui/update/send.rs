//! Sends changes of the settings to the solver.

use crate::live::Command;
use crate::search::{Algorithm, Change, Cooling, Length, Settings};
use crate::text::{compact, grouped, lambda};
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
                self.say(format!(
                    "{whose}t0 {t0}, tk {tk}, λ {}: {steps} steps a run",
                    lambda(cooling.lambda())
                ));
            }
            Err(error) => self.warn(format!("Not changed: a cooling needs {error}")),
        }
    }
}
