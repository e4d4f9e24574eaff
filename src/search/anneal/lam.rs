//! Adaptive cooling: the schedule of Lam and Delosme, as modified by Swartz and by Boyan.

use crate::search::metropolis::HOTTEST;

/// The acceptance rate at which Lam found that a search gains most.
const PLATEAU: f64 = 0.44;
/// The published constants suit runs from this length on. Shorter ones must react sooner.
const FULL_RUN: f64 = 10_000.0;

/// The acceptance rate that is wanted when `done` of a run has passed.
pub(crate) fn target_acceptance(done: f64) -> f64 {
    match done {
        ..0.15 => PLATEAU + (1.0 - PLATEAU) * libm::exp(-libm::log(560.0) * done / 0.15),
        ..0.65 => PLATEAU,
        _ => PLATEAU * libm::exp(-libm::log(440.0) * (done - 0.65) / 0.35),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Steering {
    /// A running mean over some 500 steps.
    pub acceptance: f64,
    /// Ties are accepted at any temperature, so the last target may be out of reach.
    pub coldest: f64,
    pub steps: u64,
}

impl Steering {
    /// The temperature after a step.
    pub(super) fn follow(&mut self, temperature: f64, remaining: u64, accepted: bool) -> f64 {
        let haste = (FULL_RUN / self.steps as f64).clamp(1.0, 100.0);
        self.acceptance += (f64::from(accepted) - self.acceptance) * haste / 500.0;
        let factor = 1.0 - 0.001 * haste;
        if self.acceptance > target_acceptance(1.0 - remaining as f64 / self.steps as f64) {
            (temperature * factor).max(self.coldest)
        } else {
            (temperature / factor).min(HOTTEST)
        }
    }
}
