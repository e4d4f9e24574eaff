//! The move: from a step's random bits to a change of the order.

use serde::{Deserialize, Serialize};

use crate::search::random::below;
use crate::shop::Move;

/// How SA and PSA draw a neighbour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MoveKind {
    /// The job at a random position goes to another, which may be the same.
    #[default]
    Insert,
    /// The jobs at two random positions change places.
    Swap,
    /// A job changes places with the next.
    Adjacent,
    /// An insertion no further than [`Settings::reach`](crate::Settings::reach).
    Near,
    /// An insertion or a swap, with equal chances.
    Mixed,
}

impl MoveKind {
    #[inline(always)]
    pub(super) fn draw(self, jobs: usize, reach: usize, bits: u64) -> Move {
        let (first, second) = ((bits >> 32) as u32, bits as u32);
        let (from, to) = (below(jobs, first), below(jobs, second));
        match self {
            Self::Insert => Move::insert(from, to),
            Self::Swap => Move::swap(from, to),
            // The lowest bit has next to no say in a position.
            Self::Mixed => std::hint::select_unpredictable(
                bits & 1 == 1,
                Move::swap(from, to),
                Move::insert(from, to),
            ),
            Self::Adjacent => {
                let from = below(jobs - 1, first);
                Move::insert(from, (from + 1).min(jobs - 1))
            }
            Self::Near => {
                let places = from.saturating_sub(reach)..(from + reach + 1).min(jobs);
                Move::insert(from, places.start + below(places.len(), second))
            }
        }
    }

    /// How many different draws there are.
    pub(crate) fn count(self, jobs: usize, reach: usize) -> usize {
        match self {
            Self::Insert | Self::Swap | Self::Mixed => jobs * jobs,
            Self::Adjacent => jobs.max(2) - 1,
            Self::Near => jobs * (2 * reach + 1).min(jobs),
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use rand::Rng;

    use super::*;
    use crate::search::random::generator;

    /// The share of each move, as its positions and whether it is a swap.
    fn shares(kind: MoveKind) -> BTreeMap<(usize, usize, bool), f64> {
        let (mut shares, mut generator) = (BTreeMap::new(), generator(1, 0));
        for _ in 0..200_000 {
            let change = kind.draw(6, 2, generator.next_u64());
            let (from, to) = change.positions();
            *shares.entry((from, to, change.is_swap())).or_default() += 1.0 / 200_000.0;
        }
        shares
    }

    #[test]
    fn each_kind_draws_its_own_moves_evenly_and_no_others() {
        type Chance = fn(usize, usize, bool) -> f64;
        let kinds: [(MoveKind, Chance); 5] = [
            (MoveKind::Insert, |_, _, swap| f64::from(!swap) / 36.0),
            (MoveKind::Swap, |a, b, swap| f64::from(swap == (a != b)) / 36.0),
            (
                MoveKind::Mixed,
                |a, b, swap| if a == b { f64::from(!swap) / 36.0 } else { 1.0 / 72.0 },
            ),
            (MoveKind::Adjacent, |a, b, swap| f64::from(!swap && b == a + 1) / 5.0),
            (MoveKind::Near, |a, b, swap| {
                f64::from(!swap && a.abs_diff(b) <= 2) / 6.0 / [3.0, 4.0, 5.0, 5.0, 4.0, 3.0][a]
            }),
        ];
        for (kind, chance) in kinds {
            let seen = shares(kind);
            for (from, to, swap) in (0..72).map(|index| (index % 6, index / 6 % 6, index >= 36)) {
                let (seen, expected) =
                    (seen.get(&(from, to, swap)).unwrap_or(&0.0), chance(from, to, swap));
                assert!((seen - expected).abs() <= 0.08 * expected, "{kind:?} {from} {to} {swap}");
            }
        }
    }
}
