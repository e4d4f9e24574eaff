//! Plans the rounds that fill the gaps of the front.

use rand::Rng;

use super::plan::{Burst, LANES};
use super::rounds::{ANNEALING, CHAINS, Planner, between};
use super::weighted_sum::{WeightedSum, slope};
use crate::search::random::below;
use crate::search::{Front, Solution};
use crate::shop::Move;

/// Filling rounds shrink, and their bursts start colder, from the first value to the second.
const FILLING_ROUND: [f64; 2] = [0.015, 0.001];
const FILLING_HEAT: [f64; 2] = [0.17, 0.035];
const FILLING_COOLED: f64 = 0.08;
/// The filling bursts that take a weight at random instead of aiming at a gap.
const ROAMING: f64 = 0.2;

const SWEEPS_A_SHAKE: usize = 2;
const MOST_SHAKES: usize = 4;

impl Planner<'_> {
    /// Ever colder and shorter bursts from points of the front, ending as Pareto local search.
    pub fn fill(&mut self) -> Vec<Burst> {
        let (front, slope) = (self.front, slope(self.front, self.problem));
        let share = ((self.progress() - ANNEALING) / (1.0 - ANNEALING)).min(1.0);
        let hot = between(FILLING_HEAT, share);
        let lengths = self.batches(between(FILLING_ROUND, share), 2 * self.chains);
        let burst = |batches| {
            let (start, weight) = if front.points().len() < 3 || self.chance() < ROAMING {
                // Overshooting sends three in ten to the makespan end, which is the hardest.
                let weight = (1.4 * self.chance() - 0.4).clamp(CHAINS[0], CHAINS[3]);
                (WeightedSum { weight, slope }.best_of(front), weight)
            } else {
                self.at_a_gap(front, slope)
            };
            let order = self.shaken(start.order(), batches);
            self.burst(&order, WeightedSum { weight, slope }, batches, [hot, hot * FILLING_COOLED])
        };
        lengths.map(burst).collect()
    }

    /// A burst with the steps to try every move many times would only circle one local optimum,
    /// so it may begin a few random moves away.
    fn shaken(&mut self, order: &[usize], batches: u64) -> Vec<usize> {
        let (mut order, jobs) = (order.to_vec(), order.len());
        let affordable =
            (batches as usize * LANES / (SWEEPS_A_SHAKE * jobs * jobs)).min(MOST_SHAKES);
        for _ in 0..below(affordable + 1, self.generator.next_u32()) {
            let [from, to] = [0; 2].map(|_| below(jobs, self.generator.next_u32()));
            Move::insert(from, to).apply(&mut order);
        }
        order
    }

    /// One end of a gap, drawn by its width, and the weight that aims straight at the front there.
    fn at_a_gap<'f>(&mut self, front: &'f Front, slope: f64) -> (&'f Solution, f64) {
        let (points, gaps) = (front.points(), front.points().len() - 1);
        let extent = |from: usize, to: usize| {
            (
                (points[to][0] - points[from][0]) as f64,
                (points[from][1] - points[to][1]) as f64 / slope,
            )
        };
        let width = |gap: usize| libm::hypot(extent(gap, gap + 1).0, extent(gap, gap + 1).1);
        let mut left = self.chance() * (0..gaps).map(width).sum::<f64>();
        let gap = (0..gaps).find(|&gap| {
            left -= width(gap);
            left <= 0.0
        });
        // The neighbouring gaps smooth the direction.
        let (gap, around) = (gap.unwrap_or(0), gaps / 50);
        let (across, down) = extent(gap.saturating_sub(around), gaps.min(gap + 1 + around));
        (&front.solutions()[gap + below(2, self.generator.next_u32())], across / (across + down))
    }
}
