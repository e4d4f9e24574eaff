//! How the order in the user's file compares with what was found.

use crate::search::Front;
use crate::shop::{Objectives, Problem};
use crate::text::amount;

/// Against the `chosen` point; or else the knee, or the nearest that is no worse in either objective.
pub(crate) fn comparison(problem: &Problem, front: &Front, chosen: Option<usize>) -> String {
    let (own, label) = (problem.file_order(), problem.label());
    let time = |ticks| amount(ticks, problem.units());
    let points = front.solutions().iter().map(|solution| solution.objectives()).enumerate();
    let no_worse = points.filter(|&(index, point)| {
        chosen.map_or(point.makespan <= own.makespan && point.total <= own.total, |it| it == index)
    });
    let change = |from: u64, to: u64| match 100.0 * (1.0 - to as f64 / from.max(1) as f64) {
        _ if from == to => format!("{} (the same)", time(to)),
        _ if from == 0 => time(to),
        share => format!(
            "{} ({:.1}% {})",
            time(to),
            share.abs(),
            if to < from { "less" } else { "more" }
        ),
    };
    let verdict = match no_worse.min_by_key(|(index, _)| index.abs_diff(front.knee().unwrap_or(0)))
    {
        None => "no point found is as good in both".to_owned(),
        Some((_, point)) if point == own && chosen.is_none() => "it is on the front".to_owned(),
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
        "the {}'s order has makespan {} and {label} {}; {verdict}",
        if problem.instance().has_earlier_plan() { "earlier plan" } else { "file" },
        time(own.makespan),
        time(own.total)
    )
}
