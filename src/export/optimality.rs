//! What is known of how good a front is.

use crate::search::Front;
use crate::shop::Problem;
use crate::text::amount;

pub(crate) struct Optimality {
    pub is_proven: bool,
    /// No order has a makespan below this.
    pub bound: u64,
    /// The front's least makespan over the bound, less 1.
    pub gap: f64,
}

impl Optimality {
    /// `bounds` are the problem's lower bounds. A single point that meets both needs no other proof.
    pub fn of(front: &Front, bounds: [u64; 2]) -> Self {
        let least = front.points().first().copied().unwrap_or_default();
        let bound = if front.is_proven() { least[0] } else { bounds[0] };
        Self {
            is_proven: front.is_proven() || least == bounds,
            bound,
            gap: (least[0] - bound.min(least[0])) as f64 / bound.max(1) as f64,
        }
    }

    pub fn on(problem: &Problem, front: &Front) -> Self {
        let bounds = problem.lower_bounds();
        Self::of(front, [bounds.makespan, bounds.total])
    }
}

pub(crate) fn sentence(problem: &Problem, front: &Front) -> String {
    match Optimality::on(problem, front) {
        Optimality { is_proven: true, .. } => "proven optimal: no order gives a point that this front lacks".to_owned(),
        Optimality { gap: 0.0, .. } => "the least makespan equals its lower bound, so none is less; the rest of the front is the best found".to_owned(),
        Optimality { bound, gap, .. } => {
            format!("the least makespan is {:.2}% above a lower bound of {}; the front is the best found", 100.0 * gap, amount(bound, problem.units()))
        }
    }
}
