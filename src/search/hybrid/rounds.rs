//! Plans each round of bursts from the front and from how much of the run is spent.
//!
//! The constants were chosen by factorial experiments over shops of 20 to 200 jobs and both
//! objectives. Each is a share of the run or a multiple of a melting point, so none has a unit.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::greedy;
use super::phase::Stage;
use super::plan::{Annealing, Burst, Construction, LANES, Method};
use super::weighted_sum::{WeightedSum, slope, usual_slope};
use crate::search::Front;
use crate::search::random::{below, unit};
use crate::shop::Problem;

/// The weights of a team's chains. The outer two keep a trace of the other objective, for ties.
/// On a steep front, any more than a trace of makespan would keep the last from the least total.
pub(super) const CHAINS: [f64; 4] = [0.005, 0.28, 0.62, 0.997];
/// The most of a run that construction may take.
const CONSTRUCTION: f64 = 0.05;
/// The share of a run by which the chains have cooled, and how far.
pub(super) const ANNEALING: f64 = 0.75;
pub(super) const COOLED: f64 = 0.08;
const ANNEALING_ROUND: f64 = 0.01;
/// A chain that is this many temperatures behind another, by its own weights, starts from that one.
const OUTCLASSED: f64 = 2.0;

/// The share of rounds in which iterated greedy gets a turn that it has not earned.
const GREEDY_TURNS: f64 = 0.2;
/// Its temperatures, and by how many of them it may lag before it restarts from the best.
const GREEDY_HEAT: [f64; 2] = [0.4, 0.2];
const GREEDY_LAG: f64 = 8.0;

pub(super) struct Planner<'a> {
    pub problem: &'a Problem,
    pub front: &'a Front,
    pub generator: &'a mut Pcg64Mcg,
    pub chains: usize,
    pub budget: u64,
    pub spent: u64,
    /// In modelled nanoseconds.
    pub batch_cost: f64,
    pub mean_time: f64,
}

pub(super) fn between([start, end]: [f64; 2], share: f64) -> f64 {
    start * libm::pow(end / start, share)
}

impl Planner<'_> {
    pub fn progress(&self) -> f64 {
        self.spent as f64 / self.budget as f64
    }

    pub fn makespan_is_open(&self) -> bool {
        self.front.points()[0][0] > self.front.makespan_bound()
    }

    pub fn chance(&mut self) -> f64 {
        unit(self.generator.next_u64())
    }

    /// The batches of each of `count` bursts that take `share` of the run, or what is left of it.
    pub fn batches(&self, share: f64, count: usize) -> impl Iterator<Item = u64> + use<> {
        let left = self.budget.saturating_sub(self.spent).div_ceil(LANES as u64).max(1);
        // Starting a burst on a long order costs as much as several batches.
        let least = (count * (self.problem.jobs() / 200).clamp(1, 32)) as u64;
        let planned = (self.budget as f64 * share) as u64 / LANES as u64;
        let (all, count) = (planned.max(least).min(left), count as u64);
        (0..count).map(move |index| (all + count - 1 - index) / count)
    }

    /// The batches in a share of the run, or in what is left of it.
    pub fn affordable(&self, share: f64) -> f64 {
        (self.budget as f64 * share).min(self.budget.saturating_sub(self.spent) as f64)
            / LANES as f64
    }

    pub fn burst(
        &mut self,
        order: &[usize],
        cost: WeightedSum,
        batches: u64,
        [hot, cold]: [f64; 2],
    ) -> Burst {
        let melting_point = cost.melting_point(self.problem, self.mean_time, order);
        let annealing = Annealing {
            cursor: below(order.len(), self.generator.next_u32()),
            lambda: libm::pow(cold / hot, 1.0 / batches.max(1) as f64),
        };
        Burst {
            method: Method::Anneal(annealing),
            order: order.to_vec(),
            cost,
            generator: Pcg64Mcg::seed_from_u64(self.generator.next_u64()),
            batches,
            temperature: melting_point * hot,
        }
    }

    /// Where the run cannot afford every position for every job, jobs try only the last few.
    pub fn construct(&mut self, orders: &[Vec<usize>; 2]) -> Vec<Burst> {
        let jobs = self.problem.jobs();
        let reach = ((self.budget as f64 * CONSTRUCTION) as usize / (self.chains * jobs)).min(1024);
        let weights = CHAINS.into_iter().cycle().take(self.chains);
        let chain = |weight| {
            let (order, cost) = (
                &orders[usize::from(weight > CHAINS[0])],
                WeightedSum { weight, slope: usual_slope(self.problem) },
            );
            Burst {
                method: Method::Construct(Construction {
                    unplaced: if reach > 0 { jobs - 1 } else { 0 },
                    reach,
                }),
                ..self.burst(order, cost, 0, [1.0; 2])
            }
        };
        weights.map(chain).collect()
    }

    /// A round of annealing or filling, after one in the stage `last`.
    pub fn improve(&mut self, last: Stage, last_round: &[Burst]) -> (Stage, Vec<Burst>) {
        let (cooling_from, least_before, last_round) = match last {
            Stage::Anneal(cooling_from, least_makespan) => {
                (cooling_from, least_makespan, last_round)
            }
            Stage::Fill(cooling_from) => (cooling_from, 0, &[][..]),
            _ => (self.spent, 0, &[][..]),
        };
        // A reheat takes the run back to its start.
        let cooling_from = cooling_from.min(self.spent);
        if self.progress() >= ANNEALING {
            return (Stage::Fill(cooling_from), self.fill());
        }
        let (greedy, chains): (Vec<_>, Vec<_>) =
            last_round.iter().partition(|burst| burst.method == Method::Greedy);
        let mut bursts = self.anneal(&chains, cooling_from as f64 / self.budget as f64);
        bursts.extend(self.greedy(&greedy, least_before));
        (Stage::Anneal(cooling_from, self.front.points()[0][0]), bursts)
    }

    /// It goes on while it lowers the makespan, and otherwise gets one round in several.
    fn greedy(&mut self, last: &[&Burst], least_before: u64) -> Vec<Burst> {
        let (best, cost) = (&self.front.solutions()[0], WeightedSum { weight: 0.0, slope: 1.0 });
        let pays = |burst: &&Burst| {
            self.problem.evaluate_jobs(&burst.order).makespan == best.objectives.makespan
                && best.objectives.makespan < least_before
        };
        let has_turn = last.iter().any(pays) || self.chance() < GREEDY_TURNS;
        let is_wanted = has_turn && greedy::suits(self.problem) && self.makespan_is_open();
        let count = if is_wanted { self.chains / 2 } else { 0 };
        let heat = between(GREEDY_HEAT, self.progress() / ANNEALING);
        let lengths = self.batches(ANNEALING_ROUND / 2.0, count.max(1)).take(count);
        let burst = |(index, batches): (usize, u64)| {
            let burst = Burst {
                method: Method::Greedy,
                ..self.burst(best.order(), cost, batches, [heat; 2])
            };
            let keeps_up = |own: &&&Burst| {
                (self.problem.evaluate_jobs(&own.order).makespan as f64)
                    < best.objectives.makespan as f64 + GREEDY_LAG * burst.temperature
            };
            Burst {
                order: last
                    .get(index)
                    .filter(keeps_up)
                    .map_or(burst.order.clone(), |own| own.order.clone()),
                ..burst
            }
        };
        lengths.enumerate().map(burst).collect()
    }

    /// The chains go on from where they stand, or else begin at the front's best for their weight.
    fn anneal(&mut self, chains: &[&Burst], began: f64) -> Vec<Burst> {
        let slope = slope(self.front, self.problem);
        let heat = [self.progress(), self.progress() + ANNEALING_ROUND].map(|share| {
            between(
                [1.0, COOLED],
                (share - began).max(0.0) / (ANNEALING - began).max(ANNEALING_ROUND),
            )
        });
        let ends: Vec<_> = chains
            .iter()
            .map(|chain| (&chain.order[..], self.problem.evaluate_jobs(&chain.order)))
            .collect();
        let lengths = self.batches(ANNEALING_ROUND, self.chains);
        let chain = |(index, batches): (usize, u64)| {
            let cost = WeightedSum { weight: CHAINS[index % CHAINS.len()], slope };
            let (Some(own), Some(best)) = (ends.get(index), cost.best(&ends, |end| end.1)) else {
                return self.burst(cost.best_of(self.front).order(), cost, batches, heat);
            };
            let burst = self.burst(own.0, cost, batches, heat);

            let outclassed = cost.rise()(best.1, own.1) > OUTCLASSED * burst.temperature;
            if outclassed { Burst { order: best.0.to_vec(), ..burst } } else { burst }
        };
        lengths.enumerate().map(chain).collect()
    }
}
