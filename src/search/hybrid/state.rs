//! A run of the hybrid as plain data.

use rand_pcg::Pcg64Mcg;

use super::{Burst, Growth, Method, Stage, TemperatureControl, greedy, is_provable};
use crate::eval::guides::Columns;
use crate::search::stats::MAX_COUNT;
use crate::shop::{MAX_JOBS, Problem};

/// Raise this whenever a seed leads the hybrid elsewhere: older saved runs then go on from their
/// front, since their state no longer fits.
pub(crate) const HYBRID_REVISION: u32 = 4;

/// All that decides how a run of the hybrid goes on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct HybridState {
    pub run: u64,
    pub generator: Pcg64Mcg,
    pub step: u64,
    /// The steps that count against the budget: none do while the temperature is held.
    pub spent: u64,
    pub budget: u64,
    pub chains: usize,
    pub control: TemperatureControl,
    pub stage: Stage,
    pub bursts: Vec<Burst>,
    /// The burst that was last worked on. All before it are over.
    pub active: usize,
}

impl HybridState {
    pub fn is_sound(&self, problem: &Problem) -> bool {
        let is_sound = |burst: &Burst| {
            let numbers = [burst.temperature, burst.cost.slope, self.control.heat];
            problem.check(&burst.order).is_ok()
                && match &burst.method {
                    Method::Construct(construction) => {
                        construction.unplaced < problem.jobs() && construction.reach <= MAX_JOBS
                    }
                    Method::Anneal(annealing) => {
                        annealing.lambda.is_normal() && annealing.lambda > 0.0
                    }
                    Method::Greedy => greedy::suits(problem),
                    Method::Grow(_, MAX_COUNT..) => false,
                    Method::Grow(Growth::Beam(plan), _) => {
                        plan.is_sound(problem) && Columns::fit(problem)
                    }
                    Method::Grow(Growth::Proof(_), _) => is_provable(problem),
                }
                && burst.batches < MAX_COUNT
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
