//! From a config to the settings and budget of a search, and back.

use super::Config;
use crate::eval::SimdLevel;
use crate::experiment::Budget;
use crate::input::InputError;
use crate::search::{Algorithm, Cooling, CoolingError, Settings, calibrate};
use crate::shop::Problem;
use crate::text::compact;

impl Config {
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
}
