//! Tests the lanes of a batch in turn, until one is accepted.

use super::rule::Criterion;
use super::{CoolingState, Gate};
use crate::eval::SimdLevel;
use crate::search::metropolis::takes_worse;
use crate::search::{Stats, Verdict, sieve};
use crate::shop::{Move, Objectives};

/// An evaluated batch. `results` and `draws` go on past the last move, to fill a sieve.
pub(super) struct Judge<'a, C> {
    pub criterion: C,
    pub current: Objectives,
    pub moves: &'a [Move],
    pub results: &'a [Objectives],
    pub draws: &'a [f64],
    pub stats: &'a mut Stats,
}

impl<C: Criterion> Judge<'_, C> {
    /// Counts a lane's verdict unless it is a rejection, and says whether it was accepted.
    #[inline(always)]
    fn accepts(&mut self, lane: usize, takes_worse: impl FnOnce(f64) -> bool) -> bool {
        let verdict = match self.criterion.worsening(self.current, self.results[lane]) {
            Some(delta) if takes_worse(delta) => Verdict::WorseAccepted,
            Some(_) => return false,
            None => Verdict::not_worse(self.current, self.results[lane], self.moves[lane]),
        };
        self.stats.count_steps(verdict, 1);
        true
    }

    #[inline(always)]
    fn ends_the_batch(&self, accepted: usize) -> bool {
        C::UNMOVED_IS_A_HIT || !self.moves[accepted].is_identity()
    }

    /// For any parts. `levels` gets the level that each lane met. Returns the hit.
    #[inline(always)]
    pub fn in_turn(
        mut self,
        gate: &mut Gate,
        cooling: &mut CoolingState,
        levels: &mut [f64],
    ) -> Option<usize> {
        for (lane, level) in levels[..self.moves.len()].iter_mut().enumerate() {
            let (cost, draw) = (self.criterion.cost(self.results[lane]), self.draws[lane]);
            *level = gate.level().unwrap_or_default();
            let accepted =
                self.accepts(lane, |delta| gate.takes(delta, cost, cooling.temperature, draw));
            cooling.cool(accepted);
            gate.follow(
                if accepted { cost } else { self.criterion.cost(self.current) },
                cooling.held,
            );
            if !accepted {
                self.stats.count_steps(Verdict::Rejected, 1);
            } else if self.ends_the_batch(lane) {
                return Some(lane);
            }
        }
        None
    }

    /// The same for the Metropolis test, with each lane's temperature known beforehand. They do
    /// not rise, so most lanes can be rejected at once.
    #[inline(always)]
    pub fn sifted(mut self, simd: SimdLevel, temperatures: &[f64]) -> Option<usize> {
        let (lanes, batch) = (self.moves.len(), (self.results, self.draws));
        let mut open = match self.criterion.weights().filter(|_| lanes > 2) {
            Some(weights) => {
                sieve::acceptable(simd, batch, lanes, self.current, weights, temperatures[0])
            }
            None => sieve::first(lanes),
        };
        let (mut hit, mut accepted) = (None, 0);
        while open != 0 {
            let lane = open.trailing_zeros() as usize;
            open &= open - 1;
            let draw = self.draws[lane];
            if self.accepts(lane, |delta| takes_worse(delta, temperatures[lane], draw)) {
                accepted += 1;
                if self.ends_the_batch(lane) {
                    hit = Some(lane);
                    break;
                }
            }
        }
        self.stats
            .count_steps(Verdict::Rejected, hit.map_or(lanes, |lane| lane + 1) as u64 - accepted);
        hit
    }
}
