//! The paper's kernel, for unrelated orders: load a row of times for each lane, and transpose.

use fearless_simd::prelude::*;

use super::cost::{self, TERMS, WideSum};
use super::lanes::{Column, Lane};
use crate::shop::{Objectives, Problem};

/// The side of the largest tile: 16-bit lanes in 128 bits.
const MAX_SIDE: usize = 8;

/// The side of a tile, which is both the orders in a batch and the machines in a block.
pub(super) const fn side<L>() -> usize {
    16 / size_of::<L>()
}

/// Times by block of `side` machines, job and machine; the due dates; and when each machine is free.
pub(super) struct Tiles<L> {
    times: Vec<L>,
    due: Vec<L>,
    free: Vec<L>,
}

impl<L: Lane> Tiles<L> {
    pub fn new(problem: &Problem) -> Self {
        let (instance, mut times) = (problem.instance(), Vec::new());
        for first in (0..instance.machines()).step_by(side::<L>()) {
            for row in instance.rows() {
                let padded = row[first..].iter().copied().chain(std::iter::repeat(0));
                times.extend(padded.take(side::<L>()).map(L::capped));
            }
        }
        let machines = 0..instance.machines().next_multiple_of(side::<L>());
        let free = machines.map(|machine| L::capped(instance.free_from(machine))).collect();
        Self { times, free, due: problem.due().iter().copied().map(L::capped).collect() }
    }
}

/// Evaluates from one to `side` orders.
#[inline(always)]
pub(super) fn evaluate<S: Simd, L: Lane>(
    simd: S,
    table: &Tiles<L>,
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
    for (times, free) in table.times.chunks_exact(jobs * side).zip(table.free.chunks_exact(side)) {
        let mut ends = [zero; MAX_SIDE];
        for machine in 0..side {
            ends[machine] = L::V128::<S>::splat(simd, free[machine]);
        }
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
        let mut costs = WideSum::zero(simd);
        for position in first..jobs.min(first + TERMS) {
            let end = L::V128::<S>::from_slice(simd, &carry[position * side..][..side]);
            let due = L::V128::<S>::from_fn(simd, |lane| table.due[lanes[lane][position]]);
            costs.add(cost::unweighted(end, due));
        }
        costs.add_to(&mut totals);
    }
    for (lane, result) in results.iter_mut().enumerate() {
        *result =
            Objectives { makespan: carry[(jobs - 1) * side + lane].into(), total: totals[lane] };
    }
}
