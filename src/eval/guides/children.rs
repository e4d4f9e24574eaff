//! Ranks every child of a partial order, a chunk of jobs at a time.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16, mask32x16};

use super::columns::{CHUNK, Columns, Lanes};

#[derive(Clone, Copy)]
pub(crate) struct Child {
    pub parent: usize,
    pub slot: usize,
    pub is_at_back: bool,
}

/// The best children so far. Each is one number, which sorts by rank and breaks ties by origin.
#[derive(Clone)]
pub(crate) struct Candidates {
    width: usize,
    kept: Vec<u64>,
    /// No child that ranks this badly can be among the best.
    threshold: f32,
}

impl Candidates {
    pub const WIDEST: usize = 1 << 17;

    pub fn new(width: usize) -> Self {
        Self { width, kept: Vec::new(), threshold: f32::INFINITY }
    }

    #[inline(always)]
    fn offer<S: Simd>(&mut self, ranks: f32x16<S>, open: u16, first: Child) {
        let mut lanes =
            ranks.simd_lt(f32x16::splat(ranks.simd, self.threshold)).to_bitmask() as u16 & open;
        let origin =
            (first.parent as u64) << 15 | u64::from(first.is_at_back) << 14 | first.slot as u64;
        while lanes != 0 {
            let lane = lanes.trailing_zeros() as usize;
            lanes &= lanes - 1;
            self.kept
                .push(u64::from(ranks[lane].max(0.0).to_bits()) << 32 | (origin + lane as u64));
        }
        if self.kept.len() >= 2 * self.width {
            self.trim();
        }
    }

    #[inline(never)]
    fn trim(&mut self) {
        if self.kept.len() > self.width {
            self.threshold =
                f32::from_bits((*self.kept.select_nth_unstable(self.width).1 >> 32) as u32);
            self.kept.truncate(self.width);
        }
    }

    /// The survivors, best first. It is empty afterwards.
    pub fn drain(&mut self) -> impl Iterator<Item = Child> {
        self.trim();
        self.kept.sort_unstable();
        self.threshold = f32::INFINITY;
        self.kept.drain(..).map(|key| Child {
            parent: key as u32 as usize >> 15,
            is_at_back: key >> 14 & 1 == 1,
            slot: key as usize & 0x3FFF,
        })
    }
}

/// What a child's rank is made of, at one depth. One that grows forwards also has the sum of its
/// jobs' ends, or of their due dates where those are later.
#[derive(Clone, Default)]
pub(crate) struct Ranking {
    /// For the bound on the makespan.
    pub bound: f32,
    /// For each machine's idle time.
    pub idle: Vec<f32>,
    /// Children whose bound reaches this are dropped.
    pub limit: f32,
}

#[inline(always)]
fn load<S: Simd>(simd: S, lanes: &Lanes) -> f32x16<S> {
    f32x16::from_slice(simd, &lanes.0)
}

/// Chunks that are worked on side by side: one alone would leave the CPU waiting for each result.
const GROUP: usize = 4;

/// The chunks that have open jobs, each with them, in groups. The last group is padded with none.
#[inline(always)]
fn groups(open: &[u16]) -> impl Iterator<Item = [(usize, u16); GROUP]> {
    let mut chunks = open.iter().copied().enumerate().filter(|(_, open)| *open != 0);
    std::iter::from_fn(move || {
        let mut group = [(0, 0); GROUP];
        group[0] = chunks.next()?;
        group[1..].iter_mut().zip(&mut chunks).for_each(|(place, chunk)| *place = chunk);
        Some(group)
    })
}

/// A prefix and a suffix. Each pair has the prefix's values first.
pub(crate) struct Sides<'a> {
    /// For the suffix, the time from each machine's start to the end.
    pub ends: [&'a [f32]; 2],
    pub work: [&'a [f32]; 2],
    /// The work that is in neither.
    pub rest: &'a [f32],
}

impl Columns {
    /// Ranks a prefix with each open job after it. `rest` is the least that each machine has still
    /// to do, and `base` the part of the rank that all the children share.
    pub fn rank_successors(
        &self,
        [ends, rest]: [&[f32]; 2],
        (parent, last, base): (usize, Option<usize>, f32),
        open: &[u16],
        ranking: &Ranking,
        candidates: &mut Candidates,
    ) {
        dispatch!(self.level, simd => {
            let (splat, machines) = (|value| f32x16::splat(simd, value), self.machines);
            let (ends, rest, idle) = (&ends[..machines], &rest[..machines], &ranking.idle[..machines]);
            for group in groups(open) {
                let (mut times, mut setups) = ([self.chunk(0); GROUP], [self.chunk(0); GROUP]);
                let (mut ready, mut ranks, mut bounds) = ([splat(0.0); GROUP], [splat(base); GROUP], [splat(0.0); GROUP]);
                let has_setups = self.setups_after(last, 0).is_some();
                for (index, (chunk, _)) in group.into_iter().enumerate() {
                    (times[index], ready[index]) = (self.chunk(chunk), load(simd, &self.release[chunk]));
                    setups[index] = &self.setups_after(last, chunk).unwrap_or(times[index])[..machines];
                }
                for machine in 0..machines {
                    let (end, rest, idle) = (splat(ends[machine]), splat(rest[machine]), splat(idle[machine]));
                    for index in 0..GROUP {
                        let start = ready[index].max(if has_setups { end + load(simd, &setups[index][machine]) } else { end });
                        ready[index] = start + load(simd, &times[index][machine]);
                        ranks[index] += start * idle;
                        bounds[index] = bounds[index].max(start + rest);
                    }
                }
                for (index, (chunk, open)) in group.into_iter().enumerate() {
                    let end = ready[index].max(load(simd, &self.due[chunk]));
                    let rank = ranks[index] + end + bounds[index] * splat(ranking.bound);
                    candidates.offer(rank, open, Child { parent, slot: chunk * CHUNK, is_at_back: false });
                }
            }
        });
    }

    /// Ranks a node with each open job added, on the side where the bound leaves fewer children.
    pub fn rank_both_sides(
        &self,
        sides: &Sides<'_>,
        parent: usize,
        open: &[u16],
        ranking: &Ranking,
        candidates: &mut Candidates,
    ) {
        dispatch!(self.level, simd => {
            let (mut counts, mut sums) = ([0; 2], [f32x16::splat(simd, 0.0); 2]);
            for group in groups(open) {
                let bounds = [self.add_to_side::<_, 0, false>(simd, sides, group).0, self.add_to_side::<_, 1, false>(simd, sides, group).0];
                for (side, bounds) in bounds.into_iter().enumerate() {
                    for (bound, (_, open)) in bounds.into_iter().zip(group) {
                        let alive = bound.simd_lt(f32x16::splat(simd, ranking.limit)).to_bitmask() & u64::from(open);
                        counts[side] += alive.count_ones();
                        sums[side] += mask32x16::from_bitmask(simd, alive).select(bound, f32x16::splat(simd, 0.0));
                    }
                }
            }
            let total = |side: usize| sums[side].as_slice().iter().sum::<f32>();
            let side = usize::from(if counts[0] == counts[1] { total(1) > total(0) } else { counts[1] < counts[0] });
            // An empty side counts as all idle, or no node would ever begin it.
            let share = |(&end, &work): (&f32, &f32)| if end > 0.0 { 1.0 - work / end } else { 1.0 };
            let elsewhere: f32 = sides.ends[1 - side].iter().zip(sides.work[1 - side]).map(share).sum();
            let [limit, idle, base] = [ranking.limit, ranking.idle[0], ranking.bound + elsewhere * ranking.idle[0]].map(|value| f32x16::splat(simd, value));
            for group in groups(open).filter(|_| counts[side] > 0) {
                let (bounds, shares) = match side {
                    0 => self.add_to_side::<_, 0, true>(simd, sides, group),
                    _ => self.add_to_side::<_, 1, true>(simd, sides, group),
                };
                for ((bound, share), (chunk, open)) in bounds.into_iter().zip(shares).zip(group) {
                    let alive = bound.simd_lt(limit).to_bitmask() as u16 & open;
                    candidates.offer(bound * (base + share * idle), alive, Child { parent, slot: chunk * CHUNK, is_at_back: side == 1 });
                }
            }
        });
    }

    /// The children's bounds on the makespan, and if `IDLE` the sum of their machines' idle shares.
    #[inline(always)]
    fn add_to_side<S: Simd, const SIDE: usize, const IDLE: bool>(
        &self,
        simd: S,
        sides: &Sides<'_>,
        group: [(usize, u16); GROUP],
    ) -> ([f32x16<S>; GROUP], [f32x16<S>; GROUP]) {
        let (machines, zero, mut times) =
            (self.machines, f32x16::splat(simd, 0.0), [self.chunk(0); GROUP]);
        for index in 0..GROUP {
            times[index] = self.chunk(group[index].0);
        }
        let (ends, other, work, rest) = (
            &sides.ends[SIDE][..machines],
            &sides.ends[1 - SIDE][..machines],
            &sides.work[SIDE][..machines],
            &sides.rest[..machines],
        );
        let (mut ready, mut bounds, mut shares) = ([zero; GROUP], [zero; GROUP], [zero; GROUP]);
        for step in 0..machines {
            let machine = if SIDE == 0 { step } else { machines - 1 - step };
            let (end, beyond) = (
                f32x16::splat(simd, ends[machine]),
                f32x16::splat(simd, rest[machine] + other[machine]),
            );
            for index in 0..GROUP {
                let start = ready[index].max(end);
                ready[index] = start + load(simd, &times[index][machine]);
                bounds[index] = bounds[index].max(start + beyond);
                if IDLE {
                    shares[index] += (start - f32x16::splat(simd, work[machine]))
                        / ready[index].max(f32x16::splat(simd, f32::MIN_POSITIVE));
                }
            }
        }
        (bounds, shares)
    }
}
