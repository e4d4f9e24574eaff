//! Sifts a batch in vectors, so that only the few lanes that matter are looked at one by one.
//!
//! Each function gives a bit for each lane that gets through, and may let too many through.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f64x8, i64x8};

use crate::eval::SimdLevel;
use crate::pareto::Point;
use crate::shop::Objectives;

/// Slices must reach to a multiple of this many lanes.
pub(super) const GROUP: usize = 8;

/// A bit for each of the first `lanes`, from 1 to 64.
#[inline(always)]
pub(super) fn first(lanes: usize) -> u64 {
    u64::MAX >> (64 - lanes)
}

/// The makespans and the totals. Both stay under 2⁵³.
#[inline(always)]
fn load<S: Simd>(simd: S, group: &[Objectives; GROUP]) -> (i64x8<S>, i64x8<S>) {
    let word = |index: usize| [group[index / 2].makespan, group[index / 2].total][index % 2] as i64;
    i64x8::from_fn(simd, word).deinterleave(i64x8::from_fn(simd, |index| word(GROUP + index)))
}

/// The lanes that are better than each of `points` in some objective.
#[inline]
pub(super) fn uncovered<const POINTS: usize>(
    level: SimdLevel,
    results: &[Objectives],
    lanes: usize,
    points: &[Point; POINTS],
) -> u64 {
    #[inline(always)]
    fn sift<S: Simd>(simd: S, groups: &[[Objectives; GROUP]], points: &[Point]) -> u64 {
        let mut bits = 0;
        for group in groups.iter().rev() {
            let ((makespan, total), mut signs) = (load(simd, group), i64x8::splat(simd, -1));
            for point in points {
                signs &= (makespan - point[0] as i64) | (total - point[1] as i64);
            }
            bits = bits << GROUP | signs.simd_lt(0).to_bitmask();
        }
        bits
    }
    let groups = &results.as_chunks().0[..lanes.div_ceil(GROUP)];
    dispatch!(level.or_baseline(), simd => sift(simd, groups, points)) & first(lanes)
}

/// The lanes that the Metropolis test may accept at `temperature` or below, where Δ is the sum of
/// the changes from `current` by `weights`.
#[inline]
pub(super) fn acceptable(
    level: SimdLevel,
    (results, draws): (&[Objectives], &[f64]),
    lanes: usize,
    current: Objectives,
    weights: [f64; 2],
    temperature: f64,
) -> u64 {
    #[inline(always)]
    fn sift<S: Simd>(
        simd: S,
        (groups, draws): (&[[Objectives; GROUP]], &[[f64; GROUP]]),
        current: Objectives,
        weights: [f64; 2],
        coldness: f64,
    ) -> u64 {
        let mut bits = 0;
        for (group, draws) in groups.iter().zip(draws).rev() {
            let (makespan, total) = load(simd, group);
            let across: f64x8<S> = (makespan - current.makespan as i64).to_float();
            let up: f64x8<S> = (total - current.total as i64).to_float();
            let x = (across * weights[0] + up * weights[1]) * coldness;
            // exp(x) is above its series, which is under 1 for x < 0.
            let series = ((x * (1.0 / 6.0) + 0.5) * x + 1.0) * x + 1.0;
            let fails = (series * f64x8::from_slice(simd, draws)).simd_ge(1.000_001);
            bits = bits << GROUP | fails.to_bitmask();
        }
        !bits
    }
    let batch = (
        &results.as_chunks().0[..lanes.div_ceil(GROUP)],
        &draws.as_chunks().0[..lanes.div_ceil(GROUP)],
    );
    dispatch!(level.or_baseline(), simd => sift(simd, batch, current, weights, 1.0 / temperature))
        & first(lanes)
}
