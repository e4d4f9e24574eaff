//! What decides the course of a search.

use serde::{Deserialize, Serialize};

use super::{Cooling, DeltaForm, Lookahead};
use crate::eval::SimdLevel;

/// A way to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's simulated annealing: one move at a time.
    Sa,
    /// SA's trajectory, with the next g moves evaluated at once and all offered to the front.
    Psa,
}

impl Algorithm {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Sa => "SA",
            Self::Psa => "PSA",
        }
    }
}

/// The settings of a search. Every value of every field is valid.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Settings {
    /// Which algorithm runs.
    pub algorithm: Algorithm,
    /// PSA's g.
    pub lookahead: Lookahead,
    /// The temperatures and length of one run of SA or PSA.
    pub cooling: Cooling,
    /// How SA and PSA measure a worsening.
    pub delta: DeltaForm,
    /// Equal seeds give equal trajectories, on every CPU.
    pub seed: u64,
    /// The instructions to evaluate with.
    #[serde(skip, default = "SimdLevel::best")]
    pub simd: SimdLevel,
}

impl Settings {
    /// The paper's settings (t0 = 100, tk = 1, 10,000 steps, g = 8), with seed 1.
    pub fn new(algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            lookahead: Lookahead::PAPER,
            cooling: Cooling::PAPER,
            delta: DeltaForm::Euclidean,
            seed: 1,
            simd: SimdLevel::best(),
        }
    }

    pub(crate) fn run_steps(&self, _problem: &crate::shop::Problem) -> u64 {
        self.cooling.steps()
    }
}
