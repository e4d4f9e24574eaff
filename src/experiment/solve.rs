//! The merged front of independent runs.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::budget::on_threads;
use super::{Budget, steps_between_checks};
use crate::search::{Front, Search, Settings, Stats};
use crate::shop::Problem;

/// What a search found, and what it took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The non-dominated solutions of all runs. It is never empty.
    pub front: Front,
    /// The order at which the last run ended.
    pub final_order: Vec<usize>,
    /// Counts over all runs.
    pub stats: Stats,
    /// The runs that were started.
    pub runs: u64,
    /// Time on the clock.
    pub elapsed: Duration,
}

impl Outcome {
    pub(crate) fn of(search: &Search, elapsed: Duration) -> Self {
        Self {
            front: search.front().clone(),
            final_order: search.order().to_vec(),
            stats: search.stats().clone(),
            runs: search.progress().run + 1,
            elapsed,
        }
    }

    fn merged(mut self, other: Self) -> Self {
        self.front.merge(&other.front);
        self.stats.add(&other.stats);
        if other.runs > self.runs {
            (self.runs, self.final_order) = (other.runs, other.final_order);
        }
        Self { elapsed: self.elapsed.max(other.elapsed), ..self }
    }
}

/// Searches for the Pareto front of a problem.
///
/// Unless time runs out, the result follows from the settings and the number of runs alone:
/// it does not depend on the number of threads.
pub fn solve(problem: &Problem, settings: &Settings, budget: &Budget) -> Outcome {
    let started = Instant::now();
    let runs =
        budget.runs.map_or(if budget.time_limit.is_some() { u64::MAX } else { 1 }, u64::from);
    let workers = runs.min(budget.thread_count() as u64);
    let next_run = AtomicU64::new(workers);
    let slice = steps_between_checks(problem);
    let work = |first_run| {
        let mut search = Search::new(problem, *settings, first_run);
        while !budget.is_spent(started) {
            if search.run_is_over() {
                match next_run.fetch_add(1, Ordering::Relaxed) {
                    run if run < runs => search.start_run(run),
                    _ => break,
                }
            }
            search.advance(slice);
        }
        Outcome::of(&search, started.elapsed())
    };
    if workers == 1 {
        return work(0);
    }
    let outcomes = (0..workers).into_par_iter().map(work);
    on_threads(workers as usize, || outcomes.reduce_with(Outcome::merged))
        .expect("at least one worker")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Algorithm;
    use crate::shop::arbitrary::problem;

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config::with_cases(24))]
        #[test]
        fn the_result_does_not_depend_on_the_thread_count(problem in problem(12, 4), threads in 2..6usize) {
            let [alone, shared] = [1, threads].map(|threads| {
                let budget = Budget { runs: 7.try_into().ok(), threads: threads.try_into().ok(), ..Budget::default() };
                solve(&problem, &Settings::new(Algorithm::Psa), &budget)
            });
            assert_eq!(alone.stats.steps(), 70_000);
            assert_eq!((alone.front, alone.final_order, alone.stats), (shared.front, shared.final_order, shared.stats));
        }
    }
}
