//! Plans each round of bursts from the front and from how much of the run is spent.
//!
//! The constants were chosen by factorial experiments over shops of 20 to 200 jobs and both
//! objectives. Each is a share of the run or a multiple of a melting point, so none has a unit.

use std::cmp::Reverse;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::greedy;
use super::plan::{Burst, LANES, Method};
use super::proof::MOST_JOBS;
use super::weighted_sum::{WeightedSum, slope, usual_slope};
use crate::search::random::{below, unit};
use crate::search::{Front, Solution};
use crate::shop::{Move, Problem};

/// The weights of a team's chains. The outer two keep a trace of the other objective, for ties.
pub(super) const CHAINS: [f64; 4] = [0.005, 0.28, 0.62, 0.97];
/// The most of a run that construction may take.
const CONSTRUCTION: f64 = 0.05;
/// The share of a run by which the chains have cooled, and how far.
const ANNEALING: f64 = 0.75;
pub(super) const COOLED: f64 = 0.08;
const ANNEALING_ROUND: f64 = 0.01;
/// A chain that is this many temperatures behind another, by its own weights, starts from that one.
const OUTCLASSED: f64 = 2.0;
/// Filling rounds shrink, and their bursts start colder, from the first value to the second.
const FILLING_ROUND: [f64; 2] = [0.015, 0.001];
const FILLING_HEAT: [f64; 2] = [0.17, 0.035];
const FILLING_COOLED: f64 = 0.08;
/// The filling bursts that take a weight at random instead of aiming at a gap.
const ROAMING: f64 = 0.2;

/// The share of rounds in which iterated greedy gets a turn that it has not earned.
const GREEDY_TURNS: f64 = 0.2;
/// Its temperatures, and by how many of them it may lag before it restarts from the best.
const GREEDY_HEAT: [f64; 2] = [0.4, 0.2];
const GREEDY_LAG: f64 = 8.0;

const SWEEPS_A_SHAKE: usize = 2;
const MOST_SHAKES: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Construct,
    Prove,
    Probe,
    Beam,
    Anneal,
    Fill,
}

impl Phase {
    /// Those that a run shows: a probe is a narrow beam, and only a small shop is proved.
    pub fn shown(problem: &Problem) -> [Self; 4] {
        [
            Self::Construct,
            if problem.jobs() <= MOST_JOBS { Self::Prove } else { Self::Beam },
            Self::Anneal,
            Self::Fill,
        ]
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Construct => "construct",
            Self::Prove => "prove",
            Self::Probe | Self::Beam => "beam",
            Self::Anneal => "anneal",
            Self::Fill => "fill",
        }
    }
}

pub(super) struct Planner<'a> {
    pub problem: &'a Problem,
    pub front: &'a Front,
    pub generator: &'a mut Pcg64Mcg,
    pub chains: usize,
    pub budget: u64,
    pub spent: u64,
    /// In modelled nanoseconds.
    pub batch_cost: f64,
    /// A bound on the makespan.
    pub least_possible: u64,
    pub mean_time: f64,
}

/// Longest job first, which suits the makespan; and most urgent first, which suits the total.
pub(super) fn starting_orders(problem: &Problem) -> [Vec<usize>; 2] {
    let lengths: Vec<u64> = problem.instance().rows().map(|times| times.iter().sum()).collect();
    let mut orders = [0, 1].map(|_| (0..problem.jobs()).collect::<Vec<_>>());
    orders[0].sort_by_key(|&job| Reverse(lengths[job]));
    orders[1].sort_by_key(|&job| {
        problem.due()[job].max(problem.instance().release(job)).saturating_add(lengths[job])
    });
    orders
}

fn between([start, end]: [f64; 2], share: f64) -> f64 {
    start * libm::pow(end / start, share)
}

impl Planner<'_> {
    pub fn progress(&self) -> f64 {
        self.spent as f64 / self.budget as f64
    }

    pub fn makespan_is_open(&self) -> bool {
        self.front.points()[0][0] > self.least_possible
    }

    fn chance(&mut self) -> f64 {
        unit(self.generator.next_u64())
    }

    /// The batches of each of `count` bursts that take `share` of the run, or what is left of it.
    fn batches(&self, share: f64, count: usize) -> impl Iterator<Item = u64> + use<> {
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
        Burst {
            method: Method::Anneal,
            turns: 0,
            order: order.to_vec(),
            cost,
            cursor: below(order.len(), self.generator.next_u32()),
            generator: Pcg64Mcg::seed_from_u64(self.generator.next_u64()),
            unplaced: 0,
            reach: 0,
            batches,
            temperature: melting_point * hot,
            lambda: libm::pow(cold / hot, 1.0 / batches.max(1) as f64),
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
                unplaced: if reach > 0 { jobs - 1 } else { 0 },
                reach,
                ..self.burst(order, cost, 0, [1.0; 2])
            }
        };
        weights.map(chain).collect()
    }

    /// A round of annealing or filling. `began` is the share of the run that was spent before the first.
    pub fn improve(
        &mut self,
        phase: Phase,
        last_round: &[Burst],
        began: f64,
        least_before: u64,
    ) -> (Phase, Vec<Burst>) {
        if self.progress() >= ANNEALING {
            return (Phase::Fill, self.fill());
        }
        let (greedy, chains): (Vec<_>, Vec<_>) = last_round
            .iter()
            .filter(|_| phase == Phase::Anneal)
            .partition(|burst| burst.method == Method::Greedy);
        let mut bursts = self.anneal(&chains, began);
        bursts.extend(self.greedy(&greedy, least_before));
        (Phase::Anneal, bursts)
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

    /// Ever colder and shorter bursts from points of the front, ending as Pareto local search.
    fn fill(&mut self) -> Vec<Burst> {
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
