//! An account of one batch, for the inspector.

use super::Verdict;
use crate::shop::{Move, Objectives};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BatchReport {
    /// The order that every lane's move was applied to.
    pub before: Objectives,
    pub lanes: Vec<LaneReport>,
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
    pub draw: f64,
    /// `None` if an earlier lane was accepted.
    pub verdict: Option<Verdict>,
    pub entered_front: bool,
}

impl BatchReport {
    /// The lane that was accepted, from 0.
    pub fn hit(&self) -> Option<usize> {
        self.lanes.iter().position(|lane| lane.verdict.is_some_and(|v| v != Verdict::Rejected))
    }
}

/// What a batch leaves behind, from which a report is made only if someone asks.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LastBatch {
    pub before: Objectives,
    pub lanes: usize,
    pub hit: Option<usize>,
    pub entered: u64,
}

impl LastBatch {
    pub fn tested(&self) -> usize {
        self.hit.map_or(self.lanes, |lane| lane + 1)
    }

    /// `odds` gives a lane's Δ and its chance of acceptance, if it is a worse neighbour.
    pub fn report(
        &self,
        order_now: &[usize],
        (moves, draws, results): (&[Move], &[f64], &[Objectives]),
        mut odds: impl FnMut(Objectives) -> Option<(f64, f64)>,
    ) -> BatchReport {
        let mut order = order_now.to_vec();
        if let Some(lane) = self.hit {
            moves[lane].inverse().apply(&mut order);
        }
        let lanes = (0..self.lanes).map(|lane| {
            let (change, objectives) = (moves[lane], results[lane]);
            let odds = odds(objectives);
            let verdict = match self.hit {
                Some(hit) if hit == lane => {
                    Verdict::outright(self.before, objectives, change.is_identity())
                        .unwrap_or(Verdict::WorseAccepted)
                }
                _ => Verdict::Rejected,
            };
            LaneReport {
                change,
                job: order[change.positions().0],
                objectives,
                delta: odds.map(|(delta, _)| delta),
                probability: odds.map_or(1.0, |(_, probability)| probability),
                draw: draws[lane],
                verdict: (lane < self.tested()).then_some(verdict),
                entered_front: self.entered >> lane & 1 == 1,
            }
        });
        BatchReport { before: self.before, lanes: lanes.collect() }
    }
}
