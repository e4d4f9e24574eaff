//! A session's whole state as plain data, from which it goes on exactly or plays again.
//!
//! These types, and those inside them, are the body of a saved run: renaming a field breaks files.

use serde::{Deserialize, Serialize};

use super::hybrid::{Campaign, Hybrid};
use super::session::Entry;
use super::walk::{Stance, Walk};
use super::{Algorithm, Change, Front, Search, Session, Settings, Solution, Stats};
use crate::eval::{Evaluator, SimdLevel};
use crate::shop::Problem;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Checkpoint {
    first_settings: Settings,
    settings: Settings,
    changes: Vec<Entry>,
    stats: Stats,
    walk: Stance,
    hybrid: Option<Campaign>,
    front: Vec<Solution>,
    /// The best from before any rerun.
    earlier_front: Vec<Solution>,
}

impl Session {
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            first_settings: self.first_settings,
            settings: self.search.settings,
            changes: self.journal.clone(),
            stats: self.search.stats.clone(),
            walk: self.search.walk.stance(),
            hybrid: self.search.hybrid.as_ref().map(|hybrid| hybrid.campaign.clone()),
            front: self.search.front.solutions().to_vec(),
            earlier_front: self.earlier.solutions().to_vec(),
        }
    }
}

fn front_of(solutions: Vec<Solution>) -> Front {
    let mut front = Front::new();
    solutions.into_iter().for_each(|solution| front.add(solution));
    front
}

impl Checkpoint {
    /// The first part that no session on this problem could have written.
    pub fn flaw(&self, problem: &Problem) -> Option<&'static str> {
        let is_true =
            |solution: &Solution| problem.evaluate(solution.order()) == Ok(solution.objectives());
        let is_sound = |entry: &Entry| match entry.change {
            Change::Heat(value) | Change::Temperature(value) => value > 0.0,
            _ => true,
        };
        let needs_hybrid = self.settings.algorithm == Algorithm::Hybrid;
        let parts = [
            (
                "front",
                !self.front.is_empty() && self.front.iter().chain(&self.earlier_front).all(is_true),
            ),
            ("stats", self.stats.is_sound()),
            ("walk", self.walk.is_sound(problem)),
            (
                "hybrid",
                self.hybrid.as_ref().map_or(!needs_hybrid, |campaign| campaign.is_sound(problem)),
            ),
            (
                "changes",
                self.changes.is_sorted_by_key(|entry| entry.step)
                    && self.changes.iter().all(is_sound),
            ),
        ];
        parts.into_iter().find(|(_, is_sound)| !is_sound).map(|(name, _)| name)
    }

    /// The checkpoint must have no flaw.
    pub fn resume(self, problem: &Problem, simd: SimdLevel) -> Session {
        let (settings, evaluator) =
            (Settings { simd, ..self.settings }, Evaluator::new(problem, simd));
        let search = Search {
            problem: problem.clone(),
            settings,
            front: front_of(self.front),
            stats: self.stats,
            hybrid: self
                .hybrid
                .map(|campaign| Hybrid::resume(problem, evaluator.clone(), campaign)),
            walk: Walk::resume(problem, evaluator, &settings, self.walk),
        };
        Session {
            first_settings: self.first_settings,
            journal: self.changes,
            earlier: front_of(self.earlier_front),
            ..Session::around(search)
        }
    }

    /// A session at the first step, which will make each change again at the step that it had.
    pub fn replay(self, problem: &Problem, simd: SimdLevel) -> Session {
        let mut session = Session::new(problem, Settings { simd, ..self.first_settings });
        (session.script, session.script_end) = (self.changes.into(), Some(self.stats.steps()));
        session.play_script();
        session
    }
}
