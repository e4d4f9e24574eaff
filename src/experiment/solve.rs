//! The merged front of independent runs.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Instant;

use rayon::prelude::*;

use super::budget::on_threads;
use super::driver::{Driver, Fit, unobserved, up_to};
use super::fit::TimeFitter;
use super::stretch::{Stretcher, stretched_runs};
use super::{Budget, Outcome};
use crate::search::{Algorithm, Change, Search, Session, Settings, Trace};
use crate::shop::Problem;

/// Searches for the Pareto front of a problem.
///
/// Without a time limit, the result follows from the settings and the number of runs alone: it
/// does not depend on the number of threads. The hybrid fits its runs to a time limit, unless
/// [`Settings::hybrid_steps`] is set, and so does the weighted rule if
/// [`Settings::fills_time_limit`] is.
pub fn solve(problem: &Problem, settings: &Settings, budget: &Budget) -> Outcome {
    solve_observed(problem, settings, budget, || unobserved)
}

/// Each search that runs at once gets an observer of its own.
pub(super) fn solve_observed<O: FnMut(&Search) -> ControlFlow<()>>(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    observer: impl Fn() -> O + Sync,
) -> Outcome {
    let (started, threads) = (Instant::now(), budget.thread_count());
    if settings.algorithm == Algorithm::Hybrid {
        // The runs follow each other on one front, and the threads share each round.
        let fitter = TimeFitter::new(settings, budget, started);
        let settings = fitter
            .as_ref()
            .map_or(*settings, |fitter| fitter.first_settings(problem, settings, threads));
        let driver =
            Driver { fit: fitter.map(Fit::Hybrid), threads, ..Driver::new(budget, started) };
        let mut search = Search::new(problem, settings, 0);
        on_threads(threads, || {
            driver.drive(&mut search, up_to(budget.run_count(&settings)), observer())
        });
        return Outcome::of(&search, started.elapsed()).tidied(&search);
    }
    let stretched = stretched_runs(problem, settings, budget, threads);
    let runs = stretched.unwrap_or_else(|| budget.run_count(settings));
    let workers = runs.min(threads as u64);
    let unclaimed = AtomicU64::new(workers);
    let next_run = |search: &Search| {
        let run = match stretched {
            // They are dealt out beforehand, so that each thread can plan its time.
            Some(_) => search.progress().run + workers,
            None => unclaimed.fetch_add(1, Ordering::Relaxed),
        };
        (run < runs).then_some(run)
    };
    let work = |first_run: u64| {
        let mut search = Search::new(problem, *settings, first_run);
        let own_runs = (runs - first_run).div_ceil(workers);
        let fit = stretched.map(|_| Fit::Walk(Stretcher::new(budget, started, own_runs)));
        Driver { fit, ..Driver::new(budget, started) }.drive(&mut search, next_run, observer());
        Outcome::of(&search, started.elapsed())
    };
    if workers == 1 {
        return work(0).near_the_earlier_plan(problem);
    }
    let outcomes = (0..workers).into_par_iter().map(work);
    on_threads(workers as usize, || outcomes.reduce_with(Outcome::merged))
        .expect("at least one worker")
        .near_the_earlier_plan(problem)
}

/// As `solve`, but on one thread and in a session, which can be traced, saved, resumed and
/// replayed. `watch` sees it after each run.
pub(crate) fn solve_session(
    session: &mut Session,
    budget: &Budget,
    mut watch: impl FnMut(&Trace),
) -> Outcome {
    let (started, is_replay) = (Instant::now(), session.is_replaying());
    let mut observer = |session: &Session| {
        if session.search().run_is_over() {
            watch(session.trace());
        }
        if is_replay && !session.is_replaying() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    let driver = |fit| Driver { fit, ..Driver::new(budget, started) };
    let (problem, settings) = (session.search().problem().clone(), *session.search().settings());
    if is_replay {
        driver(None).drive(session, |search| Some(search.progress().run + 1), &mut observer);
    } else {
        let is_new = session.search().stats().steps() == 0;
        let stretched = stretched_runs(&problem, &settings, budget, 1).filter(|_| is_new);
        let fitter = TimeFitter::new(&settings, budget, started).filter(|_| is_new);
        let fit = fitter
            .map(Fit::Hybrid)
            .or(stretched.map(|runs| Fit::Walk(Stretcher::new(budget, started, runs))));
        if session.search().progress().held {
            // A held run would never end.
            session.change(Change::Hold(false));
        }
        let runs = stretched.unwrap_or_else(|| budget.run_count(&settings));
        driver(fit).drive(session, up_to(runs), &mut observer);

        let may_go_on =
            !is_new && !budget.is_spent(started) && !session.search().front().has_proof();
        if let Some(fitter) =
            TimeFitter::for_next_run(session.search(), budget, started).filter(|_| may_go_on)
        {
            let hybrid_steps = fitter.first_settings(&problem, &settings, 1).hybrid_steps;
            session.change(Change::Set(Settings { hybrid_steps, ..settings }));
            session.change(Change::Restart);
            driver(Some(Fit::Hybrid(fitter))).drive(session, up_to(runs), &mut observer);
        }
    }
    if !session.search().run_is_over() {
        watch(session.close_trace());
    }
    Outcome::of_session(session, started.elapsed()).tidied(session.search())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shop::arbitrary::problem;

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config::with_cases(24))]
        #[test]
        fn the_result_does_not_depend_on_the_thread_count(problem in problem(24, 4), threads in 2..6usize, hybrid: bool) {
            let [alone, shared] = [1, threads].map(|threads| {
                let budget = Budget { runs: 7.try_into().ok(), threads: threads.try_into().ok(), ..Budget::default() };
                let settings = Settings::new(if hybrid { Algorithm::Hybrid } else { Algorithm::Psa });
                solve(&problem, &Settings { hybrid_steps: 10_000.try_into().ok(), ..settings }, &budget)
            });
            assert!((70_000..70_000 + 7 * 32).contains(&alone.stats.steps()) || alone.front.is_proven());
            assert_eq!((alone.front, alone.final_order, alone.stats), (shared.front, shared.final_order, shared.stats));
        }
    }
}
