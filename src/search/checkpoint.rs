//! A session's whole state as plain data, from which it goes on exactly or plays again.

use std::sync::Arc;

use super::anneal::Walk;
use super::hybrid::Hybrid;
use super::{
    Algorithm, Change, Front, HybridState, Search, Session, Settings, Solution, Stats, TimedChange,
    WalkState,
};
use crate::eval::{Evaluator, SimdLevel};
use crate::shop::Problem;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Checkpoint {
    pub first_settings: Settings,
    pub settings: Settings,
    /// The order that the problem was given to start from, at first and now.
    pub first_start: Option<Arc<[usize]>>,
    pub start: Option<Arc<[usize]>>,
    pub changes: Vec<TimedChange>,
    pub stats: Stats,
    pub walk: WalkState,
    pub hybrid: Option<HybridState>,
    /// The hybrid took part, and has been revised since: its steps cannot be taken again.
    pub hybrid_is_outdated: bool,
    pub front: Vec<Solution>,
    pub is_proven: bool,
    /// The best from before any rerun.
    pub earlier_front: Vec<Solution>,
}

impl Session {
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            first_settings: self.first_settings,
            settings: self.search.settings,
            first_start: self.first_start.clone(),
            start: self.search.problem.start().cloned(),
            changes: self.changes.clone(),
            stats: self.search.stats.clone(),
            walk: self.search.walk.state(),
            hybrid: self.search.hybrid.as_ref().map(|hybrid| hybrid.state.clone()),
            hybrid_is_outdated: false,
            is_proven: self.search.front.has_proof(),
            front: self.search.front.solutions().to_vec(),
            earlier_front: self.earlier.solutions().to_vec(),
        }
    }
}

fn front_of(problem: &Problem, solutions: Vec<Solution>) -> Front {
    let mut front = Front::of(problem);
    solutions.into_iter().for_each(|solution| front.add(solution));
    front
}

impl Checkpoint {
    pub fn involves_hybrid(&self) -> bool {
        self.first_settings.algorithm == Algorithm::Hybrid
            || self.changes.iter().any(|entry| {
                matches!(entry.change, Change::Set(Settings { algorithm: Algorithm::Hybrid, .. }))
            })
    }

    /// The first part that no session on this problem could have written.
    pub fn flaw(&self, problem: &Problem) -> Option<&'static str> {
        let is_true =
            |solution: &Solution| problem.evaluate(solution.order()) == Ok(solution.objectives());
        let is_sound = |entry: &TimedChange| match &entry.change {
            Change::Heat(value) | Change::Temperature(value) => *value > 0.0,
            Change::Set(settings) => settings.rule.is_sound(),
            Change::StartFrom(order) | Change::Initial(Some(order)) => problem.check(order).is_ok(),
            _ => true,
        };
        let needs_hybrid = self.settings.algorithm == Algorithm::Hybrid && !self.hybrid_is_outdated;
        let parts = [
            (
                "front",
                !self.front.is_empty() && self.front.iter().chain(&self.earlier_front).all(is_true),
            ),
            (
                "settings",
                [self.first_settings, self.settings]
                    .iter()
                    .all(|settings| settings.rule.is_sound()),
            ),
            (
                "start",
                self.first_start
                    .iter()
                    .chain(&self.start)
                    .all(|order| problem.check(order).is_ok()),
            ),
            ("stats", self.stats.is_sound()),
            ("walk", self.walk.is_sound(problem)),
            ("hybrid", self.hybrid.as_ref().map_or(!needs_hybrid, |state| state.is_sound(problem))),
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
        let mut search = Search {
            problem: problem.with_start(self.start),
            settings,
            front: front_of(problem, self.front),
            stats: self.stats,
            is_watched: false,
            hybrid: self
                .hybrid
                .map(|state| Hybrid::resume(problem, evaluator.clone(), simd, state)),
            walk: Walk::resume(problem, evaluator, &settings, self.walk),
        };
        if self.is_proven {
            search.front.mark_proven();
        }
        search.start_hybrid();
        Session {
            first_settings: self.first_settings,
            first_start: self.first_start,
            changes: self.changes,
            earlier: front_of(problem, self.earlier_front),
            ..Session::around(search)
        }
    }

    /// A session at the first step, which will make each change again at the step that it had.
    pub fn replay(self, problem: &Problem, simd: SimdLevel) -> Session {
        let problem = &problem.with_start(self.first_start.clone());
        let mut session = Session::new(problem, Settings { simd, ..self.first_settings });
        if self.involves_hybrid() {
            let unrepeatable = self.front.into_iter().filter(|_| self.hybrid_is_outdated);
            session.earlier = front_of(problem, unrepeatable.chain(self.earlier_front).collect());
        }
        (session.script, session.script_end) = (self.changes.into(), Some(self.stats.steps()));
        session.play_script();
        session
    }
}
