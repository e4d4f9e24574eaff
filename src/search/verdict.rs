//! The kinds of step.

use crate::shop::{Move, Objectives};

/// What became of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Better,
    TradeOff,
    Equal,
    /// The move had a = b.
    Unmoved,
    WorseAccepted,
    Rejected,
}

impl Verdict {
    pub const ALL: [Self; 6] = [
        Self::Better,
        Self::TradeOff,
        Self::Equal,
        Self::Unmoved,
        Self::WorseAccepted,
        Self::Rejected,
    ];

    /// The verdict on a neighbour that is accepted whatever the temperature, or `None`.
    #[inline]
    pub(super) fn outright(current: Objectives, next: Objectives, unmoved: bool) -> Option<Self> {
        let gains = (next.makespan < current.makespan) | (next.total < current.total);
        let loses = (next.makespan > current.makespan) | (next.total > current.total);
        if loses & !gains {
            return None;
        }
        let kinds = [Self::Equal, Self::Unmoved, Self::Better, Self::TradeOff];
        Some(kinds[2 * usize::from(gains) + usize::from(loses | unmoved)])
    }

    /// The verdict on a neighbour that a rule finds no worse. A loss that has no weight is a tie.
    #[inline]
    pub(super) fn not_worse(current: Objectives, next: Objectives, change: Move) -> Self {
        Self::outright(current, next, change.is_identity()).unwrap_or(Self::Equal)
    }

    /// The verdict on a neighbour that was accepted.
    #[inline]
    pub(super) fn accepted(current: Objectives, next: Objectives, change: Move) -> Self {
        Self::outright(current, next, change.is_identity()).unwrap_or(Self::WorseAccepted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(makespan: u64, total: u64) -> Objectives {
        Objectives { makespan, total }
    }

    #[test]
    fn only_dominated_neighbours_face_the_draw() {
        let of = |next, unmoved| Verdict::outright(at(5, 5), next, unmoved);
        assert_eq!(of(at(5, 4), false), Some(Verdict::Better));
        assert_eq!(of(at(9, 4), false), Some(Verdict::TradeOff));
        assert_eq!(of(at(5, 5), false), Some(Verdict::Equal));
        assert_eq!(of(at(5, 5), true), Some(Verdict::Unmoved));
        assert_eq!(of(at(5, 6), false), None);
    }
}
