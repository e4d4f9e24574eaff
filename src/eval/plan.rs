//! A batch of neighbours as one list of rows that all lanes share.
//!
//! A job that takes no time changes no end time. So every lane can be shown the same job at once,
//! with its times masked to zero in the lanes that do not want it there: a lane sits out the job
//! that it moves, and gets it in an extra row that the other lanes sit out. No lane ever needs
//! times of its own, so there is nothing to transpose or shuffle.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u16x16};

use super::scalar::cheapest_start;
use crate::shop::Move;

/// The most lanes that any vector has.
pub(super) const MAX_LANES: usize = 32;

/// Each row's job, and a bit for each lane that takes the job there.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub jobs: &'a [u16],
    pub lanes: &'a [u32],
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.jobs.len()
    }

    #[inline(always)]
    pub fn part(self, rows: Range<usize>) -> Self {
        Self { jobs: &self.jobs[rows.clone()], lanes: &self.lanes[rows] }
    }

    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = (usize, u64)> + 'a {
        self.jobs.iter().zip(self.lanes).map(|(&job, &lanes)| (job.into(), lanes.into()))
    }
}

/// A swap moves two jobs.
const MAX_EXTRAS: usize = 2 * MAX_LANES;
/// The most rows that are copied at once.
const LONGEST_COPY: usize = 32;

#[derive(Clone)]
pub(super) struct Plan {
    jobs: Vec<u16>,
    lanes: Vec<u32>,
    /// The current order, as narrow as the rows have it.
    shared: Vec<u16>,
    /// So many of those are up to date.
    known: usize,
}

/// A vector's worth of moves, so that loops have a fixed length. Only the first `count` matter.
#[derive(Clone, Copy)]
pub(super) struct Padded<'a> {
    pub moves: &'a [Move; MAX_LANES],
    pub count: usize,
}

impl<'a> Padded<'a> {
    /// The moves after `count` serve if there are enough. A copy would have to reach the cache
    /// before a vector could be loaded from it.
    #[inline(always)]
    pub fn new(moves: &'a [Move], count: usize, spare: &'a mut [Move; MAX_LANES]) -> Self {
        let moves = moves.first_chunk().unwrap_or_else(|| {
            spare.fill(moves[0]);
            spare[..moves.len()].copy_from_slice(moves);
            spare
        });
        Self { moves, count }
    }
}

/// The jobs that move, each into an extra row.
struct Extras {
    count: usize,
    from: [u16; MAX_EXTRAS],
    /// The position that each goes before.
    before: [u16; MAX_EXTRAS],
    lanes: [u32; MAX_EXTRAS],
}

impl Extras {
    /// Also the first position that any move changes.
    #[inline(always)]
    fn of(Padded { moves: all, count }: Padded<'_>) -> (Self, usize) {
        let lanes = const {
            let (mut lanes, mut lane) = ([0; MAX_EXTRAS], 0);
            while lane < MAX_LANES {
                lanes[lane] = 1 << lane;
                lane += 1;
            }
            lanes
        };
        let mut extras = Self { count, from: [0; _], before: [0; _], lanes };
        let (mut first_changed, mut swaps) = (u16::MAX, 0);
        for (lane, change) in all.iter().enumerate() {
            let (from, to) = (change.positions().0 as u16, change.positions().1 as u16);
            (extras.from[lane], extras.before[lane]) = (from, to + u16::from(from < to));
            first_changed = first_changed.min(from.min(to));
            swaps |= if change.is_swap() { lanes[lane] } else { 0 };
        }
        swaps &= u32::MAX >> (MAX_LANES - count);
        while swaps != 0 {
            let (lane, next) = (swaps.trailing_zeros() as usize, extras.count % MAX_EXTRAS);
            let (from, to) = all[lane].positions();
            (extras.from[next], extras.before[next]) =
                (to as u16, (from + usize::from(to < from)) as u16);
            (extras.lanes[next], extras.count) = (1 << lane, next + 1);
            swaps &= swaps - 1;
        }
        (extras, first_changed.into())
    }

    /// For each, how many extra rows come ahead of its own, and how many ahead of the row that it
    /// leaves. Comparing all with all is quicker in vectors than a sort is.
    #[inline(always)]
    fn ranks<S: Simd>(&self, simd: S) -> [[u16; MAX_EXTRAS]; 2] {
        // Of two that go before the same position, the one that is listed first comes first.
        static IS_LATER: [[u16; MAX_EXTRAS]; 2] = [[0; MAX_EXTRAS], [1; MAX_EXTRAS]];
        let (mut ranks, width) = ([[0; MAX_EXTRAS]; 2], u16x16::<S>::LEN);
        let load = |words: &[u16], first: usize| u16x16::from_slice(simd, &words[first..][..width]);
        for first in (0..self.count).step_by(width) {
            let (before, from) = (load(&self.before, first), load(&self.from, first));
            let [mut own, mut left] = [u16x16::splat(simd, 0); 2];
            for (index, &other) in self.before[..self.count].iter().enumerate() {
                let is_later = load(IS_LATER.as_flattened(), MAX_EXTRAS - 1 + first - index);
                own = (before + is_later).simd_gt(other).select(own + 1, own);
                left = from.simd_ge(other).select(left + 1, left);
            }
            own.store_slice(&mut ranks[0][first..][..width]);
            left.store_slice(&mut ranks[1][first..][..width]);
        }
        ranks
    }
}

impl Plan {
    pub fn new(jobs: usize) -> Self {
        let rows = jobs + MAX_EXTRAS + LONGEST_COPY;
        Self { jobs: vec![0; rows], lanes: vec![0; rows], shared: vec![0; rows], known: 0 }
    }

    #[inline]
    pub fn forget_from(&mut self, position: usize) {
        self.known = self.known.min(position);
    }

    /// The position at which the rows for `moves` start, and the rows. The machines' ends are
    /// known for so many jobs as `evaluated`.
    #[inline(never)]
    pub fn build(
        &mut self,
        level: Level,
        order: &[usize],
        evaluated: usize,
        moves: Padded<'_>,
    ) -> (usize, Rows<'_>) {
        let (start, rows) =
            dispatch!(level, simd => self.build_with(simd, order, evaluated, moves));
        (start, Rows { jobs: &self.jobs[..rows], lanes: &self.lanes[..rows] })
    }

    #[inline(always)]
    fn build_with<S: Simd>(
        &mut self,
        simd: S,
        order: &[usize],
        evaluated: usize,
        moves: Padded<'_>,
    ) -> (usize, usize) {
        for (row, &job) in self.shared[self.known..].iter_mut().zip(&order[self.known..]) {
            *row = job as u16;
        }
        self.known = order.len();
        let (extras, unchanged) = Extras::of(moves);
        let start = cheapest_start(unchanged, evaluated);

        let ([own, left], count) = (extras.ranks(simd), extras.count.min(MAX_EXTRAS));
        let mut ends = [order.len() as u16; MAX_EXTRAS + 1];
        for (&rank, &before) in own[..count].iter().zip(&extras.before) {
            ends[usize::from(rank) % MAX_EXTRAS] = before;
        }
        let (rows, shared) = (order.len() - start + count, &self.shared[..]);
        if order.len() > 4 * count {
            spread::<LONGEST_COPY>(shared, start, &ends[..=count], &mut self.jobs);
        } else {
            spread::<{ LONGEST_COPY / 2 }>(shared, start, &ends[..=count], &mut self.jobs);
        }
        self.lanes.as_chunks_mut().0[..rows.div_ceil(16)].fill([u32::MAX; 16]);
        let (jobs, lanes) = (&mut self.jobs[..rows], &mut self.lanes[..rows]);
        for extra in 0..count {
            let (from, lane) = (usize::from(extras.from[extra]), extras.lanes[extra]);
            let row = usize::from(extras.before[extra] + own[extra]) - start;
            (jobs[row], lanes[row]) = (order[from] as u16, lane);
            lanes[from + usize::from(left[extra]) - start] &= !lane;
        }
        (start, rows)
    }
}

/// Copies the shared rows from `start`, and leaves a row free at each of `ends`. A copy of a fixed
/// length needs no branch, and the next one covers what it wrote too many.
#[inline(always)]
fn spread<const COPY: usize>(shared: &[u16], start: usize, ends: &[u16], rows: &mut [u16]) {
    let (mut position, mut shift) = (start, start.wrapping_neg());
    for end in ends.iter().map(|&end| usize::from(end)) {
        loop {
            let row = position.wrapping_add(shift);
            rows[row..row + COPY].copy_from_slice(&shared[position..position + COPY]);
            position += COPY;
            if position >= end {
                break;
            }
        }
        (position, shift) = (end, shift.wrapping_add(1));
    }
}
