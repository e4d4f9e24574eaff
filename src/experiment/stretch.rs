//! Stretches the weighted rule's runs to fill a time limit.

use std::time::Instant;

use super::Budget;
use super::fit::guessed_speed;
use crate::search::{Algorithm, Change, Search, Settings, weighted_runs};
use crate::shop::Problem;

/// Every change is recorded in a saved run, so a small error is left alone.
const TOLERANCE: f64 = 0.1;
/// The speed is measured again this many times in a run: it rises as the walk cools.
const CHECKS: f64 = 40.0;

/// Shares one thread's time among its runs. Times are seconds since `started`.
pub(super) struct Stretcher {
    started: Instant,
    limit: f64,
    runs_left: u64,
    run_end: f64,
    interval: f64,
    /// The time and the step of the last check.
    checked: (f64, u64),
}

/// The runs over all threads, or `None` if runs are not to be stretched.
pub(super) fn stretched_runs(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    threads: usize,
) -> Option<u64> {
    let limit = budget
        .seconds_to_fill()
        .filter(|_| settings.is_weighted_walk() && settings.fills_time_limit)?;
    let usual = || {
        let share = if settings.algorithm == Algorithm::Sa { 0.2 } else { 1.0 };
        let steps = limit * threads as f64 * share * guessed_speed(problem, settings);
        weighted_runs(problem, steps).next_multiple_of(threads as u64)
    };
    Some(budget.runs.map_or_else(usual, u64::from))
}

impl Stretcher {
    pub fn new(budget: &Budget, started: Instant, runs: u64) -> Self {
        let limit = budget.seconds_to_fill().unwrap_or_default();
        let mut stretcher = Self {
            started,
            limit,
            runs_left: runs,
            run_end: 0.0,
            interval: 0.0,
            checked: (0.0, 0),
        };
        stretcher.begin_run();
        stretcher
    }

    pub fn begin_run(&mut self) {
        let now = self.started.elapsed().as_secs_f64();
        let length = (self.limit - now).max(0.0) / self.runs_left.max(1) as f64;
        self.runs_left = self.runs_left.saturating_sub(1);
        (self.run_end, self.interval, self.checked) = (now + length, length / CHECKS, (now, 0));
    }

    /// Few enough steps that a short run cannot end between two checks.
    pub fn slice(&self, search: &Search, most: u64) -> u64 {
        (search.planned_steps() / CHECKS as u64).clamp(1, most)
    }

    /// A cooling that ends the run on time at its present speed, if the one in force would not.
    pub fn refit(&mut self, search: &Search) -> Option<Change> {
        let (progress, now) = (search.progress(), self.started.elapsed().as_secs_f64());
        let (elapsed, steps) = (now - self.checked.0, progress.step.saturating_sub(self.checked.1));
        let is_due =
            elapsed >= self.interval || steps as f64 >= search.planned_steps() as f64 / CHECKS;
        if !is_due || progress.remaining == 0 {
            return None;
        }
        self.checked = (now, progress.step);
        let affordable = steps as f64 / elapsed.max(1e-9) * (self.run_end - now).max(0.0);
        let factor = affordable / progress.remaining as f64;
        // Near its end a run is left alone, so that the next does not inherit a wild length.
        let is_off = (factor - 1.0).abs() > TOLERANCE && self.run_end - now > self.interval;
        let steps = (search.planned_steps() as f64 * factor) as u64;
        is_off.then(|| Change::Set(search.settings().with_run_steps(steps)))
    }
}
