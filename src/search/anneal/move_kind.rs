//! The move: from a step's random bits to a change of the order.

use crate::search::random::below;
use crate::shop::Move;

/// Takes the job at one random position to another, which may be the same.
#[inline(always)]
pub(super) fn insertion(jobs: usize, bits: u64) -> Move {
    Move::insert(below(jobs, (bits >> 32) as u32), below(jobs, bits as u32))
}
