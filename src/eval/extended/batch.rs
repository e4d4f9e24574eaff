//! The masked kernel with release dates before it, setups and downtime in it, and weights after it.

use fearless_simd::prelude::*;

use super::pauses;
use super::tables::Tables;
use crate::eval::cost;
use crate::eval::lanes::{Column, Lane, MAX_LANES, Vector};
use crate::eval::plan::Rows;
use crate::eval::table::with_block_width;
use crate::shop::Objectives;

pub(super) struct Batch<'a, L: Lane> {
    pub tables: &'a Tables<L>,
    pub rows: Rows<'a>,
    /// Where each row's setups begin, if the shop has any.
    pub pairs: Option<&'a [u32]>,
    /// The machines' end times and the second objective before the first row.
    pub prefix: (&'a [L], u64),
    pub carry: &'a mut Column<L>,
}

impl<L: Lane> Batch<'_, L> {
    /// Fills `results`, on a vector that has a lane for each.
    #[inline(always)]
    pub fn run<S: Simd>(self, simd: S, results: &mut [Objectives]) {
        if const { S::u8s::LEN >= 64 } && results.len() * size_of::<L>() > 32 {
            self.run_on::<S, L::V512<S>>(simd, results);
        } else if const { S::u8s::LEN >= 32 } {
            self.run_on::<S, L::V256<S>>(simd, results);
        } else {
            self.run_on::<S, L::V128<S>>(simd, results);
        }
    }

    #[inline(always)]
    fn run_on<S: Simd, V: Vector<S, L>>(self, simd: S, results: &mut [Objectives]) {
        let Self { tables, rows, pairs, prefix: (heads, total), carry } = self;
        let carry = carry.aligned(rows.len() * V::LEN);
        if tables.has_release_dates {
            for ((job, lanes), carry) in rows.iter().zip(carry.chunks_exact_mut(V::LEN)) {
                let release = V::broadcast(simd, tables.jobs[job].release);
                release.only_in(V::Mask::from_bitmask(simd, lanes)).store_slice(carry);
            }
        } else {
            carry.fill(L::default());
        }
        let mut makespans = V::splat(simd, L::default());
        for block in 0..tables.times.blocks {
            let sweep = Sweep { tables, rows, heads, block };
            let is_down = tables
                .pauses
                .iter()
                .skip(block * tables.times.width)
                .take(tables.times.width)
                .any(|it| !it.is_empty());
            makespans = with_block_width!(tables.times.width, K => match (pairs, is_down) {
                (Some(pairs), false) => sweep.run::<S, V, K, true, false>(simd, pairs, carry),
                (None, false) => sweep.run::<S, V, K, false, false>(simd, &[], carry),
                (Some(pairs), true) => sweep.run::<S, V, K, true, true>(simd, pairs, carry),
                (None, true) => sweep.run::<S, V, K, false, true>(simd, &[], carry),
            });
        }
        let (mut totals, most) = ([total; MAX_LANES], V::splat(simd, tables.most));
        for ((job, lanes), carry) in rows.iter().zip(carry.chunks_exact(V::LEN)) {
            let job = &tables.jobs[job];
            let costs = cost::capped(V::from_slice(simd, carry), V::broadcast(simd, job.due), most);
            let takes = V::Mask::from_bitmask(simd, lanes);
            cost::add_weighted(costs.only_in(takes), job.weight, &mut totals);
        }
        cost::write_results(makespans.as_slice(), &totals, results);
    }
}

struct Sweep<'a, L: Lane> {
    tables: &'a Tables<L>,
    rows: Rows<'a>,
    heads: &'a [L],
    block: usize,
}

impl<L: Lane> Sweep<'_, L> {
    /// Takes the rows through one block of machines, and returns when its last machine ends.
    #[inline(always)]
    fn run<S: Simd, V: Vector<S, L>, const K: usize, const SETUPS: bool, const DOWN: bool>(
        &self,
        simd: S,
        pairs: &[u32],
        carry: &mut [L],
    ) -> V {
        let times = self.tables.times.block(self.block);
        let setups = if SETUPS { &self.tables.setups[self.block * K..] } else { &[] };
        let down: [&[_]; K] = std::array::from_fn(|machine| {
            if DOWN { &self.tables.pauses[self.block * K + machine][..] } else { &[] }
        });
        let mut ends = [V::splat(simd, L::default()); K];
        for (end, &head) in ends.iter_mut().zip(&self.heads[self.block * K..]) {
            *end = V::splat(simd, head);
        }
        for (index, ((job, lanes), carry)) in
            self.rows.iter().zip(carry.chunks_exact_mut(V::LEN)).enumerate()
        {
            let takes = V::Mask::from_bitmask(simd, lanes);
            if SETUPS {
                for ((end, &setup), down) in
                    ends.iter_mut().zip(&setups[pairs[index] as usize..][..K]).zip(down)
                {
                    *end = pauses::ends(simd, down, *end, V::broadcast(simd, setup).only_in(takes));
                }
            }
            let mut ready = V::from_slice(simd, carry);
            for ((end, &time), down) in ends.iter_mut().zip(&times[job]).zip(down) {
                ready = pauses::ends(
                    simd,
                    down,
                    ready.max(*end),
                    V::broadcast(simd, time).only_in(takes),
                );
                *end = ready;
            }
            ready.store_slice(carry);
        }
        ends[K - 1]
    }
}
