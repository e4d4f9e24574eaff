//! Anneals an order round jobs that must keep their places.

use super::burst::Neighbourhood;
use super::plan::{Findings, LANES, TemperatureControl};
use super::rounds::{CHAINS, COOLED, Planner};
use super::specialist::Specialist;
use super::ties::break_ties_round;
use super::weighted_sum::{WeightedSum, mean_time, slope};
use crate::eval::Evaluator;
use crate::search::random::generator;
use crate::search::{Front, Settings, Solution, Stats};
use crate::shop::Problem;

/// Between two looks at `is_stopped`.
const SLICE: u64 = 20_000;

/// `free` has the positions that may change, rising. Its steps are a part of the hybrid's usual.
pub(crate) fn search_round(
    problem: &Problem,
    settings: &Settings,
    order: &[usize],
    free: &[usize],
    is_stopped: impl Fn() -> bool,
) -> Front {
    let (mut front, mut stats) = (Front::of(problem), Stats::new());
    front.add(Solution::new(problem.evaluate_jobs(order), order, 0));
    if free.len() < 2 {
        return front;
    }
    let evaluator = Evaluator::new(problem, settings.simd);
    let specialist = Specialist::new(problem, &evaluator, settings.simd);
    let mut neighbourhood = Neighbourhood::new(evaluator, specialist, problem.units().value(1));
    neighbourhood.load(order);
    neighbourhood.free = free.to_vec();
    let budget =
        (settings.hybrid_run_steps(problem) / 4).min(20 * (free.len() as u64).pow(3) + 5_000);
    let generator = &mut generator(settings.seed, 0);
    for weight in CHAINS {
        let cost = WeightedSum { weight, slope: slope(&front, problem) };
        let (chains, mean_time) = (CHAINS.len(), mean_time(problem));
        let mut planner = Planner {
            problem,
            front: &front,
            generator,
            chains,
            budget,
            spent: 0,
            batch_cost: 1.0,
            mean_time,
        };
        let mut burst =
            planner.burst(order, cost, budget.div_ceil((LANES * chains) as u64), [1.0, COOLED]);
        let (control, findings) = (
            TemperatureControl { heat: 1.0, held: false },
            &mut Findings { front: &mut front, stats: &mut stats, run: 0 },
        );
        while !burst.is_over() && !is_stopped() {
            burst.advance(SLICE, control, &mut neighbourhood, findings);
        }
    }
    let pinned =
        Vec::from_iter((0..order.len()).filter(|position| free.binary_search(position).is_err()));
    break_ties_round(problem, &mut front, budget, &pinned);
    front
}
