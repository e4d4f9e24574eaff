//! The size of a worsening under the paper's rule.

use serde::{Deserialize, Serialize};

/// How the two differences to a dominated neighbour make one Δ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DeltaForm {
    /// `sqrt(Δmakespan² + Δtardiness²)`, which reproduces the paper's results.
    Euclidean,
    /// `sqrt(Δmakespan + Δtardiness)`, as the paper's equation 12 is printed.
    Printed,
}

impl DeltaForm {
    #[inline(always)]
    pub(super) fn combine(self, makespan: f64, total: f64) -> f64 {
        match self {
            Self::Euclidean => (makespan * makespan + total * total).sqrt(),
            Self::Printed => (makespan + total).sqrt(),
        }
    }
}
