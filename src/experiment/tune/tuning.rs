//! What tuning reports, on the way and at the end.

use super::Plan;
use crate::experiment::Interval;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TuneProgress {
    pub time_gone: f64,
    /// Candidates still in the race. None are while the winner is confirmed.
    pub racing: usize,
    pub trials: usize,
    pub leader: Option<Plan>,
}

/// Gains are in hypervolume, as shares of a reference front's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Finding {
    Winner(Interval),
    /// The best candidate gained no more than noise, or was the settings in force.
    NoWinner(Option<Interval>),
    /// There was no time to try the best so far on fresh seeds.
    Unconfirmed,
    /// Not even one trial ended.
    Nothing,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tuning {
    pub finding: Finding,
    /// The best candidate, or the settings in force unless there is reason to leave them.
    pub plan: Plan,
    /// On the first shop.
    pub before: Plan,
    /// Otherwise each shop has its own calibration in force, and no one plan stands for them all.
    pub is_before_shared: bool,
    pub candidates: usize,
    pub trials: usize,
    /// Over all trials and the reference fronts.
    pub steps_spent: u64,
}

impl Finding {
    pub fn gain(self) -> Option<Interval> {
        match self {
            Self::Winner(gain) | Self::NoWinner(Some(gain)) => Some(gain),
            _ => None,
        }
    }

    pub fn advises_change(self) -> bool {
        matches!(self, Self::Winner(_) | Self::Unconfirmed)
    }
}
