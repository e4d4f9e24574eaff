//! The random numbers of a run. Step i owns the i-th move and draw, whoever looks at them first.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::MAX_LOOKAHEAD;
use crate::shop::Move;

/// A generator for each seed and run, so that runs can go in any order on any thread.
pub(super) fn generator(seed: u64, run: u64) -> Pcg64Mcg {
    let seed = Pcg64Mcg::seed_from_u64(seed).next_u64();
    Pcg64Mcg::seed_from_u64(seed.wrapping_add(run))
}

pub(super) fn random_order(generator: &mut Pcg64Mcg, jobs: usize) -> Vec<usize> {
    let mut order: Vec<_> = (0..jobs).collect();
    order.shuffle(generator);
    order
}

/// Scales 32 random bits to `0..count`. Never drawing again keeps each step's share of the stream
/// fixed, for a bias under 3 in a million.
#[inline]
pub(super) fn below(count: usize, bits: u32) -> usize {
    ((u64::from(bits) * count as u64) >> 32) as usize
}

/// Strictly between 0 and 1.
#[inline]
pub(super) fn unit(bits: u64) -> f64 {
    ((bits >> 11) | 1) as i64 as f64 / (1u64 << 53) as f64
}

const QUEUE: usize = 4 * MAX_LOOKAHEAD;
const WORDS_PER_STEP: u128 = 2;

#[derive(Clone)]
pub(super) struct Stream {
    jobs: usize,
    generator: Pcg64Mcg,
    moves: [Move; QUEUE],
    draws: [f64; QUEUE],
    next: usize,
}

impl Stream {
    pub fn new(generator: Pcg64Mcg, jobs: usize) -> Self {
        Self { jobs, generator, moves: [Move::default(); QUEUE], draws: [0.0; QUEUE], next: QUEUE }
    }

    /// The moves and draws of the next `count` steps, which stay queued.
    #[inline]
    pub fn peek(&mut self, count: usize) -> (&[Move], &[f64]) {
        if self.next + count > QUEUE {
            self.refill();
        }
        self.window(0, count)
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
        self.draws.copy_within(self.next.., 0);
        let mut generator = self.generator.clone();
        for slot in QUEUE - self.next..QUEUE {
            let bits = generator.next_u64();
            self.moves[slot] =
                Move::insert(below(self.jobs, (bits >> 32) as u32), below(self.jobs, bits as u32));
            self.draws[slot] = unit(generator.next_u64());
        }
        (self.generator, self.next) = (generator, 0);
    }
}
