//! Days and hours along an axis of working time.

use std::ops::Range;

use jiff::SignedDuration;
use jiff::civil::DateTime;

use super::calendar::{Calendar, date_of};

impl Calendar {
    /// Up to about `count` labels for an axis in working seconds: days, and then hours if there is room.
    pub fn marks(&self, axis: Range<u64>, count: usize) -> Vec<(u64, String)> {
        let days =
            self.day_of(axis.start)..=self.day_of(axis.end.saturating_sub(1).max(axis.start));
        let stride = days.clone().count().div_ceil(count.max(1) * 7) * 7 - 6;
        let opening = |day: u64| self.opening(day).max(axis.start);
        let mut openings: Vec<_> = days.clone().step_by(stride.max(1)).map(opening).collect();
        openings.dedup();
        // A stub of a first day must not push the whole days' labels out.
        if openings.len() > 1
            && (openings[1] - openings[0]) * (count as u64) < axis.end - axis.start
        {
            openings.remove(0);
        }
        let thinning = openings.len().div_ceil(count.max(1)).max(1);
        let mut marks: Vec<_> = openings
            .iter()
            .step_by(thinning)
            .map(|&at| (at, self.beginning(at).strftime("%a %-d %b").to_string()))
            .collect();
        let room = (axis.end - axis.start) / count.max(1) as u64;
        if let Some(step) = [900, 1_800, 3_600, 7_200, 14_400]
            .into_iter()
            .find(|&step| step >= room)
            .filter(|_| stride == 1)
        {
            for day in days {
                let seconds = self.spans(day).iter().flat_map(|span| {
                    (span.start.next_multiple_of(step)..span.end).step_by(step as usize)
                });
                for second in seconds {
                    let moment = DateTime::from(date_of(day))
                        .saturating_add(SignedDuration::from_secs(second as i64));
                    let at = self.seconds_until(moment);
                    if axis.contains(&at)
                        && marks
                            .iter()
                            .all(|mark| 2 * mark.0.abs_diff(at) >= room.max(step) * 3 / 2)
                    {
                        marks.push((at, moment.strftime("%H:%M").to_string()));
                    }
                }
            }
        }
        marks
    }
}
