//! What a job adds to the second objective, in every lane at once: `JobCost` for vectors.

use fearless_simd::prelude::*;

use super::lanes::{Lane, Vector};
use crate::shop::Objectives;

/// The lower halves of this many 16-bit terms cannot wrap.
pub(super) const TERMS: usize = 256;

/// A job's cost at a weight of 1.
#[inline(always)]
pub(super) fn unweighted<S: Simd, L: Lane, V: Vector<S, L>>(end: V, due: V) -> V {
    end.saturating_sub(due)
}

/// The same, where no more than `most` ticks count.
#[inline(always)]
pub(super) fn capped<S: Simd, L: Lane, V: Vector<S, L>>(end: V, due: V, most: V) -> V {
    unweighted(end, due).min(most)
}

/// Adds `weight` times each lane's cost to its entry in `totals`.
#[inline(always)]
pub(super) fn add_weighted<S: Simd, L: Lane, V: Vector<S, L>>(
    costs: V,
    weight: u32,
    totals: &mut [u64],
) {
    for (total, &cost) in totals[..V::LEN].iter_mut().zip(costs.as_slice()) {
        *total += cost.into() * u64::from(weight);
    }
}

#[inline(always)]
pub(super) fn write_results<L: Lane>(makespans: &[L], totals: &[u64], results: &mut [Objectives]) {
    let write = |results: &mut [Objectives]| {
        for ((result, &makespan), &total) in results.iter_mut().zip(makespans).zip(totals) {
            *result = Objectives { makespan: makespan.into(), total };
        }
    };
    // A length that is known spares a full vector the loop.
    match results.get_mut(..makespans.len()) {
        Some(full) => write(full),
        None => write(results),
    }
}

/// Sums that outgrow their lanes, without widening: the wrapped sum and the sum of the upper
/// halves together determine the true one, for up to `TERMS` terms.
pub(super) struct WideSum<V> {
    wrapped: V,
    upper: V,
}

impl<V> WideSum<V> {
    #[inline(always)]
    pub fn zero<S: Simd, L: Lane>(simd: S) -> Self
    where
        V: Vector<S, L>,
    {
        let zero = V::splat(simd, L::default());
        Self { wrapped: zero, upper: zero }
    }

    #[inline(always)]
    pub fn add<S: Simd, L: Lane>(&mut self, term: V)
    where
        V: Vector<S, L>,
    {
        self.wrapped += term;
        self.upper += term >> (L::BITS as u32 / 2);
    }

    /// Adds each lane's sum to its entry in `totals`.
    #[inline(always)]
    pub fn add_to<S: Simd, L: Lane>(self, totals: &mut [u64])
    where
        V: Vector<S, L>,
    {
        let half = L::BITS as u32 / 2;
        let lower = self.wrapped - (self.upper << half);
        for (lane, total) in totals[..V::LEN].iter_mut().enumerate() {
            *total += (self.upper[lane].into() << half) + lower[lane].into();
        }
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch, u16x8};
    use proptest::prelude::*;

    use super::*;
    use crate::shop::JobCost;

    proptest! {
        #[test]
        fn each_lane_costs_what_the_scalar_definition_says(
            jobs in prop::collection::vec(any::<([u16; 8], u16)>(), 1..=TERMS), weight in 0..1_000u32,
            most in prop::sample::select(vec![1, u16::MAX]),
        ) {
            let (mut plain, mut weighted) = ([0; 8], [0; 8]);
            dispatch!(Level::new(), simd => {
                let mut sum = WideSum::zero(simd);
                for (ends, due) in &jobs {
                    let costs = capped::<_, u16, _>(u16x8::from_slice(simd, ends), u16x8::splat(simd, *due), u16x8::splat(simd, most));
                    sum.add(costs);
                    add_weighted(costs, weight, &mut weighted);
                }
                sum.add_to(&mut plain);
            });
            let expected = |weight: u64| -> [u64; 8] { std::array::from_fn(|lane| {
                jobs.iter().map(|(ends, due)| JobCost { due: (*due).into(), weight, most: most.into() }.at(ends[lane].into())).sum::<u64>()
            }) };
            prop_assert_eq!([plain, weighted], [expected(1), expected(weight.into())]);
        }
    }
}
