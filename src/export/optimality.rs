//! What is known of how good a front is.

use crate::search::Front;
use crate::shop::Problem;
use crate::text::amount;

pub(crate) fn sentence(problem: &Problem, front: &Front) -> String {
    match front.makespan_gap() {
        _ if front.is_proven() => "proven optimal: no order gives a point that this front lacks".to_owned(),
        0.0 => "the least makespan equals its lower bound, so none is less; the rest of the front is the best found".to_owned(),
        gap => {
            let bound = amount(front.makespan_bound(), problem.units());
            format!("the least makespan is {:.2}% above a lower bound of {bound}; the front is the best found", 100.0 * gap)
        }
    }
}
