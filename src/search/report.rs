//! An account of one batch, for the inspector.

use super::Verdict;
use crate::shop::{Move, Objectives};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BatchReport {
    /// The order that every lane's move was applied to.
    pub before: Objectives,
    pub lanes: Vec<LaneReport>,
    /// The lane that ended the batch, from 0.
    pub hit: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LaneReport {
    pub change: Move,
    /// The job that the move takes.
    pub job: usize,
    pub objectives: Objectives,
    /// Only a worse neighbour has one.
    pub delta: Option<f64>,
    pub bar: Bar,
    /// `None` if an earlier lane was accepted.
    pub verdict: Option<Verdict>,
    pub entered_front: bool,
}

/// What a lane had to pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bar {
    /// The hybrid draws only for its best lane.
    Draw { draw: Option<f64>, chance: f64 },
    /// Δ must be under this. A level is known only for the lanes that were reached.
    Allowance(Option<f64>),
}

impl Bar {
    /// Whether the lane was one of the hybrid's that another was preferred to.
    pub fn is_passed_over(self) -> bool {
        matches!(self, Self::Draw { draw: None, .. })
    }
}

/// What a batch leaves behind, from which a report is made only if someone asks.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LastBatch {
    pub before: Objectives,
    pub lanes: usize,
    pub tested: usize,
    pub hit: Option<usize>,
    pub entered: u64,
}

impl LastBatch {
    /// `odds` gives, lane by lane, the Δ of a worse neighbour, and what it had to pass.
    pub fn report(
        &self,
        order_now: &[usize],
        moves: &[Move],
        results: &[Objectives],
        mut odds: impl FnMut(usize) -> (Option<f64>, Bar),
    ) -> Option<BatchReport> {
        let mut order = order_now.to_vec();
        if let Some(lane) = self.hit {
            moves[lane].inverse().apply(&mut order);
        }
        let lanes = (0..self.lanes).map(|lane| {
            let (change, objectives, (delta, bar)) = (moves[lane], results[lane], odds(lane));
            let verdict = match (self.hit == Some(lane), delta) {
                (true, Some(_)) => Verdict::WorseAccepted,
                (true, None) => Verdict::not_worse(self.before, objectives, change),
                (false, _) if change.is_identity() && !bar.is_passed_over() => Verdict::Unmoved,
                (false, _) => Verdict::Rejected,
            };
            LaneReport {
                change,
                job: order[change.positions().0],
                objectives,
                delta,
                bar,
                verdict: (lane < self.tested).then_some(verdict),
                entered_front: self.entered >> lane & 1 == 1,
            }
        });
        (self.lanes > 0).then(|| BatchReport {
            before: self.before,
            hit: self.hit,
            lanes: lanes.collect(),
        })
    }
}
