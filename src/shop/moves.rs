//! The changes that lead from an order to its neighbours.

/// A change to an order, in positions counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Move {
    from: u16,
    to: u16,
    swap: bool,
}

impl Move {
    /// Takes out the job at `from` and puts it back so that it stands at `to`.
    #[inline]
    pub fn insert(from: usize, to: usize) -> Self {
        // No instance has 65,535 jobs, so a clamped position is still out of range.
        let narrow = |position: usize| position.min(u16::MAX.into()) as u16;
        Self { from: narrow(from), to: narrow(to), swap: false }
    }

    /// Exchanges the jobs at two positions.
    #[inline]
    pub fn swap(first: usize, second: usize) -> Self {
        Self { swap: first != second, ..Self::insert(first, second) }
    }

    /// Changes `order` in place. Panics if a position is outside it.
    #[inline]
    pub fn apply(self, order: &mut [usize]) {
        let (from, to) = self.positions();
        if self.swap {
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
        (self.from.into(), self.to.into())
    }

    pub(crate) fn inverse(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    #[inline]
    pub(crate) fn is_swap(self) -> bool {
        self.swap
    }

    #[inline]
    pub(crate) fn is_identity(self) -> bool {
        self.from == self.to
    }

    /// The positions before this one are left as they were.
    #[inline]
    pub(crate) fn first_changed(self) -> usize {
        self.from.min(self.to).into()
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
