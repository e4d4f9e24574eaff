//! A batch of neighbours as one list of rows that all lanes share.
//!
//! A job that takes no time changes no end time. So every lane can be shown the same job at once,
//! with its times masked to zero in the lanes that do not want it there: a lane sits out the job
//! that it moves, and gets it in an extra row that the other lanes sit out. No lane ever needs
//! times of its own, so there is nothing to transpose or shuffle.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::scalar::cheapest_start;
use crate::shop::Move;

/// The most lanes that any vector has.
pub(super) const MAX_LANES: usize = 32;

#[derive(Clone, Copy, Default)]
#[repr(align(8))]
pub(super) struct Row {
    pub job: u32,
    /// A bit for each lane that takes the job here.
    pub lanes: u32,
}

/// A swap moves two jobs.
const MAX_EXTRAS: usize = 2 * MAX_LANES;
/// The most rows that are copied at once.
const LONGEST_COPY: usize = 16;

#[derive(Clone)]
pub(super) struct Plan {
    rows: Vec<Row>,
    /// The current order, as rows that every lane takes.
    shared: Vec<Row>,
    /// So many of those are up to date.
    known: usize,
}

/// The first move stands in for those that a batch lacks, so that loops have a fixed length.
#[inline(always)]
pub(super) fn padded(moves: &[Move]) -> [Move; MAX_LANES] {
    match <&[Move; MAX_LANES]>::try_from(moves) {
        Ok(moves) => *moves,
        Err(_) => std::array::from_fn(|lane| *moves.get(lane).unwrap_or(&moves[0])),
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
    fn of(moves: &[Move]) -> (Self, usize) {
        let all = padded(moves);
        let lanes = const {
            let (mut lanes, mut lane) = ([0; MAX_EXTRAS], 0);
            while lane < MAX_LANES {
                lanes[lane] = 1 << lane;
                lane += 1;
            }
            lanes
        };
        let mut extras = Self { count: moves.len(), from: [0; _], before: [0; _], lanes };
        let (mut first_changed, mut swaps) = (u16::MAX, 0);
        for (lane, change) in all.iter().enumerate() {
            let (from, to) = (change.positions().0 as u16, change.positions().1 as u16);
            (extras.from[lane], extras.before[lane]) = (from, to + u16::from(from < to));
            first_changed = first_changed.min(from.min(to));
            swaps |= if change.is_swap() { lanes[lane] } else { 0 };
        }
        swaps &= u32::MAX >> (MAX_LANES - moves.len());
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
        let (mut ranks, width) = ([[0; MAX_EXTRAS]; 2], S::u16s::LEN);
        let load =
            |words: &[u16], first: usize| S::u16s::from_slice(simd, &words[first..][..width]);
        for first in (0..self.count).step_by(width) {
            let (before, from) = (load(&self.before, first), load(&self.from, first));
            let [mut own, mut left] = [S::u16s::splat(simd, 0); 2];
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
        let rows = vec![Row::default(); jobs + MAX_EXTRAS + LONGEST_COPY];
        Self { shared: rows.clone(), rows, known: 0 }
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
        moves: &[Move],
    ) -> (usize, &[Row]) {
        let (start, rows) =
            dispatch!(level, simd => self.build_with(simd, order, evaluated, moves));
        (start, &self.rows[..rows])
    }

    #[inline(always)]
    fn build_with<S: Simd>(
        &mut self,
        simd: S,
        order: &[usize],
        evaluated: usize,
        moves: &[Move],
    ) -> (usize, usize) {
        for (row, &job) in self.shared[self.known..].iter_mut().zip(&order[self.known..]) {
            *row = Row { job: job as u32, lanes: u32::MAX };
        }
        self.known = order.len();
        let (extras, unchanged) = Extras::of(moves);
        let start = cheapest_start(unchanged, evaluated);

        let ([own, left], count) = (extras.ranks(simd), extras.count.min(MAX_EXTRAS));
        let mut ends = [order.len() as u16; MAX_EXTRAS + 1];
        for (&rank, &before) in own[..count].iter().zip(&extras.before) {
            ends[usize::from(rank) % MAX_EXTRAS] = before;
        }
        let (rows, shared) = (&mut self.rows[..], &self.shared[..]);
        if order.len() > 2 * count {
            spread::<LONGEST_COPY>(shared, start, &ends[..=count], rows);
        } else {
            spread::<{ LONGEST_COPY / 2 }>(shared, start, &ends[..=count], rows);
        }
        for extra in 0..count {
            let (from, lanes) = (usize::from(extras.from[extra]), extras.lanes[extra]);
            rows[usize::from(extras.before[extra] + own[extra]) - start] =
                Row { job: order[from] as u32, lanes };
            rows[from + usize::from(left[extra]) - start].lanes &= !lanes;
        }
        (start, order.len() - start + count)
    }
}

/// Copies the shared rows from `start`, and leaves a row free at each of `ends`. A copy of a fixed
/// length needs no branch, and the next one covers what it wrote too many.
#[inline(always)]
fn spread<const COPY: usize>(shared: &[Row], start: usize, ends: &[u16], rows: &mut [Row]) {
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
