//! The kernel for neighbours of one order: a broadcast, a mask, a max and an add for each cell.

use fearless_simd::prelude::*;

use super::cost::{self, TERMS, WideSum};
use super::lanes::{Column, Lane, MAX_LANES, Vector};
use super::plan::Rows;
use super::table::{DUE, TableByJob, Times, with_block_width};
use crate::shop::Objectives;

/// The rows that go through every block before the next do, and so stay in the cache.
const STRETCH: usize = TERMS / 2;

/// One vector's worth of neighbours, planned and ready to run.
pub(super) struct Batch<'a, L: Lane> {
    pub table: &'a TableByJob<L::Word>,
    pub rows: Rows<'a>,
    /// The machines' end times and the second objective before the first row.
    pub prefix: (&'a [L::Word], u64),
    pub carry: &'a mut Column<L>,
}

impl<L: Lane> Batch<'_, L> {
    /// Fills `results`, on the narrowest vector that has a lane for each.
    #[inline(always)]
    pub fn run<S: Simd>(self, simd: S, results: &mut [Objectives]) {
        let bytes = results.len() * size_of::<L>();
        if const { S::u8s::LEN >= 64 } && bytes > 32 {
            self.run_on::<S, L::V512<S>>(simd, results);
        } else if const { S::u8s::LEN >= 32 } && bytes > 16 {
            self.run_on::<S, L::V256<S>>(simd, results);
        } else {
            self.run_on::<S, L::V128<S>>(simd, results);
        }
    }

    #[inline(always)]
    fn run_on<S: Simd, V: Vector<S, L>>(mut self, simd: S, results: &mut [Objectives]) {
        let mut totals = [0; MAX_LANES];
        totals[..V::LEN].fill(self.prefix.1);
        let makespans: V =
            with_block_width!(self.table.width, K => self.blocks::<S, V, K>(simd, &mut totals));
        cost::write_results(makespans.as_slice(), &totals, results);
    }

    #[inline(always)]
    fn blocks<S: Simd, V: Vector<S, L>, const K: usize>(
        &mut self,
        simd: S,
        totals: &mut [u64],
    ) -> V {
        let (blocks, zero) = (self.table.blocks, V::splat(simd, L::default()));
        let room = self.carry.aligned((STRETCH + blocks * K) * V::LEN);
        let (carry, all_ends) = room.split_at_mut(STRETCH * V::LEN);
        let (mut ends, stretches) = ([zero; K], self.rows.len().div_ceil(STRETCH));
        for stretch in 0..stretches {
            let rows =
                self.rows.part(stretch * STRETCH..self.rows.len().min((stretch + 1) * STRETCH));
            for block in 0..blocks {
                let kept = &mut all_ends[block * K * V::LEN..][..K * V::LEN];
                if stretch == 0 {
                    for (end, head) in ends.iter_mut().zip(&self.prefix.0.as_chunks::<K>().0[block])
                    {
                        *end = V::splat(simd, L::truncated((*head).into()));
                    }
                } else {
                    for (end, kept) in ends.iter_mut().zip(kept.chunks_exact(V::LEN)) {
                        *end = V::from_slice(simd, kept);
                    }
                }
                let sweep = Sweep { times: self.table.block(block), blocks, rows, carry, totals };
                match (block == 0, block + 1 == blocks) {
                    (true, true) => sweep.run::<S, V, K, true, true>(simd, &mut ends),
                    (true, false) => sweep.run::<S, V, K, true, false>(simd, &mut ends),
                    (false, true) => sweep.run::<S, V, K, false, true>(simd, &mut ends),
                    (false, false) => sweep.run::<S, V, K, false, false>(simd, &mut ends),
                }
                if stretch + 1 < stretches {
                    for (end, kept) in ends.iter().zip(kept.chunks_exact_mut(V::LEN)) {
                        end.store_slice(kept);
                    }
                }
            }
        }
        ends[K - 1]
    }
}

/// A stretch of rows on one block of machines.
struct Sweep<'a, L: Lane> {
    times: &'a [Times<L::Word>],
    blocks: usize,
    rows: Rows<'a>,
    /// Each row's ends on the block before.
    carry: &'a mut [L],
    totals: &'a mut [u64],
}

impl<L: Lane> Sweep<'_, L> {
    #[inline(always)]
    fn run<S: Simd, V: Vector<S, L>, const K: usize, const FIRST: bool, const LAST: bool>(
        self,
        simd: S,
        ends: &mut [V; K],
    ) {
        let stride = if FIRST && LAST { 1 } else { self.blocks };
        let (zero, mut costs) = (V::splat(simd, L::default()), WideSum::<V>::zero(simd));
        for ((job, lanes), carry) in self.rows.iter().zip(self.carry.chunks_exact_mut(V::LEN)) {
            let times = &self.times[job * stride];
            let takes = V::Mask::from_bitmask(simd, lanes);
            let mut ready = if FIRST { zero } else { V::from_slice(simd, carry) };
            for (end, &time) in ends.iter_mut().zip(times) {
                ready = ready.max(*end) + V::broadcast(simd, time).only_in(takes);
                *end = ready;
            }
            if LAST {
                costs.add(cost::unweighted(ready, V::broadcast(simd, times[DUE])).only_in(takes));
            } else {
                ready.store_slice(carry);
            }
        }
        if LAST {
            costs.add_to(self.totals);
        }
    }
}
