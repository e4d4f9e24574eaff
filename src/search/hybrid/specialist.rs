//! The bursts that do not anneal: beams, iterated greedy and the proof.
//!
//! Their work is counted in the batches that would take as long, by a model that is the same on
//! every CPU. A beam or a proof is too large to save, so a burst keeps only how far it has come,
//! and one that is resumed works its way back there.

use std::sync::{Arc, OnceLock};

use rand::Rng;

use super::beam::Beam;
use super::greedy;
use super::plan::{Burst, Findings, Growth, LANES, Method};
use super::proof::Proof;
use crate::eval::guides::{Columns, Insertions};
use crate::eval::{Evaluator, SimdLevel};
use crate::search::Solution;
use crate::search::metropolis::takes_worse;
use crate::search::random::unit;
use crate::shop::Problem;

/// The modelled nanoseconds of working back between two chances to stop.
const CATCHING_UP: f64 = 5e6;

#[derive(Clone)]
enum Work {
    Beam(Box<Beam>),
    Proof(Box<Proof>),
}

#[derive(Clone)]
pub(super) struct Specialist {
    problem: Problem,
    simd: SimdLevel,
    /// A model of the nanoseconds that a batch of annealing takes.
    pub batch_cost: f64,
    columns: Arc<OnceLock<Columns>>,
    insertions: Insertions,
    /// With its plan, its turns so far, and the work that they took.
    under_way: Option<(Growth, u64, f64, Work)>,
}

impl Specialist {
    pub fn new(problem: &Problem, evaluator: &Evaluator, simd: SimdLevel) -> Self {
        let batch_cost = 350.0 + 0.18 * evaluator.estimated_wide_cost(LANES);
        Self {
            problem: problem.clone(),
            simd,
            batch_cost,
            columns: Arc::default(),
            insertions: Insertions::default(),
            under_way: None,
        }
    }

    /// Takes one turn of a burst, and returns the steps that it counts as. `None` if it is still
    /// working its way back.
    pub fn take_turn(
        &mut self,
        burst: &mut Burst,
        heat: f64,
        findings: &mut Findings<'_>,
    ) -> Option<u64> {
        let (batches, is_over) = match &mut burst.method {
            Method::Grow(growth, turns) => {
                let (batches, found) = self.go_on(growth, *turns, findings)?;
                *turns += 1;
                if let Some(best) =
                    burst.cost.best(found.iter().flatten(), |solution| solution.objectives)
                {
                    burst.order = best.order.to_vec();
                }
                (batches, found.is_some())
            }
            _ => (self.iterate(burst, heat, findings), false),
        };
        // A replay finds its place by the count of steps, so no burst may end between two counts.
        let batches = batches.max(is_over.into()).min(burst.batches);
        burst.batches = if is_over { 0 } else { burst.batches - batches };
        if burst.batches == 0 {
            self.under_way = None;
        }
        findings.stats.count_unseen_batches(batches, LANES);
        Some(batches * LANES as u64)
    }

    fn iterate(&mut self, burst: &mut Burst, heat: f64, findings: &mut Findings<'_>) -> u64 {
        let (problem, mut order) = (&self.problem, burst.order.clone());
        let columns = self.columns.get_or_init(|| Columns::new(problem, self.simd));
        let passes =
            greedy::iterate(&mut order, columns, &mut self.insertions, &mut burst.generator);
        let (before, after) = (problem.evaluate_jobs(&burst.order), problem.evaluate_jobs(&order));
        findings.front.add(Solution::new(after, &order, findings.run));
        let (rise, draw) =
            (after.makespan as f64 - before.makespan as f64, unit(burst.generator.next_u64()));
        if rise <= 0.0 || takes_worse(rise, burst.temperature * heat, draw) {
            burst.order = order;
        }
        ((passes + 1) as f64 * greedy::pass_cost(problem) / self.batch_cost).ceil() as u64
    }

    /// Takes the turn after `taken`. Returns the batches that it counts as, and at the end what was found.
    fn go_on(
        &mut self,
        growth: &Growth,
        taken: u64,
        findings: &mut Findings<'_>,
    ) -> Option<(u64, Option<Vec<Solution>>)> {
        let problem = &self.problem;
        let columns = || self.columns.get_or_init(|| Columns::new(problem, self.simd));
        self.under_way.take_if(|(own, turns, ..)| own != growth || *turns > taken);
        let (_, turns, cost, work) = self.under_way.get_or_insert_with(|| {
            let work = match growth {
                Growth::Beam(plan) => Work::Beam(Box::new(Beam::new(*plan, columns()))),
                Growth::Proof(points) => Work::Proof(Box::new(Proof::new(problem, points))),
            };
            (growth.clone(), 0, 0.0, work)
        });
        let (mut before, mut orders) = (*cost, None);
        let pause = *cost + CATCHING_UP;
        while *turns <= taken && orders.is_none() {
            if *cost > pause {
                return None;
            }
            (before, *turns) = (*cost, *turns + 1);
            match (&mut *work, growth) {
                (Work::Beam(beam), Growth::Beam(plan)) => {
                    *cost += beam.advance(columns()) as f64 * plan.node_cost(problem);
                    orders = beam.is_over(columns()).then(|| beam.orders(columns()));
                }
                (Work::Proof(proof), _) => {
                    *cost += proof.advance(problem);
                    orders = proof.is_hopeless().then(Vec::new);
                    if proof.is_complete() {
                        orders = Some(proof.orders(problem).collect());
                        findings.front.mark_proven();
                    }
                }
                _ => {}
            }
        }
        let solution =
            |order: &Vec<usize>| Solution::new(problem.evaluate_jobs(order), order, findings.run);
        let found = orders.map(|orders| orders.iter().map(solution).collect::<Vec<_>>());
        found.iter().flatten().for_each(|solution| findings.front.add(solution.clone()));
        Some(((*cost / self.batch_cost) as u64 - (before / self.batch_cost) as u64, found))
    }
}
