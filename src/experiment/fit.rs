//! Fits the hybrid's runs to a time limit, by telling it how many steps they will turn out to have.

use std::num::NonZeroU64;
use std::time::Instant;

use super::Budget;
use crate::eval::Evaluator;
use crate::search::{Algorithm, Change, MAX_STEPS, Search, Settings, TEAM};
use crate::shop::Problem;

/// A guess at the seconds in one unit of the evaluator's cost model. It only sizes the first round.
const UNIT_SECONDS: f64 = 5e-10;

/// A guess at the steps that one thread takes in a second, if every lane is used.
pub(super) fn guessed_speed(problem: &Problem, settings: &Settings) -> f64 {
    32.0 / (Evaluator::new(problem, settings.simd).estimated_cost(32) * UNIT_SECONDS)
}

/// Times are seconds since `started`.
pub(super) struct TimeFitter {
    started: Instant,
    first_run: u64,
    run_time: f64,
}

impl TimeFitter {
    /// `None` unless there is a time limit and a hybrid whose steps are left open.
    pub fn new(settings: &Settings, budget: &Budget, started: Instant) -> Option<Self> {
        let is_open = settings.algorithm == Algorithm::Hybrid && settings.hybrid_steps.is_none();
        let limit = budget.seconds_to_fill().filter(|_| is_open)?;
        Some(Self { started, first_run: 0, run_time: limit / budget.run_count(settings) as f64 })
    }

    /// For one more run of a hybrid that has ended, in what is left of the time limit.
    pub fn for_next_run(search: &Search, budget: &Budget, started: Instant) -> Option<Self> {
        let is_open = search.settings().algorithm == Algorithm::Hybrid && budget.runs.is_none();
        let run_time =
            budget.seconds_to_fill().filter(|_| is_open)? - started.elapsed().as_secs_f64();
        Some(Self { started: Instant::now(), first_run: search.progress().run + 1, run_time })
    }

    /// No result under a time limit can be repeated, so here the chains may follow the threads.
    pub fn first_settings(
        &self,
        problem: &Problem,
        settings: &Settings,
        threads: usize,
    ) -> Settings {
        let steps = self.run_time * threads as f64 * guessed_speed(problem, settings);
        Settings {
            hybrid_steps: NonZeroU64::new((steps as u64).clamp(1, MAX_STEPS)),
            teams: threads.div_ceil(TEAM).min(256) as u16,
            ..*settings
        }
    }

    /// A new length for the run, if the speed so far makes the present one more than 1% wrong.
    pub fn refit(&self, search: &Search) -> Option<Change> {
        let progress = search.progress();
        let runs_gone = self.started.elapsed().as_secs_f64() / self.run_time;
        let share = runs_gone - (progress.run - self.first_run) as f64;
        let steps = (progress.step as f64 / share.clamp(1e-6, 1.0)).ceil().min(MAX_STEPS as f64);
        let is_off = (steps / search.planned_steps() as f64 - 1.0).abs() > 0.01
            || search.run_is_over() != (share >= 1.0);
        (is_off && !search.front().has_proof()).then(|| {
            Change::Set(Settings {
                hybrid_steps: NonZeroU64::new(steps as u64),
                ..*search.settings()
            })
        })
    }
}
