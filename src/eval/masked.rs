//! The kernel for neighbours of one order: a broadcast, a mask, a max and an add for each cell.

use fearless_simd::prelude::*;

use super::lanes::{Column, Lane, TERMS, Vector, WideSum};
use super::plan::{MAX_LANES, Row};
use super::table::{DUE, Table, with_block_width};
use crate::shop::Objectives;

/// One vector's worth of neighbours, planned and ready to run.
pub(super) struct Batch<'a, L: Lane> {
    pub table: &'a Table<L::Word>,
    pub rows: &'a [Row],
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
        for ((result, &makespan), &total) in
            results.iter_mut().zip(makespans.as_slice()).zip(&totals)
        {
            *result = Objectives { makespan: makespan.into(), total };
        }
    }

    #[inline(always)]
    fn blocks<S: Simd, V: Vector<S, L>, const K: usize>(
        &mut self,
        simd: S,
        totals: &mut [u64],
    ) -> V {
        let last = self.table.blocks - 1;
        if last == 0 {
            return self.sweep::<S, V, K, true, true>(simd, 0, totals);
        }
        self.sweep::<S, V, K, true, false>(simd, 0, totals);
        for block in 1..last {
            self.sweep::<S, V, K, false, false>(simd, block, totals);
        }
        self.sweep::<S, V, K, false, true>(simd, last, totals)
    }

    /// Takes the rows through one block of machines, and returns when its last machine ends.
    #[inline(always)]
    fn sweep<S: Simd, V: Vector<S, L>, const K: usize, const FIRST: bool, const LAST: bool>(
        &mut self,
        simd: S,
        block: usize,
        totals: &mut [u64],
    ) -> V {
        let times = self.table.block(block);
        let zero = V::splat(simd, L::default());
        let mut ends = [zero; K];
        for (end, head) in ends.iter_mut().zip(&self.prefix.0.as_chunks::<K>().0[block]) {
            *end = V::splat(simd, L::truncated((*head).into()));
        }
        let carry = self.carry.aligned(self.rows.len() * V::LEN);
        for (rows, carry) in self.rows.chunks(TERMS).zip(carry.chunks_mut(TERMS * V::LEN)) {
            let mut lateness = WideSum::<V>::zero(simd);
            for (row, carry) in rows.iter().zip(carry.chunks_exact_mut(V::LEN)) {
                let (times, takes) =
                    (&times[row.job as usize], V::Mask::from_bitmask(simd, row.lanes.into()));
                let mut ready = if FIRST { zero } else { V::from_slice(simd, carry) };
                for (end, &time) in ends.iter_mut().zip(times) {
                    ready = ready.max(*end) + V::broadcast(simd, time).only_in(takes);
                    *end = ready;
                }
                if LAST {
                    lateness
                        .add(ready.saturating_sub(V::broadcast(simd, times[DUE])).only_in(takes));
                } else {
                    ready.store_slice(carry);
                }
            }
            if LAST {
                lateness.add_to(totals);
            }
        }
        ends[K - 1]
    }
}
