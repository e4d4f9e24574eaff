//! A schedule in a planner's terms: when we are done, who is late, and what holds us up.

use crate::search::Front;
use crate::shop::{Dates, Problem, Schedule};
use crate::text::{amount, counted, end_time, lateness, listed, row, work_time};

pub(crate) fn headings(problem: &Problem) -> Vec<String> {
    let instance = problem.instance().whole();
    let late = instance.due_dates().map_or(Vec::new(), |_| row!["late", "worst"]);
    [row!["finish"], late, instance.setups().map_or(Vec::new(), |_| row!["changeovers"])].concat()
}

/// What stands under the `headings`.
pub(crate) fn figures(schedule: &Schedule<'_>) -> Vec<String> {
    let instance = schedule.instance;
    let worst = lateness(schedule, 0..schedule.order.len()).unwrap_or("-".to_owned());
    let late = instance.due_dates().map_or(Vec::new(), |_| row![schedule.late_jobs(), worst]);
    let changeovers = instance
        .setups()
        .map_or(Vec::new(), |_| row![work_time(schedule.changeover_time(), instance)]);
    [row![end_time(schedule.makespan(), instance)], late, changeovers].concat()
}

/// The plan's dates, or else its objectives.
pub(crate) fn extent(problem: &Problem, schedule: &Schedule<'_>) -> String {
    let Some(dates) = Dates::of(schedule.instance) else {
        let values = problem.evaluate_jobs(&schedule.searched_order());
        let [makespan, total] =
            [values.makespan, values.total].map(|ticks| amount(ticks, problem.units()));
        return format!("Makespan {makespan}, total {} {total}", problem.label());
    };
    let [first, last] =
        dates.span(0..schedule.makespan()).map(|it| it.strftime("%a %-d %b %Y %H:%M").to_string());
    format!("From {first} to {last}")
}

/// `None` without due dates.
pub(crate) fn late_orders(schedule: &Schedule<'_>) -> Option<String> {
    let jobs = schedule.instance.due_dates()?.len();
    let late = (0..jobs).filter(|&position| schedule.tardiness(position) > 0);
    let names = listed(late.map(|position| schedule.instance.job_name(schedule.order[position])));
    Some(match lateness(schedule, 0..jobs) {
        None => "No order is late".to_owned(),
        Some(worst) => format!(
            "{} of {} late, by up to {worst}: {names}",
            schedule.late_jobs(),
            counted(jobs, "order")
        ),
    })
}

pub(crate) fn load(schedule: &Schedule<'_>) -> String {
    let (instance, (machine, share)) = (schedule.instance, schedule.bottleneck());
    let changeovers = instance.setups().map(|_| {
        format!("; changeovers take {} in all", work_time(schedule.changeover_time(), instance))
    });
    format!(
        "The bottleneck is {}, busy {:.0}% of the time{}",
        instance.machine_label(machine),
        100.0 * share,
        changeovers.unwrap_or_default()
    )
}

pub(crate) fn sentences(problem: &Problem, schedule: &Schedule<'_>) -> Vec<String> {
    [Some(extent(problem, schedule)), late_orders(schedule), Some(load(schedule))]
        .into_iter()
        .flatten()
        .collect()
}

/// Of those that are equal, the one with the least of the second objective.
pub(crate) fn fewest_late(problem: &Problem, front: &Front) -> usize {
    least_late(problem, front, 0..front.solutions().len())
}

fn least_late(
    problem: &Problem,
    front: &Front,
    points: impl DoubleEndedIterator<Item = usize>,
) -> usize {
    let late = |&index: &usize| {
        Schedule::new(problem.instance(), front.solutions()[index].order()).late_jobs()
    };
    points.rev().min_by_key(late).unwrap_or(0)
}

/// The point that becomes the plan if nobody picks one. A plan with no news gives way only to one
/// that is no worse in either objective.
pub(crate) fn usual_point(problem: &Problem, front: &Front, is_hybrid: bool) -> usize {
    let (as_before, own) = (Vec::from_iter(0..problem.jobs()), problem.file_order());
    let revisions = Schedule::new(problem.instance(), &as_before).revisions();
    let is_no_worse = |&index: &usize| {
        front.points()[index][0] <= own.makespan && front.points()[index][1] <= own.total
    };
    if !revisions.is_empty()
        && revisions.iter().all(|it| it.earlier_position.is_some() && it.slip == 0)
    {
        least_late(problem, front, (0..front.points().len()).filter(is_no_worse))
    } else if is_hybrid && has_deadlines(problem) {
        fewest_late(problem, front)
    } else {
        front.knee().unwrap_or(0)
    }
}

/// Whether a planner would take the point with the fewest late orders, and not the best compromise.
fn has_deadlines(problem: &Problem) -> bool {
    Dates::of(problem.instance()).is_some() && problem.instance().due_dates().is_some()
}
