//! The merged front of independent runs.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::budget::on_threads;
use super::fit::TimeFitter;
use super::stretch::{Stretcher, stretched_runs};
use super::{Budget, share, steps_between_checks};
use crate::search::{Algorithm, Change, Front, Search, Session, Settings, Stats, Trace};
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

    /// With the best of everything found, in any rerun.
    pub(crate) fn of_session(session: &Session, elapsed: Duration) -> Self {
        let mut outcome = Self::of(session.search(), elapsed);
        outcome.front.merge(session.earlier());
        outcome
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
/// Without a time limit, the result follows from the settings and the number of runs alone: it
/// does not depend on the number of threads. The hybrid fits its runs to a time limit, unless
/// [`Settings::hybrid_steps`] is set, and so does the weighted rule if
/// [`Settings::fills_time_limit`] is.
pub fn solve(problem: &Problem, settings: &Settings, budget: &Budget) -> Outcome {
    let started = Instant::now();
    if settings.algorithm == Algorithm::Hybrid {
        return solve_hybrid(problem, settings, budget, started);
    }
    let stretched = stretched_runs(problem, settings, budget, budget.thread_count());
    let runs = stretched.unwrap_or_else(|| budget.run_count(settings));
    let workers = runs.min(budget.thread_count() as u64);
    let next_run = AtomicU64::new(workers);
    let work = |first_run: u64| {
        let mut search = Search::new(problem, *settings, first_run);
        let slice = steps_between_checks(&search);
        let own_runs = (runs - first_run).div_ceil(workers);
        let mut stretcher = stretched.map(|_| Stretcher::new(budget, started, own_runs));
        while !budget.is_spent(started) {
            if search.run_is_over() {
                // Stretched runs are dealt out beforehand, so that each thread can plan its time.
                let run = match stretcher {
                    Some(_) => search.progress().run + workers,
                    None => next_run.fetch_add(1, Ordering::Relaxed),
                };
                if run >= runs {
                    break;
                }
                search.start_run(run);
                stretcher.iter_mut().for_each(Stretcher::begin_run);
            }
            search.advance(stretcher.as_ref().map_or(slice, |it| it.slice(&search, slice)));
            if let Some(change) = stretcher.as_mut().and_then(|it| it.refit(&search)) {
                search.change(change);
            }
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

/// The runs follow each other on one front, and the threads share each round.
fn solve_hybrid(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    started: Instant,
) -> Outcome {
    let threads = budget.thread_count();
    let fitter = TimeFitter::new(settings, budget, started);
    let settings = fitter
        .as_ref()
        .map_or(*settings, |fitter| fitter.first_settings(problem, settings, threads));
    let mut search = Search::new(problem, settings, 0);
    let slice = steps_between_checks(&search);
    on_threads(threads, || {
        while !budget.is_spent(started) && !search.front().is_proven() {
            if search.run_is_over() {
                match search.progress().run + 1 {
                    run if run < budget.run_count(&settings) => search.start_run(run),
                    _ => break,
                }
            }
            search.share_round(|tasks| {
                share::finish(tasks, threads, slice, || budget.is_spent(started))
            });
            if let Some(change) = fitter.as_ref().and_then(|fitter| fitter.refit(&search)) {
                search.change(change);
            }
        }
    });
    Outcome::of(&search, started.elapsed())
}

/// As `solve`, but on one thread and in a session, which can be traced, saved, resumed and
/// replayed. `watch` sees it after each run.
pub(crate) fn solve_session(
    session: &mut Session,
    budget: &Budget,
    mut watch: impl FnMut(&Trace),
) -> Outcome {
    let (started, settings) = (Instant::now(), *session.search().settings());
    let is_replay = session.is_replaying();
    let is_new = !is_replay && session.search().stats().steps() == 0;
    let mut fitter = TimeFitter::new(&settings, budget, started).filter(|_| is_new);
    let stretched =
        stretched_runs(session.search().problem(), &settings, budget, 1).filter(|_| is_new);
    let mut stretcher = stretched.map(|runs| Stretcher::new(budget, started, runs));
    if !is_replay && session.search().progress().held {
        // A held run would never end.
        session.change(Change::Hold(false));
    }
    while !budget.is_spent(started) {
        let search = session.search();
        let runs = stretched.unwrap_or_else(|| budget.run_count(search.settings()));
        let was_last_run = search.progress().run + 1 >= runs || search.front().is_proven();
        let is_done =
            if is_replay { !session.is_replaying() } else { search.run_is_over() && was_last_run };
        if is_done {
            let may_go_on =
                !search.front().is_proven() && !is_replay && !is_new && fitter.is_none();
            let Some(next) =
                TimeFitter::for_next_run(search, budget, started).filter(|_| may_go_on)
            else {
                break;
            };
            let steps = next.first_settings(search.problem(), search.settings(), 1).hybrid_steps;
            watch(session.trace());
            session.change(Change::Set(Settings { hybrid_steps: steps, ..*search.settings() }));
            session.change(Change::Restart);
            fitter = Some(next);
            continue;
        }
        let slice = steps_between_checks(search);
        if search.run_is_over() {
            watch(session.trace());
            stretcher.iter_mut().for_each(Stretcher::begin_run);
        }
        session.advance(stretcher.as_ref().map_or(slice, |it| it.slice(search, slice)));
        let refit = fitter.as_ref().and_then(|fitter| fitter.refit(session.search()));
        if let Some(change) = refit.or_else(|| stretcher.as_mut()?.refit(session.search())) {
            session.change(change);
        }
    }
    watch(session.close_trace());
    Outcome::of_session(session, started.elapsed())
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
