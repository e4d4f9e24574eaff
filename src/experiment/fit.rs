//! Fits the hybrid's runs to a time limit, by telling it how many steps they will turn out to have.

use std::num::NonZeroU64;
use std::time::{Duration, Instant};

use super::Budget;
use crate::eval::Evaluator;
use crate::search::{Algorithm, Change, Search, Settings, TEAM};
use crate::shop::Problem;

/// A guess at the seconds in one unit of the evaluator's cost model. It only sizes the first round.
const UNIT_SECONDS: f64 = 5e-10;

/// A guess at the steps that one thread takes in a second, if every lane is used.
pub(super) fn guessed_speed(problem: &Problem, settings: &Settings) -> f64 {
    32.0 / (Evaluator::new(problem, settings.simd).estimated_cost(32) * UNIT_SECONDS)
}

pub(super) struct TimeFitter {
    started: Instant,
    run_time: Duration,
}

impl TimeFitter {
    /// `None` unless there is a time limit and a hybrid whose steps are left open.
    pub fn new(settings: &Settings, budget: &Budget, started: Instant) -> Option<Self> {
        let limit = budget.time_limit.filter(|_| {
            settings.algorithm == Algorithm::Hybrid && settings.hybrid_steps.is_none()
        })?;
        Some(Self { started, run_time: limit.div_f64(budget.run_count(settings) as f64) })
    }

    /// No result under a time limit can be repeated, so here the chains may follow the threads.
    pub fn first_settings(
        &self,
        problem: &Problem,
        settings: &Settings,
        threads: usize,
    ) -> Settings {
        let steps = self.run_time.as_secs_f64() * threads as f64 * guessed_speed(problem, settings);
        Settings {
            hybrid_steps: NonZeroU64::new(steps as u64 + 1),
            teams: threads.div_ceil(TEAM).min(256) as u16,
            ..*settings
        }
    }

    /// A new length for the run, if the speed so far makes the present one more than 1% wrong.
    pub fn refit(&self, search: &Search) -> Option<Change> {
        let (progress, now) = (search.progress(), Instant::now());
        let run_started = self.started + self.run_time.mul_f64(progress.run as f64);
        let share =
            now.saturating_duration_since(run_started).as_secs_f64() / self.run_time.as_secs_f64();
        let steps = (progress.step as f64 / share.clamp(1e-6, 1.0)).ceil().min(1e15);
        let is_off = (steps / search.planned_steps() as f64 - 1.0).abs() > 0.01
            || search.run_is_over() != (share >= 1.0);
        is_off.then(|| Change::HybridSteps(NonZeroU64::new(steps as u64)))
    }
}
