//! The random numbers of a run. Step i owns the i-th move and draw, whoever looks at them first.

use fearless_simd::dispatch;
use rand::Rng;
use rand_pcg::Pcg64Mcg;

use super::{MAX_LOOKAHEAD, MoveKind};
use crate::eval::SimdLevel;
use crate::search::random::unit;
use crate::search::sieve::GROUP;
use crate::shop::Move;

/// The steps that are drawn at once. They go at the end of the queue, after those that were left.
const FILL: usize = 256;
const QUEUE: usize = MAX_LOOKAHEAD + FILL;
const WORDS_PER_STEP: u128 = 2;

#[derive(Clone)]
pub struct Stream {
    jobs: usize,
    kind: MoveKind,
    reach: usize,
    simd: SimdLevel,
    generator: Pcg64Mcg,
    moves: [Move; QUEUE],
    draws: [f64; QUEUE + GROUP],
    next: usize,
}

impl Stream {
    pub fn new(
        generator: Pcg64Mcg,
        jobs: usize,
        (kind, reach): (MoveKind, usize),
        simd: SimdLevel,
    ) -> Self {
        Self {
            jobs,
            kind,
            reach,
            simd,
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

    /// All that are queued.
    #[inline]
    pub fn moves(&self) -> &[Move] {
        &self.moves[self.next..]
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
        self.moves.copy_within(FILL..QUEUE, 0);
        self.draws.copy_within(FILL..QUEUE, 0);
        self.next -= FILL;
        // Each word waits for the one before, so two halves at once take hardly longer than one.
        let (mut first, mut second) = (self.generator.clone(), self.generator.clone());
        second.advance(FILL as u128 / 2 * WORDS_PER_STEP);
        let (mut move_bits, mut draw_bits) = ([0; FILL], [0; FILL]);
        for step in 0..FILL / 2 {
            (move_bits[step], draw_bits[step]) = (first.next_u64(), first.next_u64());
            (move_bits[FILL / 2 + step], draw_bits[FILL / 2 + step]) =
                (second.next_u64(), second.next_u64());
        }
        self.generator = second;
        dispatch!(self.simd.or_baseline(), _simd => self.decode(&move_bits, &draw_bits));
    }

    /// Loops that the compiler can vectorise.
    #[inline(always)]
    fn decode(&mut self, move_bits: &[u64; FILL], draw_bits: &[u64; FILL]) {
        let Self { jobs, kind, reach, .. } = *self;
        let moves = self.moves[MAX_LOOKAHEAD..].iter_mut().zip(move_bits);
        match kind {
            MoveKind::Insert => {
                moves.for_each(|(it, &bits)| *it = MoveKind::Insert.draw(jobs, 0, bits))
            }
            MoveKind::Mixed => {
                moves.for_each(|(it, &bits)| *it = MoveKind::Mixed.draw(jobs, 0, bits))
            }
            _ => moves.for_each(|(it, &bits)| *it = kind.draw(jobs, reach, bits)),
        }
        for (draw, &bits) in self.draws[MAX_LOOKAHEAD..].iter_mut().zip(draw_bits) {
            *draw = unit(bits);
        }
    }
}
