//! A run of the hybrid as plain data.

use rand_pcg::Pcg64Mcg;

use super::{Burst, MOST_PROVABLE_JOBS, Method, Phase, TemperatureControl, greedy};
use crate::eval::guides::Columns;
use crate::search::stats::MAX_COUNT;
use crate::shop::Problem;

/// Raise this whenever a seed leads the hybrid elsewhere: older saved runs then go on from their
/// front, since their state no longer fits.
pub(crate) const HYBRID_REVISION: u32 = 3;

/// All that decides how a run of the hybrid goes on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct HybridState {
    pub run: u64,
    pub generator: Pcg64Mcg,
    pub step: u64,
    /// The steps that count against the budget: none do while the temperature is held.
    pub spent: u64,
    pub budget: u64,
    /// What had been spent when the chains began to cool.
    pub cooling_from: u64,
    /// The front's, when the round began.
    pub least_makespan: u64,
    pub chains: usize,
    pub control: TemperatureControl,
    pub phase: Phase,
    pub bursts: Vec<Burst>,
    /// The burst that was last worked on. All before it are over.
    pub active: usize,
    /// This run has proved its front, and is over.
    pub has_proved: bool,
}

impl HybridState {
    pub fn is_sound(&self, problem: &Problem) -> bool {
        let is_sound = |burst: &Burst| {
            let numbers = [burst.temperature, burst.lambda, burst.cost.slope, self.control.heat];
            problem.check(&burst.order).is_ok()
                && match &burst.method {
                    Method::Anneal => true,
                    Method::Beam(plan) => plan.is_sound(problem) && Columns::fit(problem),
                    Method::Greedy => greedy::suits(problem),
                    Method::Proof(_) => problem.jobs() <= MOST_PROVABLE_JOBS,
                }
                && burst.turns < MAX_COUNT
                && burst.unplaced < problem.jobs()
                && (0.0..=1.0).contains(&burst.cost.weight)
                && numbers.iter().all(|number| number.is_normal() && *number > 0.0)
        };
        let counts = [self.run, self.step, self.spent, self.budget];
        self.active < self.bursts.len()
            && (1..=4096).contains(&self.chains)
            && self.budget > 0
            && counts.iter().all(|&count| count < MAX_COUNT)
            && self.bursts.iter().all(is_sound)
    }
}
