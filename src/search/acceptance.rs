//! Whether a neighbour becomes the current order.

use serde::{Deserialize, Serialize};

use crate::shop::{Move, Objectives, Units};

/// How the two differences to a dominated neighbour make one Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DeltaForm {
    /// `sqrt(Δmakespan² + Δtardiness²)`, which reproduces the paper's results.
    Euclidean,
    /// `sqrt(Δmakespan + Δtardiness)`, as the paper's equation 12 is printed.
    Printed,
}

/// What became of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Better,
    TradeOff,
    Equal,
    /// The move had a = b.
    Unmoved,
    WorseAccepted,
    Rejected,
}

impl Verdict {
    pub const ALL: [Self; 6] = [
        Self::Better,
        Self::TradeOff,
        Self::Equal,
        Self::Unmoved,
        Self::WorseAccepted,
        Self::Rejected,
    ];

    /// The verdict on a neighbour that is accepted whatever the temperature, or `None`.
    #[inline]
    pub(super) fn outright(current: Objectives, next: Objectives, unmoved: bool) -> Option<Self> {
        let gains = (next.makespan < current.makespan) | (next.total < current.total);
        let loses = (next.makespan > current.makespan) | (next.total > current.total);
        if loses & !gains {
            return None;
        }
        let kinds = [Self::Equal, Self::Unmoved, Self::Better, Self::TradeOff];
        Some(kinds[2 * usize::from(gains) + usize::from(loses | unmoved)])
    }

    /// The verdict on a neighbour that was accepted.
    #[inline]
    pub(super) fn accepted(current: Objectives, next: Objectives, change: Move) -> Self {
        Self::outright(current, next, change.is_identity()).unwrap_or(Self::WorseAccepted)
    }
}

/// Measures worsenings in the instance's own units.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler {
    form: DeltaForm,
    tick: f64,
}

impl Ruler {
    pub fn new(form: DeltaForm, units: Units) -> Self {
        Self { form, tick: units.value(1) }
    }

    /// Δ to a neighbour that `current` dominates.
    #[inline]
    pub fn delta(self, current: Objectives, next: Objectives) -> f64 {
        let rise = |from: u64, to: u64| (to - from) as i64 as f64 * self.tick;
        let (x, y) = (rise(current.makespan, next.makespan), rise(current.total, next.total));
        match self.form {
            DeltaForm::Euclidean => (x * x + y * y).sqrt(),
            DeltaForm::Printed => (x + y).sqrt(),
        }
    }
}

pub(super) fn probability(delta: f64, temperature: f64) -> f64 {
    libm::exp(-delta / temperature)
}

/// `draw < probability(delta, temperature)`, mostly without the exponential.
#[inline]
pub(super) fn takes_worse(delta: f64, temperature: f64, draw: f64) -> bool {
    // exp(x) > 1 + x + x²/2. The margin is far above rounding error, so the answer is the same.
    let x = delta / temperature;
    draw * (1.0 + x * (1.0 + 0.5 * x)) < 1.000_001 && draw < probability(delta, temperature)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn at(makespan: u64, total: u64) -> Objectives {
        Objectives { makespan, total }
    }

    #[test]
    fn only_dominated_neighbours_face_the_draw() {
        let of = |next, unmoved| Verdict::outright(at(5, 5), next, unmoved);
        assert_eq!(of(at(5, 4), false), Some(Verdict::Better));
        assert_eq!(of(at(9, 4), false), Some(Verdict::TradeOff));
        assert_eq!(of(at(5, 5), false), Some(Verdict::Equal));
        assert_eq!(of(at(5, 5), true), Some(Verdict::Unmoved));
        assert_eq!(of(at(5, 6), false), None);
    }

    #[test]
    fn delta_has_two_forms_and_is_in_the_users_units() {
        let delta =
            |form, decimals| Ruler::new(form, Units { decimals }).delta(at(0, 0), at(9, 40));
        assert_eq!(delta(DeltaForm::Euclidean, 0), 41.0);
        assert_eq!(delta(DeltaForm::Printed, 0), 7.0);
        assert!((delta(DeltaForm::Euclidean, 1) - 4.1).abs() < 1e-12);
    }

    proptest! {
        #[test]
        fn the_shortcut_never_changes_the_answer(exponent in -9.0..2.5f64, offset in -1e-6..1e-6f64) {
            let delta = 10f64.powf(exponent);
            let draw = probability(delta, 1.0) * (1.0 + offset);
            prop_assert_eq!(takes_worse(delta, 1.0, draw), draw < probability(delta, 1.0));
        }
    }
}
