//! Dates and working weeks as people read them.

use std::ops::Range;

use super::numbers::{amount, counted};
use crate::shop::calendar::{DAY, Week};
use crate::shop::{Dates, Instance, Lateness, Moment, Schedule};

pub(crate) const DAYS: [&str; 7] =
    ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

pub(crate) fn working_week(week: &Week) -> String {
    let clock = |second: u64| format!("{:02}:{:02}", second / 3_600, second / 60 % 60);
    let span = |&Range { start, end }: &Range<u64>| match (start, end) {
        (_, ..=DAY) => format!(" {}-{}", clock(start), clock(end)),
        _ if end - start >= DAY => format!(" {}-24:00 00:00-{}", clock(start), clock(end - DAY)),
        _ => format!(" {}-{}", clock(start % DAY), clock(end - DAY)),
    };
    let days: Vec<_> = week.iter().zip(DAYS).collect();
    let group = |same: &[(&Vec<Range<u64>>, &str)]| {
        let (first, last) = (&same[0].1[..3], &same[same.len() - 1].1[..3]);
        let spans: String = same[0].0.iter().map(span).collect();
        if first == last { format!("{first}{spans}") } else { format!("{first}-{last}{spans}") }
    };
    let groups = days.chunk_by(|a, b| a.0 == b.0).filter(|same| !same[0].0.is_empty());
    groups.map(group).collect::<Vec<_>>().join(", ")
}

/// `Fri 8 Jan`, with the time if it has one.
pub(crate) fn moment(moment: Moment) -> String {
    let form = if moment.time.is_some() { "%a %-d %b %H:%M" } else { "%a %-d %b" };
    moment.earliest().strftime(form).to_string()
}

/// When `ticks` of work end: as in `Fri 8 Jan 15:00` with a calendar, and otherwise a number.
pub(crate) fn end_time(ticks: u64, instance: &Instance) -> String {
    Dates::of(instance).map_or_else(
        || amount(ticks, instance.units()),
        |dates| moment(Moment::at(dates.ending(ticks))),
    )
}

pub(crate) fn start_time(ticks: u64, instance: &Instance) -> String {
    Dates::of(instance).map_or_else(
        || amount(ticks, instance.units()),
        |dates| moment(Moment::at(dates.beginning(ticks))),
    )
}

pub(crate) fn due_date(job: usize, instance: &Instance) -> Option<String> {
    match Dates::of(instance) {
        Some(dates) => dates.due(job).map(moment),
        None => instance.due(job).map(|due| amount(due, instance.units())),
    }
}

/// `40 min` or `2 h 05`.
fn hours(seconds: u64) -> String {
    match (seconds + 30) / 60 {
        _ if (1..60).contains(&seconds) => format!("{seconds} s"),
        minutes @ ..60 => format!("{minutes} min"),
        minutes if minutes.is_multiple_of(60) => format!("{} h", minutes / 60),
        minutes => format!("{} h {:02}", minutes / 60, minutes % 60),
    }
}

/// A length of working time: in hours and minutes with a calendar, and otherwise a number.
pub(crate) fn work_time(ticks: u64, instance: &Instance) -> String {
    Dates::of(instance)
        .map_or_else(|| amount(ticks, instance.units()), |dates| hours(dates.length(ticks)))
}

pub(crate) fn signed_time(ticks: i64, instance: &Instance) -> String {
    format!("{}{}", if ticks < 0 { '-' } else { '+' }, work_time(ticks.unsigned_abs(), instance))
}

/// The worst at these positions, by the wall clock if there is one. `None` if all are on time.
pub(crate) fn lateness(schedule: &Schedule<'_>, positions: Range<usize>) -> Option<String> {
    let Some(dates) = Dates::of(schedule.instance) else {
        let worst =
            positions.map(|position| schedule.tardiness(position)).max().filter(|&late| late > 0);
        return worst.map(|late| amount(late, schedule.instance.units()));
    };
    let each = positions.filter_map(|position| {
        dates.lateness(schedule.order[position], schedule.completion(position))
    });
    each.max().map(|Lateness { seconds, is_in_days }| match seconds / DAY {
        days if is_in_days => counted(days as usize, "day"),
        0 => hours(seconds),
        days => format!("{days} d {} h", seconds % DAY / 3_600),
    })
}
