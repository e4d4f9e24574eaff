//! `solve`, with a program's own observer.

use std::ops::ControlFlow;
use std::sync::Mutex;

use super::solve::solve_observed;
use super::{Budget, Outcome, Status};
use crate::search::{Front, Search, Settings};
use crate::shop::Problem;

/// As [`solve`](super::solve), with an observer that can stop the search.
///
/// It is called after each millisecond or so of work (for the hybrid, each round) and at the end
/// of every run, from one thread at a time. Once it breaks it is not called again.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use flowanneal::{Algorithm, Budget, Instance, Objective, Problem, Settings, solve_with};
///
/// let problem = Problem::new(Instance::taillard(51).unwrap(), Objective::Tardiness);
/// let settings = Settings::new(Algorithm::Hybrid);
/// let outcome = solve_with(&problem, &settings, &Budget::default(), |status| {
///     let least = status.front.solutions()[0].objectives().makespan;
///     println!("{least} after {} steps", status.steps);
///     if least <= 4_000 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
/// });
/// assert!(outcome.front.solutions()[0].objectives().makespan <= 4_000);
/// ```
pub fn solve_with(
    problem: &Problem,
    settings: &Settings,
    budget: &Budget,
    observer: impl FnMut(&Status<'_>) -> ControlFlow<()> + Send,
) -> Outcome {
    let shared = &Mutex::new((observer, Front::of(problem), 0, ControlFlow::Continue(())));
    solve_observed(problem, settings, budget, || {
        let mut reported = 0;
        move |search: &Search| {
            // The observer has panicked on another thread, which will pass that on.
            let Ok(mut shared) = shared.lock() else { return ControlFlow::Break(()) };
            let (observer, front, steps, answer) = &mut *shared;
            if answer.is_continue() {
                front.merge(search.front());
                *steps += search.stats().steps()
                    - std::mem::replace(&mut reported, search.stats().steps());
                *answer = observer(&Status { front, steps: *steps, ..Status::of(search) });
            }
            *answer
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::solve;
    use crate::search::Algorithm;
    use crate::shop::arbitrary::builtin;

    #[test]
    fn an_observer_sees_all_threads_changes_nothing_and_can_stop_them() {
        let budget =
            Budget { runs: 6.try_into().ok(), threads: 2.try_into().ok(), ..Budget::default() };
        for algorithm in [Algorithm::Psa, Algorithm::Hybrid] {
            let (problem, mut last) = (builtin(51), None);
            let settings = Settings::new(algorithm).with_run_steps(20_000);
            let watched = solve_with(&problem, &settings, &budget, |status| {
                last = Some((status.front.points().to_vec(), status.steps));
                ControlFlow::Continue(())
            });
            assert_eq!(watched.front, solve(&problem, &settings, &budget).front);
            assert_eq!(last, Some((watched.front.points().to_vec(), watched.stats.steps())));
            let mut calls = 0;
            let stopped = solve_with(&problem, &settings, &budget, |_| {
                calls += 1;
                ControlFlow::Break(())
            });
            assert!(calls == 1 && stopped.stats.steps() < 20_000);
        }
    }
}
