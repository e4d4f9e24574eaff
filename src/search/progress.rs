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
    /// That of the second objective, under the weighted rule and in the hybrid.
    pub weight: Option<f64>,
    /// The runs start from an order that the user chose.
    pub is_aimed: bool,
    /// Only the hybrid has one.
    pub phase: Option<Phase>,
}

/// One of the weighted searches that the hybrid has under way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Chain {
    pub weight: f64,
    pub temperature: f64,
    pub current: Objectives,
    /// They take turns.
    pub is_active: bool,
}
