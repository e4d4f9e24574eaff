//! The plan for a run's temperature: where it begins and ends, and in how many steps.
//!
//! `libm` stands in for the platform's maths, whose last bit differs between systems.

use serde::{Deserialize, Serialize};

use crate::search::metropolis::{COLDEST, HOTTEST};
use crate::search::stats::MAX_COUNT;

pub(crate) const MAX_STEPS: u64 = 1_000_000_000_000;

/// A run's length is set one way, and the other follows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Length {
    Steps(u64),
    Lambda(f64),
}

/// Why values do not make a [`Cooling`].
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum CoolingError {
    /// A temperature is not a number in range.
    #[error("a temperature from 1e-12 to 1e18")]
    Temperature,
    /// tk is not below t0.
    #[error("tk below t0")]
    Order,
    /// λ is not strictly between 0 and 1.
    #[error("a number above 0 and below 1, such as 0.9995")]
    Lambda,
    /// The run would have no steps, or too many.
    #[error("a run of 1 to 10^12 whole steps")]
    Steps,
}

/// The fall of the temperature from t0 to tk in one run, in the instance's own units.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Cooling {
    t0: f64,
    tk: f64,
    length: Length,
}

#[derive(Deserialize)]
struct Unchecked {
    t0: f64,
    tk: f64,
    length: Length,
}

impl TryFrom<Unchecked> for Cooling {
    type Error = CoolingError;

    fn try_from(Unchecked { t0, tk, length }: Unchecked) -> Result<Self, CoolingError> {
        Self::new(t0, tk, length)
    }
}

impl Length {
    pub fn checked(self) -> Result<Self, CoolingError> {
        match self {
            Self::Steps(steps) if !(1..=MAX_STEPS).contains(&steps) => Err(CoolingError::Steps),
            Self::Lambda(lambda) if !(lambda > 0.0 && lambda < 1.0) => Err(CoolingError::Lambda),
            _ => Ok(self),
        }
    }
}

impl Cooling {
    pub(crate) const PAPER: Self = Self { t0: 100.0, tk: 1.0, length: Length::Steps(10_000) };

    /// Cools from `t0` to `tk` in `steps` steps.
    pub fn with_steps(t0: f64, tk: f64, steps: u64) -> Result<Self, CoolingError> {
        Self::new(t0, tk, Length::Steps(steps))
    }

    /// Cools from `t0` by the factor `lambda` a step, until `tk` is reached.
    pub fn with_lambda(t0: f64, tk: f64, lambda: f64) -> Result<Self, CoolingError> {
        Self::new(t0, tk, Length::Lambda(lambda))
    }

    pub(crate) fn new(t0: f64, tk: f64, length: Length) -> Result<Self, CoolingError> {
        let (t0, tk) = (Self::checked_temperature(t0)?, Self::checked_temperature(tk)?);
        if tk >= t0 {
            return Err(CoolingError::Order);
        }
        let cooling = Self { t0, tk, length: length.checked()? };
        Length::Steps(cooling.steps()).checked()?;
        Ok(cooling)
    }

    pub(crate) fn checked_temperature(temperature: f64) -> Result<f64, CoolingError> {
        (COLDEST..=HOTTEST)
            .contains(&temperature)
            .then_some(temperature)
            .ok_or(CoolingError::Temperature)
    }

    /// The first temperature.
    pub fn t0(&self) -> f64 {
        self.t0
    }

    /// The last temperature.
    pub fn tk(&self) -> f64 {
        self.tk
    }

    /// The factor by which each step cools.
    pub fn lambda(&self) -> f64 {
        match self.length {
            Length::Lambda(lambda) => lambda,
            Length::Steps(steps) => libm::pow(self.tk / self.t0, 1.0 / steps as f64),
        }
    }

    /// The steps in one run.
    pub fn steps(&self) -> u64 {
        self.steps_from(self.t0)
    }

    /// The same fall in another number of steps, or as near to that as is allowed.
    pub(crate) fn stretched(self, steps: u64) -> Self {
        Self { length: Length::Steps(steps.clamp(1, MAX_STEPS)), ..self }
    }

    pub(crate) fn length(&self) -> Length {
        self.length
    }

    /// The share of the way down, on a log scale, at which `temperature` lies.
    pub(super) fn depth(&self, temperature: f64) -> f64 {
        libm::log(self.t0 / temperature) / libm::log(self.t0 / self.tk)
    }

    pub(super) fn steps_from(&self, temperature: f64) -> u64 {
        let exact = match self.length {
            Length::Steps(steps) => steps as f64 * (1.0 - self.depth(temperature)),
            Length::Lambda(lambda) => libm::log(self.tk / temperature) / libm::log(lambda),
        };
        // The margin keeps rounding error from adding a step.
        ((exact - 1e-4).ceil() as u64).clamp(1, MAX_COUNT - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_and_lambda_imply_each_other() {
        assert!((Cooling::PAPER.lambda() - 0.999_539_589).abs() < 1e-9);
        for steps in [1, 7, 10_000, 123_456] {
            let by_steps = Cooling::with_steps(100.0, 1.0, steps).unwrap();
            assert_eq!(by_steps.steps(), steps);
            assert_eq!(Cooling::with_lambda(100.0, 1.0, by_steps.lambda()).unwrap().steps(), steps);
        }
    }

    #[test]
    fn impossible_coolings_are_refused() {
        assert_eq!(Cooling::with_steps(f64::NAN, 1.0, 9), Err(CoolingError::Temperature));
        assert_eq!(Cooling::with_steps(1.0, 1.0, 9), Err(CoolingError::Order));
        assert_eq!(Cooling::with_steps(2.0, 1.0, 0), Err(CoolingError::Steps));
        assert_eq!(Cooling::with_lambda(2.0, 1.0, 1.0), Err(CoolingError::Lambda));
        assert_eq!(Cooling::with_lambda(2.0, 1.0, 1.0 - 1e-15), Err(CoolingError::Steps));
    }
}
