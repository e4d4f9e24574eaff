//! The size of a worsening under the paper's rule.

use serde::{Deserialize, Serialize};

use crate::shop::{Objectives, Units};

/// How the two differences to a dominated neighbour make one Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DeltaForm {
    /// `sqrt(Δmakespan² + Δtardiness²)`, which reproduces the paper's results.
    Euclidean,
    /// `sqrt(Δmakespan + Δtardiness)`, as the paper's equation 12 is printed.
    Printed,
}

/// Measures worsenings in the instance's own units.
#[derive(Clone, Copy, Debug)]
pub(super) struct DeltaMetric {
    form: DeltaForm,
    tick: f64,
}

impl DeltaMetric {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn at(makespan: u64, total: u64) -> Objectives {
        Objectives { makespan, total }
    }

    #[test]
    fn delta_has_two_forms_and_is_in_the_users_units() {
        let delta =
            |form, decimals| DeltaMetric::new(form, Units { decimals }).delta(at(0, 0), at(9, 40));
        assert_eq!(delta(DeltaForm::Euclidean, 0), 41.0);
        assert_eq!(delta(DeltaForm::Printed, 0), 7.0);
        assert!((delta(DeltaForm::Euclidean, 1) - 4.1).abs() < 1e-12);
    }
}
