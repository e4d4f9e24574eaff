//! The jobs that a batch moves, each into an extra row, and the order of those rows.

use fearless_simd::prelude::*;
use fearless_simd::u16x16;

use super::lanes::{MAX_LANES, Padded};

/// A swap moves two jobs.
pub(super) const MAX_EXTRAS: usize = 2 * MAX_LANES;

/// It is kept from batch to batch, since clearing it would take as long as filling it.
#[derive(Clone)]
#[repr(C, align(64))]
pub(super) struct Extras {
    pub from: [u16; MAX_EXTRAS],
    /// The position that each goes before.
    pub before: [u16; MAX_EXTRAS],
    /// How many extra rows come ahead of its own, and how many ahead of the row that it leaves.
    pub ranks: [[u16; MAX_EXTRAS]; 2],
    pub lanes: [u32; MAX_EXTRAS],
    pub count: usize,
}

impl Extras {
    pub fn new() -> Self {
        let zeros = [0; MAX_EXTRAS];
        Self { from: zeros, before: zeros, ranks: [zeros; 2], lanes: [0; _], count: 0 }
    }

    /// Returns the first position that any move changes.
    #[inline(always)]
    pub fn list<S: Simd>(&mut self, simd: S, Padded { moves, count }: Padded<'_>) -> usize {
        let (mut first_changed, mut swaps) = (u16::MAX, 0);
        for (lane, change) in moves.iter().enumerate() {
            let (from, to) = (change.positions().0 as u16, change.positions().1 as u16);
            (self.from[lane], self.before[lane]) = (from, to + u16::from(from < to));
            self.lanes[lane] = 1 << lane;
            first_changed = first_changed.min(from.min(to));
            swaps |= if change.is_swap() { 1 << lane } else { 0 };
        }
        (self.count, swaps) = (count, swaps & u32::MAX >> (MAX_LANES - count));
        while swaps != 0 {
            let (lane, next) = (swaps.trailing_zeros() as usize, self.count % MAX_EXTRAS);
            let (from, to) = moves[lane].positions();
            (self.from[next], self.before[next]) =
                (to as u16, (from + usize::from(to < from)) as u16);
            (self.lanes[next], self.count) = (1 << lane, next + 1);
            swaps &= swaps - 1;
        }
        self.rank(simd);
        first_changed.into()
    }

    /// Comparing all with all is quicker in vectors than a sort is.
    #[inline(always)]
    fn rank<S: Simd>(&mut self, simd: S) {
        // Of two that go before the same position, the one that is listed first comes first.
        static IS_LATER: [[u16; MAX_EXTRAS]; 2] = [[0; MAX_EXTRAS], [1; MAX_EXTRAS]];
        let load = |words: &[u16], first: usize| u16x16::from_slice(simd, &words[first..][..16]);
        for first in (0..self.count.min(MAX_EXTRAS).div_ceil(16)).map(|vector| 16 * vector) {
            let (before, from) = (load(&self.before, first), load(&self.from, first));
            let [mut own, mut left] = [u16x16::splat(simd, 0); 2];
            for (index, &other) in self.before[..self.count].iter().enumerate() {
                let is_later = load(IS_LATER.as_flattened(), MAX_EXTRAS - 1 + first - index);
                own = (before + is_later).simd_gt(other).select(own + 1, own);
                left = from.simd_ge(other).select(left + 1, left);
            }
            own.store_slice(&mut self.ranks[0][first..][..16]);
            left.store_slice(&mut self.ranks[1][first..][..16]);
        }
    }
}
