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
    pub probability: f64,
    /// The hybrid draws only for its best lane.
    pub draw: Option<f64>,
    /// `None` if an earlier lane was accepted.
    pub verdict: Option<Verdict>,
    pub entered_front: bool,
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
    /// `odds` gives, lane by lane, the Δ and chance of a worse neighbour, and the draw.
    pub fn report(
        &self,
        order_now: &[usize],
        moves: &[Move],
        results: &[Objectives],
        mut odds: impl FnMut(usize) -> (Option<(f64, f64)>, Option<f64>),
    ) -> Option<BatchReport> {
        let mut order = order_now.to_vec();
        if let Some(lane) = self.hit {
            moves[lane].inverse().apply(&mut order);
        }
        let lanes = (0..self.lanes).map(|lane| {
            let (change, objectives, (odds, draw)) = (moves[lane], results[lane], odds(lane));
            let verdict = match (self.hit == Some(lane), odds) {
                (true, Some(_)) => Verdict::WorseAccepted,
                (true, None) => Verdict::not_worse(self.before, objectives, change),
                (false, _) if change.is_identity() && draw.is_some() => Verdict::Unmoved,
                (false, _) => Verdict::Rejected,
            };
            LaneReport {
                change,
                job: order[change.positions().0],
                objectives,
                delta: odds.map(|(delta, _)| delta),
                probability: odds.map_or(1.0, |(_, probability)| probability),
                draw,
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
