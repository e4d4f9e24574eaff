//! Random numbers that are the same on every platform.

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;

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
    ((u64::from(bits) * u64::from(count as u32)) >> 32) as usize
}

/// Strictly between 0 and 1.
#[inline]
pub(super) fn unit(bits: u64) -> f64 {
    ((bits >> 11) | 1) as i64 as f64 / (1u64 << 53) as f64
}
