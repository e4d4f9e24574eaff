//! The paper's kernel, for unrelated orders: load a row of times for each lane, and transpose.

use fearless_simd::prelude::*;

use super::lanes::{Column, Lane, TERMS, WideSum};
use super::table::Table;
use crate::shop::Objectives;

/// The side of the largest tile: 16-bit lanes in 128 bits.
const MAX_SIDE: usize = 8;

/// The side of a tile, which is both the orders in a batch and the machines in a block.
pub(super) const fn side<L>() -> usize {
    16 / size_of::<L>()
}

/// Evaluates from one to `side` orders.
#[inline(always)]
pub(super) fn evaluate<S: Simd, L: Lane>(
    simd: S,
    table: &Table<L>,
    orders: &[Vec<usize>],
    carry: &mut Column<L>,
    results: &mut [Objectives],
) {
    let (side, jobs) = (side::<L>(), table.due.len());
    let lanes: [&[usize]; MAX_SIDE] =
        std::array::from_fn(|lane| &orders[lane % orders.len()][..jobs]);
    let zero = L::V128::<S>::splat(simd, L::default());
    let carry = carry.aligned(jobs * side);
    carry.fill(L::default());
    for block in 0..table.blocks {
        let times = table.block(block);
        let mut ends = [zero; MAX_SIDE];
        for (position, carry) in carry.chunks_exact_mut(side).enumerate() {
            let mut tile = [zero; MAX_SIDE];
            for lane in 0..side {
                tile[lane] =
                    SimdBase::from_slice(simd, &times[lanes[lane][position] * side..][..side]);
            }
            for _ in 0..side.ilog2() {
                let rows = tile;
                for row in 0..side / 2 {
                    (tile[2 * row], tile[2 * row + 1]) = rows[row].interleave(rows[row + side / 2]);
                }
            }
            let mut ready = L::V128::<S>::from_slice(simd, carry);
            for machine in 0..side {
                ready = ready.max(ends[machine]) + tile[machine];
                ends[machine] = ready;
            }
            ready.store_slice(carry);
        }
    }
    let mut totals = [0; MAX_SIDE];
    for first in (0..jobs).step_by(TERMS) {
        let mut lateness = WideSum::zero(simd);
        for position in first..jobs.min(first + TERMS) {
            let end = L::V128::<S>::from_slice(simd, &carry[position * side..][..side]);
            let due = L::V128::<S>::from_fn(simd, |lane| table.due[lanes[lane][position]]);
            lateness.add(end.saturating_sub(due));
        }
        lateness.add_to(&mut totals);
    }
    for (lane, result) in results.iter_mut().enumerate() {
        *result =
            Objectives { makespan: carry[(jobs - 1) * side + lane].into(), total: totals[lane] };
    }
}
