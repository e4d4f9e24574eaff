//! What a search leaves.

use std::time::Duration;

use crate::search::{Algorithm, Front, Search, Session, Stats, break_ties};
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

    /// A run of the hybrid that was cut short has not got to breaking its ties.
    pub(super) fn tidied(mut self, search: &Search) -> Self {
        if search.settings().algorithm != Algorithm::Hybrid {
            return self.near_the_earlier_plan(search.problem());
        }
        if !search.run_is_over() {
            break_ties(search.problem(), &mut self.front, search.stats().steps());
        }
        self
    }

    /// SA and PSA break ties only there, since they keep their seeded orders elsewhere.
    pub(super) fn near_the_earlier_plan(mut self, problem: &Problem) -> Self {
        if problem.instance().has_earlier_plan() {
            break_ties(problem, &mut self.front, self.stats.steps());
        }
        self
    }

    pub(super) fn merged(mut self, other: Self) -> Self {
        self.front.merge(&other.front);
        self.stats.add(&other.stats);
        if other.runs > self.runs {
            (self.runs, self.final_order) = (other.runs, other.final_order);
        }
        Self { elapsed: self.elapsed.max(other.elapsed), ..self }
    }
}
