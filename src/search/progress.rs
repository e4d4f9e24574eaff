//! Where a search stands, in terms that every algorithm shares.

use super::Phase;
use crate::shop::Objectives;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Progress {
    /// From 0.
    pub run: u64,
    pub step: u64,
    pub remaining: u64,
    pub temperature: f64,
    pub held: bool,
    pub lanes: usize,
    pub current: Objectives,
    /// The hybrid's phase, and the weight that it now gives the second objective.
    pub hybrid: Option<(Phase, f64)>,
}
