//! The paper's experiment: SA against PSA on the same trajectories.

use std::collections::BTreeMap;
use std::time::Instant;

use super::driver::{Driver, unobserved, up_to};
use super::{Budget, steps_between_checks};
use crate::pareto::hypervolume;
use crate::search::{Algorithm, Front, Search, Settings};
use crate::shop::Problem;

pub(crate) const PAPER_RUNS: u64 = 10;
/// In the steps between two checks: long enough that neither finds the caches cold.
const TURN: u64 = 16;

#[derive(Debug, thiserror::Error)]
#[error("SA and PSA parted ways in run {run} on {instance}; this is a bug in flowanneal")]
pub(crate) struct Divergence {
    instance: String,
    run: u64,
}

/// Sums over instances of one size. Pairs are SA's and then PSA's.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    pub instances: usize,
    pub points: [usize; 2],
    /// SA's points that one of PSA's dominates.
    pub dominated: usize,
    evaluations: [u64; 2],
    seconds: [f64; 2],
    gain: f64,
}

impl Tally {
    pub fn slpr(&self) -> f64 {
        self.evaluations[1] as f64 / self.evaluations[0] as f64
    }

    pub fn speedup0(&self) -> f64 {
        self.seconds[0] / self.seconds[1]
    }

    pub fn speedup1(&self) -> f64 {
        self.speedup0() * self.slpr()
    }

    pub fn gain_percent(&self) -> f64 {
        100.0 * self.gain / self.instances as f64
    }
}

/// Tallies by jobs and machines.
#[derive(Debug, Default)]
pub(crate) struct Comparison(pub BTreeMap<(usize, usize), Tally>);

impl Comparison {
    /// SA and PSA take turns on this thread, so that both meet the same machine. They are level
    /// after every turn, so a comparison that has to stop is still a fair one.
    pub fn add(
        &mut self,
        problem: &Problem,
        settings: &Settings,
        runs: u64,
        budget: &Budget,
        started: Instant,
    ) -> Result<(), Divergence> {
        let tally = self.0.entry((problem.jobs(), problem.instance().machines())).or_default();
        let mut searches = [Algorithm::Sa, Algorithm::Psa]
            .map(|algorithm| Search::new(problem, Settings { algorithm, ..*settings }, 0));
        let turn = TURN * steps_between_checks(&searches[0]);
        let unlimited = Budget::default();
        for run in (0..runs).take_while(|&run| run == 0 || !budget.is_spent(started)) {
            let [sa, psa] = &mut searches;
            let mut take_turn = |side: usize, search: &mut Search, steps: u64| {
                let began = Instant::now();
                Driver { steps: Some(steps), ..Driver::new(&unlimited, began) }.drive(
                    search,
                    up_to(run + 1),
                    unobserved,
                );
                tally.seconds[side] += began.elapsed().as_secs_f64();
            };
            loop {
                let goal = psa.stats().steps() + turn;
                take_turn(1, psa, goal);
                take_turn(0, sa, psa.stats().steps());
                if psa.run_is_over() || budget.is_spent(started) {
                    break;
                }
            }
            let [sa, psa] = &searches;
            if (sa.fingerprint(), sa.order()) != (psa.fingerprint(), psa.order()) {
                return Err(Divergence {
                    instance: problem.instance().name().to_owned(),
                    run: run + 1,
                });
            }
        }
        for (side, search) in searches.iter().enumerate() {
            tally.evaluations[side] += search.stats().evaluations();
            tally.points[side] += search.front().points().len();
        }
        let [sa, psa] = searches.each_ref().map(Search::front);
        tally.dominated += sa.points().iter().filter(|&&point| psa.beats(point)).count();
        tally.gain += gain(sa, psa);
        tally.instances += 1;
        Ok(())
    }
}

/// PSA's extra hypervolume, against 120% of the worst values in both fronts. Where the worst is 0
/// that coordinate is the same for every point, so any positive reference gives the same ratio.
fn gain(sa: &Front, psa: &Front) -> f64 {
    let reference = [0, 1].map(|coordinate| {
        let worst = sa.points().iter().chain(psa.points()).map(|point| point[coordinate]).max();
        (1.2 * worst.unwrap_or(0) as f64).max(1.0)
    });
    hypervolume(psa.points(), reference) / hypervolume(sa.points(), reference) - 1.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Solution;
    use crate::shop::Objectives;

    #[test]
    fn without_tardiness_the_gain_is_that_in_makespan() {
        let only = |makespan| {
            let mut front = Front::new();
            front.add(Solution::new(Objectives { makespan, total: 0 }, &[0], 0));
            front
        };
        assert!((gain(&only(100), &only(98)) - 0.1).abs() < 1e-12);
        assert_eq!(gain(&only(0), &only(0)), 0.0);
    }
}
