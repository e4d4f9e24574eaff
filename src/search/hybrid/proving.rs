//! Plans the attempt to prove a small shop's front.

use super::plan::{Burst, Growth, Method};
use super::rounds::{CHAINS, COOLED, Planner};
use super::weighted_sum::{WeightedSum, slope};

/// The share of a run that a proof may take: if it is likely to end in that time, and if not.
const SHARES: [f64; 2] = [0.8, 0.1];
/// The nanoseconds of an easy proof for 12 jobs. Each further job doubles them.
const EASY_PROOF: f64 = 3e7;

impl Planner<'_> {
    /// A short search first, since a proof goes the faster the better the points that it starts from.
    pub fn warm_up(&mut self) -> Vec<Burst> {
        let (slope, jobs) = (slope(self.front, self.problem), self.problem.jobs());
        let batches = (self.affordable(0.01) as u64).clamp(1, (jobs * jobs * jobs) as u64);
        let burst = |weight| {
            let cost = WeightedSum { weight, slope };
            self.burst(cost.best_of(self.front).order(), cost, batches, [1.0, COOLED])
        };
        [0.005, 0.15, 0.3, 0.5, 0.7, 0.97].map(burst).into()
    }

    pub fn prove(&mut self) -> Burst {
        let easy = EASY_PROOF * libm::exp2(self.problem.jobs() as f64 - 12.0);
        let share = SHARES[usize::from(self.affordable(SHARES[0]) * self.batch_cost < easy)];
        let (cost, batches) =
            (WeightedSum { weight: CHAINS[1], slope: 1.0 }, (self.affordable(share) as u64).max(1));
        Burst {
            method: Method::Grow(Growth::Proof(self.front.points().to_vec()), 0),
            ..self.burst(cost.best_of(self.front).order(), cost, batches, [1.0; 2])
        }
    }
}
