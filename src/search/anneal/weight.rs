//! The weight of the second objective, and those that successive runs take.

use serde::{Deserialize, Serialize};

/// The weighted rule's share for the second objective: 0 minimises the makespan alone, and 1 the
/// tardiness or flow time alone.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Weight(f64);

/// In sixteenths of the way along the front: the middle, the ends, and then ever finer between,
/// so that the runs cover it whenever they are stopped.
const COVERING: [u8; 17] = [8, 0, 16, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

/// The ends keep enough of the other objective to order the many ties.
const ENDS: [f64; 2] = [0.1, 0.97];

impl Weight {
    /// A weight, if it is from 0 to 1.
    pub fn new(weight: f64) -> Option<Self> {
        (0.0..=1.0).contains(&weight).then_some(Self(weight + 0.0))
    }

    /// From 0 to 1.
    pub fn get(self) -> f64 {
        self.0
    }

    /// To three decimals, so that it is short enough to type.
    pub(crate) fn nearest(weight: f64) -> Self {
        Self::new((weight.clamp(0.0, 1.0) * 1e3).round() / 1e3).unwrap_or(Self(0.5))
    }

    /// That of the run with this number, from 0.
    pub(crate) fn covering(run: u64) -> Self {
        let share = f64::from(COVERING[(run % COVERING.len() as u64) as usize]) / 16.0;
        Self::nearest(ENDS[0] + (ENDS[1] - ENDS[0]) * share)
    }
}

impl From<Weight> for f64 {
    fn from(weight: Weight) -> Self {
        weight.0
    }
}

impl TryFrom<f64> for Weight {
    type Error = &'static str;

    fn try_from(weight: f64) -> Result<Self, Self::Error> {
        Self::new(weight).ok_or("a weight from 0 to 1")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_widest_gap_between_weights_halves_as_the_runs_double() {
        for (runs, widest) in [(3, 0.5), (5, 0.25), (9, 0.125), (17, 0.0625)] {
            let mut weights: Vec<_> = (0..runs).map(|run| Weight::covering(run).get()).collect();
            weights.sort_by(f64::total_cmp);
            assert!(weights[0] <= 0.1 && weights[weights.len() - 1] > 0.9);
            assert!(weights.windows(2).all(|pair| pair[1] - pair[0] <= widest), "{weights:?}");
        }
    }
}
