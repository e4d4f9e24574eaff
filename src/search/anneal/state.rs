//! A run of SA or PSA as plain data.

use std::sync::Arc;

use rand_pcg::Pcg64Mcg;

use super::{AdaptiveLookahead, CoolingState, Gate};
use crate::search::stats::MAX_COUNT;
use crate::shop::Problem;

/// What the weighted rule carries from one run to the next.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Weighting {
    /// The run from which the covering weights are counted.
    pub first_run: u64,
    /// While the search is aimed, the order from which each run starts.
    pub anchor: Option<Arc<[usize]>>,
}

/// All that decides how a walk goes on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WalkState {
    pub run: u64,
    pub step: u64,
    pub order: Vec<usize>,
    pub generator: Pcg64Mcg,
    pub cooling_state: CoolingState,
    pub gate: Gate,
    pub adaptive: AdaptiveLookahead,
    pub fingerprint: u64,
    /// Unless it is yet to be worked out.
    pub least_cost: Option<f64>,
    pub weighting: Weighting,
}

impl WalkState {
    pub fn is_sound(&self, problem: &Problem) -> bool {
        problem.check(&self.order).is_ok()
            && self.weighting.anchor.iter().all(|order| problem.check(order).is_ok())
            && self.cooling_state.is_sound()
            && self.gate.is_sound()
            && self.least_cost.is_none_or(f64::is_finite)
            && self.run.max(self.step) < MAX_COUNT
    }
}
