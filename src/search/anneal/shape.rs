//! The curves along which a temperature can fall.

use serde::{Deserialize, Serialize};

/// How the temperature of SA and PSA goes from t0 to tk in a run's steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum CoolingShape {
    /// Each step multiplies it by λ.
    #[default]
    Geometric,
    /// Each step takes the same from it.
    Linear,
    /// Its inverse grows with the logarithm of the step.
    Logarithmic,
    /// Each step adds the same to its inverse.
    LundyMees,
    /// It stays at t0.
    Constant,
    /// It starts at t0, and rises or falls, to tk at least, so that the acceptance rate follows
    /// Lam's target.
    Adaptive,
}

/// A fall that is worked out from the step, since no one factor describes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Curve {
    pub shape: CoolingShape,
    pub hot: f64,
    pub cold: f64,
    pub steps: u64,
}

impl Curve {
    #[inline]
    pub(super) fn temperature(&self, step: u64) -> f64 {
        let Self { shape, hot, cold, steps } = *self;
        let (step, steps) = (step as f64, steps as f64);
        let done = match shape {
            CoolingShape::Linear => return cold + (hot - cold) * (1.0 - step / steps),
            CoolingShape::Logarithmic => libm::log(1.0 + step) / libm::log(1.0 + steps),
            _ => step / steps,
        };
        hot / (1.0 + (hot / cold - 1.0) * done)
    }

    /// The step at which it is nearest to `temperature`, short of the end.
    pub(super) fn step_at(&self, temperature: f64) -> u64 {
        let Self { shape, hot, cold, steps } = *self;
        let done = (hot / temperature - 1.0) / (hot / cold - 1.0);
        let step = match shape {
            CoolingShape::Linear => steps as f64 * (hot - temperature) / (hot - cold),
            CoolingShape::Logarithmic => libm::pow(1.0 + steps as f64, done.min(1.0)) - 1.0,
            _ => steps as f64 * done,
        };
        (step.round() as u64).min(steps - 1)
    }
}
