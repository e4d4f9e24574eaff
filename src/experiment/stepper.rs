//! A search that a program takes forward itself.

use std::time::Instant;

use super::driver::{Driver, unobserved, up_to};
use super::{Budget, Outcome, Status};
use crate::search::{Change, Search, Settings};
use crate::shop::Problem;

/// A search on the calling thread, a few steps at a time. However they are sliced, it finds what
/// [`solve`](super::solve) does.
///
/// ```
/// use flowanneal::{Algorithm, Instance, Objective, Problem, Settings, Stepper};
///
/// let problem = Problem::new(Instance::taillard(1).unwrap(), Objective::Tardiness);
/// let mut stepper = Stepper::new(&problem, &Settings::new(Algorithm::Sa));
/// while stepper.status().remaining > 0 {
///     let status = stepper.step(1_000);
///     println!("{:.1} {:?}", status.temperature, status.current);
/// }
/// assert_eq!(stepper.outcome().stats.steps(), 10_000);
/// ```
#[derive(Clone)]
pub struct Stepper {
    search: Search,
    started: Instant,
}

impl Stepper {
    /// At the start of the first run.
    pub fn new(problem: &Problem, settings: &Settings) -> Self {
        Self { started: Instant::now(), search: Search::new(problem, *settings, 0) }
    }

    /// Takes whole batches until `steps` more are done or the run is over. A run that was already
    /// over gives way to the next first.
    pub fn step(&mut self, steps: u64) -> Status<'_> {
        let (budget, search) = (Budget::default(), &mut self.search);
        if search.run_is_over() && steps > 0 {
            search.change(Change::Restart);
        }
        let steps = Some(search.stats().steps().saturating_add(steps));
        Driver { steps, ..Driver::new(&budget, self.started) }.drive(search, up_to(0), unobserved);
        self.status()
    }

    /// Goes on under other settings, with the same front, as the explorer does.
    pub fn set(&mut self, settings: &Settings) {
        self.search.change(Change::Set(*settings));
    }

    /// Where the search stands.
    pub fn status(&self) -> Status<'_> {
        Status::of(&self.search)
    }

    /// All that has been found so far.
    pub fn outcome(&self) -> Outcome {
        Outcome::of(&self.search, self.started.elapsed())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::solve;
    use crate::search::Algorithm;
    use crate::shop::arbitrary::builtin;

    #[test]
    fn stepping_through_two_runs_equals_solving_them() {
        for algorithm in [Algorithm::Sa, Algorithm::Psa, Algorithm::Hybrid] {
            let (problem, settings) = (builtin(11), Settings::new(algorithm).with_run_steps(5_000));
            let mut stepper = Stepper::new(&problem, &settings);
            while !matches!(stepper.step(77), Status { run: 1, remaining: 0, .. }) {}
            let solved = solve(
                &problem,
                &settings,
                &Budget { runs: 2.try_into().ok(), ..Budget::default() },
            );
            assert_eq!(
                (stepper.outcome().front, stepper.outcome().stats),
                (solved.front, solved.stats)
            );
        }
    }
}
