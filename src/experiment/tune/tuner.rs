//! Runs the race over threads and against the clock, and confirms its winner on fresh seeds.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::lattice::Lattice;
use super::race::Race;
use super::{Choices, Finding, Plan, TuneProgress, Tuning};
use crate::experiment::budget::on_threads;
use crate::experiment::statistics::mean;
use crate::experiment::trial::run_for;
use crate::experiment::{Budget, Interval, solve};
use crate::pareto::Yardstick;
use crate::search::{Algorithm, Cooling, Front, Settings, rounded, weighted_runs};
use crate::shop::Problem;

const USUAL_TIME: Duration = Duration::from_secs(20);
/// Shares of the time: at most this for the reference fronts, and the race until that.
const REFERENCES: f64 = 0.05;
const RACE_ENDS: f64 = 0.7;
/// The hybrid gets this many times a trial's steps for a reference front.
const REFERENCE_STEPS: u64 = 8;
/// The score that the centre must have, so that there is something to rank.
const LEAST_SCORE: f64 = 0.3;
/// Confirming takes its blocks from here on, which no race reaches.
const FRESH_BLOCKS: usize = 1_000_000;
const CONFIRMING_BLOCKS: usize = 64;
/// A smaller gain is not worth a change, however sure it is.
const LEAST_GAIN: f64 = 0.01;

#[derive(Clone, Debug)]
pub(crate) struct Tuner {
    /// At least one, each with the settings in force for it, which a winner must beat.
    pub shops: Vec<(Problem, Settings)>,
    /// For one solve.
    pub steps: u64,
    /// Holds the number of runs.
    pub runs: Option<u64>,
    pub choices: Choices,
}

/// A tuning under way.
struct Trials<'a> {
    tuner: &'a Tuner,
    budget: &'a Budget,
    started: Instant,
    yardsticks: Vec<Yardstick>,
    count: AtomicUsize,
    steps: AtomicU64,
}

impl Tuner {
    /// The settings in force, with the steps shared out as `solve` would.
    fn usual(&self, (problem, settings): &(Problem, Settings)) -> Plan {
        let runs = self.runs.unwrap_or(match settings.fills_time_limit {
            true => weighted_runs(problem, self.steps as f64),
            false => self.steps / settings.cooling.steps(),
        });
        Plan::sharing(self.steps, settings.cooling, runs)
    }

    /// The race starts here even if the settings in force are far off.
    fn calibrated(&self, (problem, settings): &(Problem, Settings)) -> Plan {
        let mut own = settings.with_rule(settings.rule(), problem);
        let [t0, tk] = settings.calibrated(problem);
        own.cooling = Cooling::new(t0, tk, own.cooling.length()).unwrap_or(own.cooling);
        self.usual(&(problem.clone(), own))
    }

    /// One plan for the family to start from: the geometric mean of its members'.
    fn centre(&self) -> Plan {
        let plans: Vec<_> = self.shops.iter().map(|shop| self.calibrated(shop)).collect();
        let middle = |part: fn(&Plan) -> f64| {
            mean(&plans.iter().map(|plan| part(plan).ln()).collect::<Vec<_>>()).exp()
        };
        let [t0, tk] = [middle(|plan| plan.cooling.t0()), middle(|plan| plan.cooling.tk())]
            .map(|t| rounded(t, 3));
        let cooling = Cooling::with_steps(t0, tk, 1).ok().filter(|_| plans.len() > 1);
        Plan::sharing(
            self.steps,
            cooling.unwrap_or(plans[0].cooling),
            middle(|plan| plan.runs as f64).round() as u64,
        )
    }

    /// It ends sooner than the budget's time limit if the race is decided.
    pub fn run(&self, budget: &Budget, report: impl Fn(TuneProgress) + Sync) -> Tuning {
        let budget =
            &Budget { time_limit: budget.time_limit.or(Some(USUAL_TIME)), ..budget.clone() };
        let lattice = Lattice {
            centre: self.centre(),
            steps: self.steps,
            varies_runs: self.runs.is_none(),
            choices: self.choices.clone(),
        };
        let (count, steps) = Default::default();
        let mut trials = Trials {
            tuner: self,
            budget,
            started: Instant::now(),
            yardsticks: Vec::new(),
            count,
            steps,
        };
        let (leader, candidates, finding) = on_threads(budget.thread_count(), || {
            let yardsticks = (0..self.shops.len())
                .into_par_iter()
                .map(|shop| trials.yardstick(shop, lattice.centre));
            trials.yardsticks = yardsticks.collect();
            let (leader, candidates) = trials.race(&lattice, &report);
            (
                leader,
                candidates,
                leader.map_or(Finding::Nothing, |leader| trials.confirm(leader, &report)),
            )
        });
        let each: Vec<_> = self.shops.iter().map(|shop| self.usual(shop)).collect();
        let before = each[0];
        Tuning {
            finding,
            plan: leader.filter(|_| finding.advises_change()).unwrap_or(before),
            before,
            is_before_shared: each.iter().all(|&plan| plan == before),
            candidates,
            trials: trials.count.into_inner(),
            steps_spent: trials.steps.into_inner(),
        }
    }
}

impl Trials<'_> {
    fn time_gone(&self) -> f64 {
        self.started.elapsed().div_duration_f64(self.budget.time_limit.unwrap_or(USUAL_TIME))
    }

    fn is_past(&self, share: f64) -> bool {
        self.budget.is_spent(self.started) || self.time_gone() >= share
    }

    fn progress(&self, racing: usize, leader: Option<Plan>) -> TuneProgress {
        TuneProgress {
            time_gone: self.time_gone().min(1.0),
            racing,
            trials: self.count.load(Ordering::Relaxed),
            leader,
        }
    }

    fn shop(&self, block: usize) -> usize {
        block % self.tuner.shops.len()
    }

    fn front(&self, plan: Plan, block: usize, until: f64) -> Option<Front> {
        let (problem, settings) = &self.tuner.shops[self.shop(block)];
        let seed = settings.seed.wrapping_add(block as u64);
        let settings = Settings { algorithm: Algorithm::Psa, seed, ..plan.applied_to(settings) };
        let time_limit = self.budget.time_limit.map(|limit| limit.mul_f64(until));
        let budget = Budget { time_limit, ..self.budget.clone() };
        let search = run_for(problem, settings, plan.steps(), &budget, self.started)?;
        self.count.fetch_add(1, Ordering::Relaxed);
        self.steps.fetch_add(plan.steps(), Ordering::Relaxed);
        Some(search.front().clone())
    }

    fn score(&self, plan: Plan, block: usize, until: f64) -> Option<f64> {
        Some(self.yardsticks[self.shop(block)].ratio(self.front(plan, block, until)?.points()))
    }

    fn yardstick(&self, shop: usize, centre: Plan) -> Yardstick {
        let (problem, settings) = &self.tuner.shops[shop];
        let hybrid = Settings { algorithm: Algorithm::Hybrid, hybrid_steps: None, ..*settings };
        let steps = hybrid.run_steps(problem).min(REFERENCE_STEPS.saturating_mul(self.tuner.steps));
        let share = REFERENCES / self.tuner.shops.len().div_ceil(self.budget.thread_count()) as f64;
        let budget = Budget {
            runs: None,
            threads: 1.try_into().ok(),
            time_limit: self.budget.time_limit.map(|limit| limit.mul_f64(share)),
            ..self.budget.clone()
        };
        let mut outcome =
            solve(problem, &Settings { hybrid_steps: steps.try_into().ok(), ..hybrid }, &budget);
        self.steps.fetch_add(outcome.stats.steps(), Ordering::Relaxed);
        let own = self.front(centre, shop, RACE_ENDS).unwrap_or_else(Front::new);
        outcome.front.merge(&own);
        let yardstick =
            Yardstick::new(outcome.front.points()).expect("a search's front is never empty");
        yardstick.reaching(own.points(), LEAST_SCORE)
    }

    /// The leader, and how many candidates were tried.
    fn race(
        &self,
        lattice: &Lattice,
        report: &(impl Fn(TuneProgress) + Sync),
    ) -> (Option<Plan>, usize) {
        let mut race = Race::new(|place| lattice.plan(place).is_some());
        loop {
            let (racing, tried) = race.field();
            let (leader, round) = (
                race.leader().and_then(|place| lattice.plan(place)),
                race.next_round(self.budget.thread_count()),
            );
            if round.is_empty() || self.is_past(RACE_ENDS) {
                return (leader, tried);
            }
            let score = |&(place, block)| {
                report(self.progress(racing, leader));
                self.score(lattice.plan(place)?, block, RACE_ENDS)
            };
            let scores: Vec<_> = round.par_iter().with_max_len(1).map(score).collect();
            for (trial, score) in round.into_iter().zip(scores) {
                score.into_iter().for_each(|score| race.record(trial, score));
            }
            race.settle(self.time_gone() / RACE_ENDS);
        }
    }

    fn confirm(&self, leader: Plan, report: &(impl Fn(TuneProgress) + Sync)) -> Finding {
        let usual: Vec<_> = self.tuner.shops.iter().map(|shop| self.tuner.usual(shop)).collect();
        let is_leader = |(plan, (_, settings)): (&Plan, &(Problem, Settings))| {
            (plan.runs, plan.applied_to(settings)) == (leader.runs, leader.applied_to(settings))
        };
        if usual.iter().zip(&self.tuner.shops).all(is_leader) && !self.budget.is_spent(self.started)
        {
            return Finding::NoWinner(None);
        }
        let gain = |block| {
            report(self.progress(0, Some(leader)));
            Some(
                self.score(leader, block, 1.0)?
                    - self.score(usual[self.shop(block)], block, 1.0)?,
            )
        };
        let blocks = FRESH_BLOCKS..FRESH_BLOCKS + CONFIRMING_BLOCKS.max(usual.len());
        let gains: Vec<_> = blocks.par_bridge().filter_map(gain).collect();
        match Interval::of(&gains) {
            None => Finding::Unconfirmed,
            Some(gain) if gain.low > 0.0 && gain.mean >= LEAST_GAIN => Finding::Winner(gain),
            gain => Finding::NoWinner(gain),
        }
    }
}
