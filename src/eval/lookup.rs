//! The kernel for short orders on AVX-512: a permute, a max and an add for each cell.
//!
//! One machine's times for all jobs fit two registers, so each lane can look up its own job's.
//! That needs no plan and no extra rows, which for a short order are most of the masked kernel's work.

use fearless_simd::prelude::*;
use fearless_simd::{u8x64, u16x32};

use super::cost::{self, WideSum};
use super::lanes::{MAX_LANES, Padded, Time};
use super::scalar::{Scalar, cheapest_start};
use super::table::with_block_width;
use crate::shop::{Move, Objectives, Problem};

const MOST_JOBS: usize = 64;

/// A value for each job or position.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Entries([u16; MOST_JOBS]);

/// The numbers of an entry's two bytes, by which a permute finds it. Keys are this far apart.
const KEY_STEP: u16 = 0x0202;

#[inline(always)]
fn key(entry: usize) -> u16 {
    0x0100 + KEY_STEP * entry as u16
}

impl Entries {
    fn of(values: impl Iterator<Item = u64>) -> Self {
        let mut entries = [0; MOST_JOBS];
        entries.iter_mut().zip(values).for_each(|(entry, value)| *entry = u16::capped(value));
        Self(entries)
    }

    #[inline(always)]
    fn load<S: Simd>(&self, simd: S) -> [u8x64<S>; 2] {
        [0, 32].map(|first| u16x32::from_slice(simd, &self.0[first..][..32]).bitcast())
    }
}

#[inline(always)]
fn look_up<S: Simd, const SHORT: bool>([low, high]: [u8x64<S>; 2], keys: u16x32<S>) -> u16x32<S> {
    let keys: u8x64<S> = keys.bitcast();
    if SHORT { low.swizzle_dyn(keys) } else { low.concat_swizzle_dyn(high, keys) }.bitcast()
}

#[derive(Clone)]
pub(super) struct Lookup {
    /// By machine, with those that pad the last block.
    times: Vec<Entries>,
    due: Entries,
    width: usize,
    /// For each position, the key of each lane's job, and its end on the block before.
    rows: Vec<Entries>,
    /// With fewer, the masked kernel is quicker.
    pub least_lanes: usize,
}

impl Lookup {
    /// For a shop whose end times fit 16 bits, in `blocks` of `width` machines.
    pub fn new(problem: &Problem, blocks: usize, width: usize) -> Option<Self> {
        let (jobs, machines) = (problem.jobs(), blocks * width);
        // In vector operations, as timed. The masked kernel gives fewer lanes a narrower vector.
        let masked = |lanes: usize| {
            let (tenths, planning) = match lanes {
                ..=8 => (4, 200),
                9..=16 => (6, 350),
                _ => (10, 350),
            };
            (jobs + lanes) * (2 * machines + 4) * tenths / 10 + planning + 20 * lanes
        };
        let is_quicker = |&lanes: &usize| {
            jobs <= MOST_JOBS && jobs * (3 * machines + 11) * 8 / 10 < masked(lanes)
        };
        let least_lanes = (2..=MAX_LANES).find(is_quicker)?;
        let times = |machine| {
            Entries::of(problem.instance().rows().map(|row| *row.get(machine).unwrap_or(&0)))
        };
        Some(Self {
            times: (0..machines).map(times).collect(),
            due: Entries::of(problem.due().iter().copied()),
            width,
            rows: vec![Entries([0; MOST_JOBS]); jobs],
            least_lanes,
        })
    }

    #[inline(always)]
    pub fn run<S: Simd, W: Time>(
        &mut self,
        simd: S,
        (order, scalar): (&[usize], &mut Scalar<W>),
        moves: Padded<'_>,
        results: &mut [Objectives],
    ) {
        let start = self.lay_out(simd, order, scalar.known(), moves.moves);
        let (heads, total) = scalar.prefix(order, start);
        let (rows, mut totals) = (start..order.len(), [total; MAX_LANES]);
        let makespans = with_block_width!(self.width, K => match self.rows.len() <= MOST_JOBS / 2 {
            true => self.blocks::<S, W, K, true>(simd, rows, heads, &mut totals),
            false => self.blocks::<S, W, K, false>(simd, rows, heads, &mut totals),
        });
        cost::write_results(makespans.as_slice(), &totals, results);
    }

    /// Notes each lane's job at each position from the one that it returns.
    #[inline(always)]
    fn lay_out<S: Simd>(
        &mut self,
        simd: S,
        order: &[usize],
        known: usize,
        moves: &[Move; MAX_LANES],
    ) -> usize {
        let (mut jobs, mut ends) = (Entries([0; MOST_JOBS]), [[0; MAX_LANES]; 3]);
        jobs.0.iter_mut().zip(order).for_each(|(entry, &job)| *entry = key(job));
        for (lane, change) in moves.iter().enumerate() {
            let (from, to) = change.positions();
            (ends[0][lane], ends[1][lane], ends[2][lane]) =
                (from as u16, to as u16, change.is_swap().into());
        }
        let [from, to, is_swap] = ends.map(|lanes| u16x32::from_slice(simd, &lanes));
        assert!(
            usize::from(from.max(to).reduce_max()) < order.len(),
            "a move lies within the order"
        );
        let start = cheapest_start(from.min(to).reduce_min().into(), known);

        let (from, to, is_swap) =
            (from * KEY_STEP + key(0), to * KEY_STEP + key(0), is_swap.simd_gt(0));
        let (low, span) = (from.min(to), from.max(to) - from.min(to));
        // Between its ends an insertion shifts the jobs by one, and a swap leaves them.
        let [zero, next, last] =
            [0, KEY_STEP, KEY_STEP.wrapping_neg()].map(|it| u16x32::splat(simd, it));
        let shift = is_swap.select(zero, from.simd_lt(to).select(next, last));
        let (jobs, has_swaps) = (jobs.load(simd), is_swap.any_true());
        let mut here = u16x32::splat(simd, key(start));
        for row in &mut self.rows[start..order.len()] {
            let mut source = (here - low).simd_le(span).select(here + shift, here);
            source = here.simd_eq(to).select(from, source);
            if has_swaps {
                source = (here.simd_eq(from) & is_swap).select(to, source);
            }
            look_up::<S, false>(jobs, source).store_slice(&mut row.0[..MAX_LANES]);
            here += next;
        }
        start
    }

    #[inline(always)]
    fn blocks<S: Simd, W: Time, const K: usize, const SHORT: bool>(
        &mut self,
        simd: S,
        positions: std::ops::Range<usize>,
        heads: &[W],
        totals: &mut [u64],
    ) -> u16x32<S> {
        let (rows, blocks) = (&mut self.rows[positions], self.times.as_chunks::<K>().0);
        let (zero, due) = (u16x32::splat(simd, 0), self.due.load(simd));
        let (mut ends, mut costs) = ([zero; K], WideSum::zero::<S, u16>(simd));
        for (block, (times, heads)) in blocks.iter().zip(heads.as_chunks::<K>().0).enumerate() {
            let mut tables = [due; K];
            for machine in 0..K {
                tables[machine] = times[machine].load(simd);
                ends[machine] = u16x32::splat(simd, u16::truncated(heads[machine].into()));
            }
            let (is_first, is_last) = (block == 0, block + 1 == blocks.len());
            for row in &mut *rows {
                let (keys, carry) = row.0.split_at_mut(MAX_LANES);
                let keys = u16x32::from_slice(simd, keys);
                if !is_first {
                    ends[0] = ends[0].max(u16x32::from_slice(simd, carry));
                }
                ends[0] += look_up::<S, SHORT>(tables[0], keys);
                for machine in 1..K {
                    ends[machine] = ends[machine].max(ends[machine - 1])
                        + look_up::<S, SHORT>(tables[machine], keys);
                }
                if is_last {
                    costs.add::<S, u16>(cost::unweighted::<S, u16, _>(
                        ends[K - 1],
                        look_up::<S, SHORT>(due, keys),
                    ));
                } else {
                    ends[K - 1].store_slice(carry);
                }
            }
        }
        costs.add_to::<S, u16>(totals);
        ends[K - 1]
    }
}
