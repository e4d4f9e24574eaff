//! Counts of every step of a search.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{MAX_LOOKAHEAD, Verdict};
use crate::shop::Move;

/// No search lives to count this far, and sums of such counts cannot overflow.
pub(super) const MAX_COUNT: u64 = 1 << 58;
/// Δ is counted in bins a quarter of a doubling wide, from 2⁻²⁴ up.
const BINS_PER_DOUBLING: usize = 4;
const LOWEST_EXPONENT: u64 = 1023 - 24;
const DELTA_BINS: usize = 80 * BINS_PER_DOUBLING;
const DISTANCE_BINS: usize = 16;
const SIZES: usize = MAX_LOOKAHEAD.ilog2() as usize + 1;

/// 0 for 1, 1 for 2, 2 for 3 and 4, and so on.
#[inline]
fn doublings(count: usize) -> usize {
    (usize::BITS - (count - 1).leading_zeros()) as usize
}

/// What a search did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stats {
    verdicts: [u64; Verdict::ALL.len()],
    evaluations: u64,
    batches: u64,
    #[serde(skip)]
    histograms: Histograms,
}

/// Only ever shown for recent steps, so a saved run leaves them out.
#[derive(Clone, Debug)]
struct Histograms {
    /// Batches by their size, in doublings, and then by hit position, with the misses at 0.
    hits: [[u64; MAX_LOOKAHEAD + 1]; SIZES],
    /// A walk counts these only while it is watched.
    deltas: [u64; DELTA_BINS],
    /// Likewise. Moves tried and accepted, by doublings of the places between their ends.
    distances: [[u64; 2]; DISTANCE_BINS],
}

impl PartialEq for Histograms {
    fn eq(&self, other: &Self) -> bool {
        self.hits == other.hits
    }
}

impl Default for Histograms {
    fn default() -> Self {
        Self {
            hits: [[0; MAX_LOOKAHEAD + 1]; SIZES],
            deltas: [0; DELTA_BINS],
            distances: Default::default(),
        }
    }
}

impl Stats {
    pub(crate) fn new() -> Self {
        Self::from_counts([0; 6], 0, 0)
    }

    pub(crate) fn from_counts(verdicts: [u64; 6], evaluations: u64, batches: u64) -> Self {
        Self { verdicts, evaluations, batches, histograms: Histograms::default() }
    }

    pub(super) fn is_sound(&self) -> bool {
        self.verdicts
            .iter()
            .chain([&self.evaluations, &self.batches])
            .all(|&count| count < MAX_COUNT)
    }

    /// Moves tested for acceptance.
    pub fn steps(&self) -> u64 {
        self.verdicts.iter().fold(0, |sum, &count| count.saturating_add(sum))
    }

    /// Neighbours evaluated, tested or not.
    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Calls to the evaluator. For SA, one a step.
    pub fn batches(&self) -> u64 {
        self.batches
    }

    /// Steps that were accepted.
    pub fn accepted(&self) -> u64 {
        self.steps() - self.verdicts[Verdict::Rejected as usize]
    }

    /// Steps in the order of [`Verdict::ALL`].
    pub(crate) fn verdicts(&self) -> [u64; 6] {
        self.verdicts
    }

    pub(crate) fn acceptance(&self) -> f64 {
        self.accepted() as f64 / self.steps().max(1) as f64
    }

    /// The share of steps that ended a batch.
    pub(crate) fn hit_rate(&self) -> f64 {
        self.histograms.hits.iter().flat_map(|size| &size[1..]).sum::<u64>() as f64
            / self.steps().max(1) as f64
    }

    pub(crate) fn steps_per_batch(&self) -> f64 {
        self.steps() as f64 / self.batches.max(1) as f64
    }

    pub(crate) fn untested_share(&self) -> f64 {
        self.evaluations.saturating_sub(self.steps()) as f64 / self.evaluations.max(1) as f64
    }

    /// Of the batches of `lanes` alone, the share that missed and then that at each hit position.
    pub(crate) fn hit_shares(&self, lanes: usize) -> Vec<f64> {
        let counts = &self.histograms.hits[doublings(lanes)][..=lanes];
        let batches = counts.iter().sum::<u64>().max(1) as f64;
        counts.iter().map(|&count| count as f64 / batches).collect()
    }

    /// The range and count of each bin of Δ that is not empty, rising.
    pub(crate) fn deltas(&self) -> impl Iterator<Item = (std::ops::Range<f64>, u64)> {
        let edge = |bin: usize| f64::from_bits((LOWEST_EXPONENT << 52) + ((bin as u64) << 50));
        let bins = self.histograms.deltas.iter().enumerate().filter(|(_, count)| **count > 0);
        bins.map(move |(bin, &count)| (edge(bin)..edge(bin + 1), count))
    }

    /// Each range of distances that was tried, with the moves tried and accepted.
    pub(crate) fn distances(&self) -> Vec<(RangeInclusive<usize>, [u64; 2])> {
        let bins =
            self.histograms.distances.into_iter().enumerate().filter(|(_, counts)| counts[0] > 0);
        bins.map(|(bin, counts)| ((1 << bin) / 2 + 1..=1 << bin, counts)).collect()
    }

    /// The share of steps with this verdict.
    pub(crate) fn share(&self, verdict: Verdict) -> f64 {
        self.verdicts[verdict as usize] as f64 / self.steps().max(1) as f64
    }

    /// The steps that faced the Metropolis test.
    pub(crate) fn worse(&self) -> u64 {
        self.verdicts[Verdict::WorseAccepted as usize] + self.verdicts[Verdict::Rejected as usize]
    }

    /// The mean of `value` over the Δ of the worse neighbours, if there were any.
    pub(crate) fn mean_over_deltas(&self, value: impl Fn(f64) -> f64) -> Option<f64> {
        let add = |(sum, all), (range, count): (std::ops::Range<f64>, u64)| {
            (sum + count as f64 * value(range.start.midpoint(range.end)), all + count)
        };
        let (sum, count) = self.deltas().fold((0.0, 0), add);
        (count > 0).then(|| sum / count as f64)
    }

    #[inline]
    pub(super) fn count_steps(&mut self, verdict: Verdict, steps: u64) {
        self.verdicts[verdict as usize] += steps;
    }

    /// Where a gain and a loss cancel, rounding may leave a Δ that is nothing beside the `cost`.
    #[inline]
    pub(super) fn count_delta(&mut self, delta: f64, cost: f64) {
        if delta < 1e-12 * cost {
            return;
        }
        // A float's exponent and first two mantissa bits are a logarithm for free.
        let bin = (delta.to_bits() >> 50).saturating_sub(LOWEST_EXPONENT << 2);
        self.histograms.deltas[(bin as usize).min(DELTA_BINS - 1)] += 1;
    }

    pub(super) fn count_move(&mut self, change: Move, accepted: bool) {
        let (from, to) = change.positions();
        if from != to {
            let counts = &mut self.histograms.distances[doublings(from.abs_diff(to))];
            *counts = [counts[0] + 1, counts[1] + u64::from(accepted)];
        }
    }

    #[inline]
    pub(super) fn count_batch(&mut self, lanes: usize, hit: Option<usize>) {
        self.evaluations += lanes as u64;
        self.batches += 1;
        self.histograms.hits[doublings(lanes)][hit.map_or(0, |lane| lane + 1)] += 1;
    }

    /// Work of another kind, as the batches that would have taken as long.
    pub(super) fn count_unseen_batches(&mut self, batches: u64, lanes: usize) {
        self.evaluations += batches * lanes as u64;
        self.batches += batches;
        self.histograms.hits[doublings(lanes)][0] += batches;
        self.count_steps(Verdict::Rejected, batches * lanes as u64);
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.combine(other, u64::saturating_add);
    }

    pub(crate) fn since(&self, earlier: &Self) -> Self {
        let mut difference = self.clone();
        difference.combine(earlier, u64::saturating_sub);
        difference
    }

    fn combine(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        let each = |ours: &mut [u64], theirs: &[u64]| {
            ours.iter_mut().zip(theirs).for_each(|(a, &b)| *a = operation(*a, b));
        };
        each(&mut self.verdicts, &other.verdicts);
        each(self.histograms.hits.as_flattened_mut(), other.histograms.hits.as_flattened());
        each(&mut self.histograms.deltas, &other.histograms.deltas);
        each(
            self.histograms.distances.as_flattened_mut(),
            other.histograms.distances.as_flattened(),
        );
        self.evaluations = operation(self.evaluations, other.evaluations);
        self.batches = operation(self.batches, other.batches);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_move_lands_in_the_range_that_spans_its_distance() {
        let mut stats = Stats::new();
        [0, 1, 2, 3, 4, 5]
            .into_iter()
            .for_each(|to| stats.count_move(Move::insert(0, to), to == 3));
        assert_eq!(
            stats.distances(),
            [(1..=1, [1, 0]), (2..=2, [1, 0]), (3..=4, [2, 1]), (5..=8, [1, 0])]
        );
    }

    #[test]
    fn batches_of_different_sizes_are_not_mixed() {
        let mut stats = Stats::new();
        for (lanes, hit) in [(2, None), (2, Some(1)), (4, Some(2)), (32, None)] {
            stats.count_batch(lanes, hit);
        }
        assert_eq!(
            [stats.hit_shares(2), stats.hit_shares(4)],
            [vec![0.5, 0.0, 0.5], vec![0.0, 0.0, 0.0, 1.0, 0.0]]
        );
    }

    #[test]
    fn each_delta_lands_in_the_bin_that_spans_it() {
        for delta in [1e-6, 0.3, 1.0, 41.0, 9e15] {
            let mut stats = Stats::new();
            [delta, 1e-13 * delta].into_iter().for_each(|each| stats.count_delta(each, delta));
            let (range, count) = stats.deltas().next().unwrap();
            assert!(range.contains(&delta) && range.end <= 1.25 * range.start && count == 1);
        }
    }
}
