//! Plans the beams that seed the front: narrow ones of every kind, and then wide ones of those that paid.

use super::beam::BeamPlan;
use super::plan::{Burst, Growth, Method};
use super::rounds::{CHAINS, Planner};
use super::weighted_sum::{WeightedSum, slope};
use crate::eval::guides::Columns;

/// The kinds of beam that grow forwards: each one's lean, its weight on idle time, and its chain.
const FORWARD: [(f64, f64, usize); 6] =
    [(0.0, 0.6, 3), (0.0, 1.0, 3), (0.0, 1.6, 3), (0.3, 1.0, 2), (1.0, 1.0, 1), (3.0, 1.0, 0)];
/// Setups count as idle time, and the longer they are the more that tells.
const FOR_DELAYS: [(f64, f64, usize); 4] =
    [(3.0, 2.5, 0), (3.0, 6.0, 0), (3.0, 15.0, 0), (0.3, 3.0, 2)];
/// Weights on idle time. The more jobs there are to a machine, the less it should count.
const TWO_SIDED: [f64; 4] = [0.01, 0.05, 0.25, 1.5];
/// Shares of a run: that of each probe, and that of the wide beam for each weight.
const PROBE: f64 = 0.004;
const WIDE: [(f64, f64); 4] = [(0.0, 0.08), (1.0, 0.08), (CHAINS[1], 0.04), (CHAINS[2], 0.04)];
/// A narrower beam is no better than the first orders.
const NARROWEST: f64 = 2.0;

impl Planner<'_> {
    /// Beams know nothing of weights, and those of two sides nothing of release dates or setups.
    fn kinds_of_beam(&self) -> Vec<(f64, BeamPlan)> {
        let forward = |&(lean, idle, chain): &(f64, f64, usize)| {
            (CHAINS[chain], BeamPlan { width: 1, idle, lean, to_beat: None })
        };
        let mut kinds: Vec<_> = match self.problem.instance().has_delays() {
            true => FOR_DELAYS.iter().map(forward).collect(),
            false => TWO_SIDED
                .map(|idle| (0.0, BeamPlan { width: 1, idle, lean: 0.0, to_beat: Some(0) }))
                .into(),
        };
        kinds.retain(|_| self.makespan_is_open());
        kinds.extend(
            FORWARD
                .iter()
                .map(forward)
                .filter(|(weight, _)| *weight == CHAINS[0] || self.weights_are_equal()),
        );
        kinds.retain(|_| Columns::fit(self.problem));
        kinds
    }

    fn weights_are_equal(&self) -> bool {
        self.problem.weights().windows(2).all(|pair| pair[0] == pair[1])
    }

    fn beam(&mut self, (weight, plan): (f64, BeamPlan), share: f64) -> Option<Burst> {
        let (cost, level) = (
            WeightedSum { weight, slope: slope(self.front, self.problem) },
            self.problem.jobs() as f64 * plan.node_cost(self.problem),
        );
        let width = (self.affordable(share) * self.batch_cost / level)
            .min(BeamPlan::widest(self.problem) as f64)
            .floor();
        let (batches, to_beat) = (
            (width * level / self.batch_cost) as u64 + 2,
            plan.to_beat.map(|_| self.front.points()[0][0]),
        );
        let method =
            Method::Grow(Growth::Beam(BeamPlan { width: width as usize, to_beat, ..plan }), 0);
        (width >= NARROWEST).then(|| Burst {
            method,
            ..self.burst(cost.best_of(self.front).order(), cost, batches, [1.0; 2])
        })
    }

    pub fn probe(&mut self) -> Vec<Burst> {
        let probes = self.kinds_of_beam().into_iter().filter_map(|kind| self.beam(kind, PROBE));
        probes.collect()
    }

    /// For the makespan and for each chain's weights, the kind of beam that did best.
    pub fn widen(&mut self, probes: &[Burst]) -> Vec<Burst> {
        let slope = slope(self.front, self.problem);
        let results: Vec<_> = probes
            .iter()
            .filter_map(|probe| match probe.method {
                Method::Grow(Growth::Beam(plan), _) => {
                    Some((plan, self.problem.evaluate_jobs(&probe.order)))
                }
                _ => None,
            })
            .collect();
        let is_open = self.makespan_is_open();
        let mut chosen: Vec<((f64, BeamPlan), f64)> = Vec::new();
        for (weight, share) in WIDE {
            let suits = |(plan, _): &&(BeamPlan, _)| {
                if weight == 0.0 {
                    is_open
                } else {
                    plan.to_beat.is_none() && self.weights_are_equal()
                }
            };
            let best = WeightedSum { weight, slope }
                .best(results.iter().rev().filter(suits), |result| result.1);
            if let Some(&(mut plan, _)) = best {
                // A kind that did best at two weights is tried with two settings.
                while chosen.iter().any(|own| own.0.1 == plan) {
                    plan.idle *= 1.3;
                }
                chosen.push(((weight, plan), share));
            }
        }
        chosen.into_iter().filter_map(|(kind, share)| self.beam(kind, share)).collect()
    }
}
