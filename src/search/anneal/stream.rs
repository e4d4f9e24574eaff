//! The random numbers of a run. Step i owns the i-th move and draw, whoever looks at them first.

use rand::Rng;
use rand_pcg::Pcg64Mcg;

use super::{MAX_LOOKAHEAD, MoveKind};
use crate::search::random::unit;
use crate::search::sieve::GROUP;
use crate::shop::Move;

const QUEUE: usize = 4 * MAX_LOOKAHEAD;
const WORDS_PER_STEP: u128 = 2;

#[derive(Clone)]
pub struct Stream {
    jobs: usize,
    kind: MoveKind,
    reach: usize,
    generator: Pcg64Mcg,
    moves: [Move; QUEUE],
    draws: [f64; QUEUE + GROUP],
    next: usize,
}

impl Stream {
    pub fn new(generator: Pcg64Mcg, jobs: usize, (kind, reach): (MoveKind, usize)) -> Self {
        Self {
            jobs,
            kind,
            reach,
            generator,
            moves: [Move::default(); QUEUE],
            draws: [0.0; QUEUE + GROUP],
            next: QUEUE,
        }
    }

    /// The moves and draws of the next `count` steps, which stay queued.
    #[inline]
    pub fn peek(&mut self, count: usize) -> (&[Move], &[f64]) {
        if self.next + count > QUEUE {
            self.refill();
        }
        self.window(0, count)
    }

    /// The draws from the next step on, with enough after the last that was peeked to fill a sieve.
    #[inline]
    pub fn draws(&self) -> &[f64] {
        &self.draws[self.next..]
    }

    #[inline]
    pub fn consume(&mut self, steps: usize) {
        self.next += steps;
    }

    /// What the last `peek` returned, given how many steps have been consumed since.
    #[inline]
    pub fn window(&self, consumed: usize, count: usize) -> (&[Move], &[f64]) {
        let start = self.next - consumed;
        (&self.moves[start..][..count], &self.draws[start..][..count])
    }

    /// The generator as it would stand if nothing were queued.
    pub fn generator(&self) -> Pcg64Mcg {
        let mut generator = self.generator.clone();
        generator.advance(((QUEUE - self.next) as u128 * WORDS_PER_STEP).wrapping_neg());
        generator
    }

    #[inline(never)]
    fn refill(&mut self) {
        self.moves.copy_within(self.next.., 0);
        self.draws.copy_within(self.next..QUEUE, 0);
        let mut generator = self.generator.clone();
        for slot in QUEUE - self.next..QUEUE {
            self.moves[slot] = self.kind.draw(self.jobs, self.reach, generator.next_u64());
            self.draws[slot] = unit(generator.next_u64());
        }
        (self.generator, self.next) = (generator, 0);
    }
}
