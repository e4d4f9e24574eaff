//! Dates and working weeks as people read them.

use std::ops::Range;

use super::numbers::amount;
use crate::shop::calendar::{DAY, Week};
use crate::shop::{Dates, Instance};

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

/// When `ticks` of work end: as in `Fri 8 Jan 15:00` with a calendar, and otherwise a number.
pub(crate) fn end_time(ticks: u64, instance: &Instance) -> String {
    match Dates::of(instance) {
        Some(dates) => dates.ending(ticks).strftime("%a %-d %b %H:%M").to_string(),
        None => amount(ticks, instance.units()),
    }
}
