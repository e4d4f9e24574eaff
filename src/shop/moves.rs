//! The changes that lead from an order to its neighbours.

use std::fmt;

/// A change to an order, in positions counted from 0.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Move(u32);

/// One word holds both positions and this, so that a batch of moves is a vector.
const SWAP: u32 = 1 << 31;
const LAST_POSITION: u32 = 0x7FFF;

impl fmt::Debug for Move {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((from, to), mut fields) = (self.positions(), formatter.debug_struct("Move"));
        fields.field("from", &from).field("to", &to).field("swap", &self.is_swap()).finish()
    }
}

impl Move {
    /// Takes out the job at `from` and puts it back so that it stands at `to`.
    #[inline]
    pub fn insert(from: usize, to: usize) -> Self {
        // No instance has so many jobs, so a clamped position is still out of range.
        let narrow = |position: usize| position.min(LAST_POSITION as usize) as u32;
        Self(narrow(from) | narrow(to) << 16)
    }

    /// Exchanges the jobs at two positions.
    #[inline]
    pub fn swap(first: usize, second: usize) -> Self {
        Self(Self::insert(first, second).0 | if first == second { 0 } else { SWAP })
    }

    /// Changes `order` in place. Panics if a position is outside it.
    #[inline]
    pub fn apply(self, order: &mut [usize]) {
        let (from, to) = self.positions();
        if self.is_swap() {
            return order.swap(from, to);
        }
        let job = order[from];
        let (source, target) =
            if from < to { (from + 1..to + 1, from) } else { (to..from, to + 1) };
        order.copy_within(source, target);
        order[to] = job;
    }

    #[inline]
    pub(crate) fn positions(self) -> (usize, usize) {
        ((self.0 & LAST_POSITION) as usize, (self.0 >> 16 & LAST_POSITION) as usize)
    }

    pub(crate) fn inverse(self) -> Self {
        let (from, to) = self.positions();
        Self(Self::insert(to, from).0 | self.0 & SWAP)
    }

    #[inline]
    pub(crate) fn is_swap(self) -> bool {
        self.0 & SWAP != 0
    }

    #[inline]
    pub(crate) fn is_identity(self) -> bool {
        self.positions().0 == self.positions().1
    }

    /// The positions before this one are left as they were.
    #[inline]
    pub(crate) fn first_changed(self) -> usize {
        self.positions().0.min(self.positions().1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn moves_rearrange_as_named() {
        let after = |change: Move| {
            let mut order = [0, 1, 2, 3, 4];
            change.apply(&mut order);
            order
        };
        assert_eq!(after(Move::insert(1, 3)), [0, 2, 3, 1, 4]);
        assert_eq!(after(Move::insert(4, 0)), [4, 0, 1, 2, 3]);
        assert_eq!(after(Move::insert(2, 2)), [0, 1, 2, 3, 4]);
        assert_eq!(after(Move::swap(3, 0)), [3, 1, 2, 0, 4]);
    }
}
