//! Working time and the dates that it falls on. Times are those on the shop's wall clock.

use std::ops::Range;

use jiff::civil::{Date, DateTime, Time, date};
use jiff::{SignedDuration, Span};

pub(crate) const DAY: u64 = 86_400;
/// A Monday before any date that is read.
const EPOCH: Date = date(1900, 1, 1);
/// A schedule that runs past the year 9000 stops there.
const LAST_DAY: u64 = 2_600_000;

/// For each day from Monday, its spans of work in seconds from midnight: sorted, and apart.
pub(crate) type Week = [Vec<Range<u64>>; 7];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Calendar {
    start: DateTime,
    week: Week,
    /// Days from the epoch, sorted, each with the seconds lost up to and including it.
    holidays: Vec<(u64, u64)>,
    /// The working seconds from the epoch to the start.
    origin: u64,
}

pub(super) fn day_number(date: Date) -> u64 {
    (date.duration_since(EPOCH).as_secs() / DAY as i64).max(0) as u64
}

pub(super) fn date_of(day: u64) -> Date {
    EPOCH.saturating_add(Span::new().days(day as i64))
}

fn length(spans: &[Range<u64>]) -> u64 {
    spans.iter().map(|span| span.end - span.start).sum()
}

pub(crate) fn longest_day(week: &Week) -> u64 {
    week.iter().map(|spans| length(spans)).max().unwrap_or(0)
}

impl Calendar {
    /// `None` unless the week is in order and has some work in it.
    pub fn new(start: DateTime, week: Week, holidays: &[Date]) -> Option<Self> {
        let is_in_order = |spans: &Vec<Range<u64>>| {
            spans.iter().flat_map(|span| [span.start, span.end]).chain([DAY]).is_sorted()
        };
        if !week.iter().all(is_in_order) || longest_day(&week) == 0 {
            return None;
        }
        let mut days: Vec<_> = holidays.iter().copied().map(day_number).collect();
        days.sort_unstable();
        days.dedup();
        let lose = |lost: &mut u64, day: u64| {
            *lost += length(&week[day as usize % 7]);
            Some((day, *lost))
        };
        let holidays = days.into_iter().scan(0, lose).collect();
        let calendar = Self { start, week, holidays, origin: 0 };
        Some(Self { origin: calendar.seconds_until(start), ..calendar })
    }

    pub fn start(&self) -> DateTime {
        self.start
    }

    pub fn week(&self) -> &Week {
        &self.week
    }

    pub fn holidays(&self) -> impl Iterator<Item = Date> {
        self.holidays.iter().map(|&(day, _)| date_of(day))
    }

    pub(super) fn spans(&self, day: u64) -> &[Range<u64>] {
        match self.holidays.binary_search_by_key(&day, |holiday| holiday.0) {
            Ok(_) => &[],
            Err(_) => &self.week[day as usize % 7],
        }
    }

    /// The working seconds from the epoch to a day's first moment.
    fn before(&self, day: u64) -> u64 {
        let sum = |days: &[Vec<Range<u64>>]| days.iter().map(|spans| length(spans)).sum::<u64>();
        let past = &self.holidays[..self.holidays.partition_point(|holiday| holiday.0 < day)];
        day / 7 * sum(&self.week) + sum(&self.week[..day as usize % 7])
            - past.last().map_or(0, |holiday| holiday.1)
    }

    /// The working seconds from the start to a moment: 0 for one before it.
    pub fn seconds_until(&self, moment: DateTime) -> u64 {
        let (day, second) = (
            day_number(moment.date()),
            moment.time().duration_since(Time::midnight()).as_secs() as u64,
        );
        let today: u64 = self
            .spans(day)
            .iter()
            .map(|span| second.clamp(span.start, span.end) - span.start)
            .sum();
        (self.before(day) + today).saturating_sub(self.origin)
    }

    /// When work goes on after so many working seconds: after a break, not before it.
    pub fn beginning(&self, seconds: u64) -> DateTime {
        let wanted = self.origin.saturating_add(seconds);
        let (mut day, mut late) = (0, LAST_DAY);
        while day < late {
            let middle = day.midpoint(late);
            if self.before(middle + 1) > wanted { late = middle } else { day = middle + 1 }
        }
        let mut left = wanted.saturating_sub(self.before(day));
        let second =
            self.spans(day).iter().find_map(|span| match left.checked_sub(span.end - span.start) {
                Some(rest) => {
                    left = rest;
                    None
                }
                None => Some(span.start + left),
            });
        DateTime::from(date_of(day))
            .saturating_add(SignedDuration::from_secs(second.unwrap_or(0) as i64))
    }

    /// When so many working seconds are done: before a break, not after it.
    pub fn ending(&self, seconds: u64) -> DateTime {
        match seconds.checked_sub(1) {
            Some(last) => self.beginning(last).saturating_add(SignedDuration::from_secs(1)),
            None => self.beginning(0),
        }
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::datetime;

    use super::*;

    const HOUR: u64 = 3_600;

    /// From Friday at three, with a lunch break, and the next Monday off.
    fn office() -> Calendar {
        let week = std::array::from_fn(|day| {
            if day < 5 { vec![8 * HOUR..12 * HOUR, 13 * HOUR..17 * HOUR] } else { vec![] }
        });
        Calendar::new(
            datetime(2027, 1, 8, 15, 0, 0, 0),
            week,
            &[date(2027, 1, 11), date(2027, 1, 9)],
        )
        .unwrap()
    }

    #[test]
    fn work_skips_breaks_weekends_and_holidays() {
        let at = |hours| {
            [office().ending(hours * HOUR), office().beginning(hours * HOUR)]
                .map(|moment| moment.strftime("%d %H").to_string())
        };
        assert_eq!(at(0), ["08 15", "08 15"]);
        assert_eq!(at(2), ["08 17", "12 08"]);
        assert_eq!(at(6), ["12 12", "12 13"]);
        assert_eq!(office().seconds_until(datetime(2027, 1, 12, 12, 30, 0, 0)), 6 * HOUR);
        assert_eq!(office().seconds_until(datetime(2026, 1, 1, 9, 0, 0, 0)), 0);
    }

    #[test]
    fn dates_lead_back_to_their_working_time() {
        let calendar = office();
        for seconds in (0..4_000 * HOUR).step_by(1_800) {
            assert_eq!(calendar.seconds_until(calendar.beginning(seconds)), seconds);
            assert_eq!(calendar.seconds_until(calendar.ending(seconds)), seconds);
        }
        assert!(calendar.ending(u64::MAX).year() > 9000);
    }

    #[test]
    fn an_axis_is_marked_where_days_open() {
        let marks = office().marks(0..26 * HOUR, 5);
        assert_eq!(
            marks[..2],
            [(2 * HOUR, "Tue 12 Jan".to_owned()), (10 * HOUR, "Wed 13 Jan".to_owned())]
        );
        assert_eq!(office().marks(0..40 * HOUR, 5).len(), 5);
        assert!(office().marks(0..u64::MAX / 99, 5).len() <= 5);
    }
}
