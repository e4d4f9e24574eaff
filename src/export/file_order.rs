//! How the order in the user's file compares with what was found.

use crate::search::Front;
use crate::shop::{Objectives, Problem};
use crate::text::amount;

/// Against the knee, or else the nearest point that is no worse in either objective.
pub(crate) fn comparison(problem: &Problem, front: &Front) -> String {
    let (own, label) = (problem.file_order(), problem.label());
    let time = |ticks| amount(ticks, problem.units());
    let points = front.solutions().iter().map(|solution| solution.objectives()).enumerate();
    let no_worse =
        points.filter(|(_, point)| point.makespan <= own.makespan && point.total <= own.total);
    let change = |from: u64, to: u64| match 100.0 * (1.0 - to as f64 / from.max(1) as f64) {
        _ if from == to => format!("{} (the same)", time(to)),
        share => format!("{} ({share:.1}% less)", time(to)),
    };
    let verdict = match no_worse.min_by_key(|(index, _)| index.abs_diff(front.knee().unwrap_or(0)))
    {
        None => "no point found is as good in both".to_owned(),
        Some((_, point)) if point == own => "it is on the front".to_owned(),
        Some((index, Objectives { makespan, total })) => {
            format!(
                "point {} has {} and {}",
                index + 1,
                change(own.makespan, makespan),
                change(own.total, total)
            )
        }
    };
    format!(
        "the file's order has makespan {} and {label} {}; {verdict}",
        time(own.makespan),
        time(own.total)
    )
}
