//! What decides the course of a search.

use std::num::NonZeroU64;

use serde::{Deserialize, Serialize};

use super::{Cooling, DeltaForm, Lookahead, MAX_STEPS};
use crate::eval::SimdLevel;
use crate::shop::Problem;

/// A way to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Algorithm {
    /// The paper's simulated annealing: one move at a time.
    Sa,
    /// SA's trajectory, with the next g moves evaluated at once and all offered to the front.
    Psa,
    /// Weighted annealing from constructed orders, then search along the front: the best fronts.
    Hybrid,
}

impl Algorithm {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Sa => "SA",
            Self::Psa => "PSA",
            Self::Hybrid => "hybrid",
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
    /// The moves that one run of the hybrid evaluates. With none given, a few seconds' worth.
    pub hybrid_steps: Option<NonZeroU64>,
    /// How many sets of chains the hybrid anneals side by side.
    pub(crate) teams: u16,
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
            hybrid_steps: None,
            teams: 1,
            seed: 1,
            simd: SimdLevel::best(),
        }
    }

    /// The steps in one run of the algorithm that is chosen.
    pub(crate) fn run_steps(&self, problem: &Problem) -> u64 {
        if self.algorithm == Algorithm::Hybrid {
            self.hybrid_run_steps(problem)
        } else {
            self.cooling.steps()
        }
    }

    pub(super) fn hybrid_run_steps(&self, problem: &Problem) -> u64 {
        self.hybrid_steps
            .map_or_else(|| usual_hybrid_steps(problem), |steps| steps.get().min(MAX_STEPS))
    }
}

/// A second or two of one core, and less for a shop so small that it would be wasted.
fn usual_hybrid_steps(problem: &Problem) -> u64 {
    let (jobs, machines) = (problem.jobs() as u64, problem.instance().machines() as u64);
    let steps = (20_000 * jobs * jobs).min(200_000_000_000 / (3_000 + jobs * machines));
    let unit = 10u64.pow(steps.ilog10() - 1);
    steps / unit * unit
}
