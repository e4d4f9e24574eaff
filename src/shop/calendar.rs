//! Working time and the dates that it falls on. Times are those on the shop's wall clock.

use std::ops::Range;

use jiff::civil::{Date, DateTime, Time, date};
use jiff::{SignedDuration, Span};

pub(crate) const DAY: u64 = 86_400;
/// A Monday before any date that is read.
const EPOCH: Date = date(1900, 1, 1);
/// A schedule that runs past the year 9000 stops there.
const LAST_DAY: u64 = 2_600_000;

/// For each day from Monday, its spans of work in seconds from midnight: sorted, and apart. A night
/// shift belongs to the day on which it begins, so it goes on past `DAY`.
pub(crate) type Week = [Vec<Range<u64>>; 7];

/// Sorted, with none empty. Those that overlap or touch become one.
pub(crate) fn merged(mut spans: Vec<Range<u64>>) -> Vec<Range<u64>> {
    spans.retain(|span| !span.is_empty());
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    spans
}

/// A date as it was typed, with or without a time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Moment {
    pub date: Date,
    pub time: Option<Time>,
}

impl Moment {
    pub fn at(moment: DateTime) -> Self {
        Self { date: moment.date(), time: Some(moment.time()) }
    }

    pub fn earliest(self) -> DateTime {
        self.date.to_datetime(self.time.unwrap_or_default())
    }
}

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
        let is_in_order = |day: usize| {
            let next = week[(day + 1) % 7].first().map_or(DAY, |span| span.start.min(DAY));
            week[day].iter().flat_map(|span| [span.start, span.end]).chain([DAY + next]).is_sorted()
        };
        if !(0..7).all(is_in_order) || longest_day(&week) == 0 {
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
        self.worked_by(moment).saturating_sub(self.origin)
    }

    /// The same from the epoch.
    fn worked_by(&self, moment: DateTime) -> u64 {
        let (day, second) = (
            day_number(moment.date()),
            moment.time().duration_since(Time::midnight()).as_secs() as u64,
        );
        let worked = |day: u64, second: u64| -> u64 {
            self.spans(day).iter().map(|span| second.clamp(span.start, span.end) - span.start).sum()
        };
        let earlier =
            day.checked_sub(1).map_or(0, |last| self.before(last) + worked(last, second + DAY));
        earlier + worked(day, second)
    }

    /// Those until a day's own work begins, after any night shift of the day before.
    pub(super) fn opening(&self, day: u64) -> u64 {
        self.before(day).saturating_sub(self.origin)
    }

    /// The working seconds from the start, which are negative before it. A bare date is the
    /// beginning of its work, or else the end.
    pub fn offset(&self, moment: Moment, is_an_end: bool) -> i64 {
        let day = day_number(moment.date) + u64::from(is_an_end);
        moment.time.map_or(self.before(day), |_| self.worked_by(moment.earliest())) as i64
            - self.origin as i64
    }

    /// A bare date as the close of its work, or its last second if it has none.
    pub fn deadline(&self, due: Moment) -> DateTime {
        let close = self.spans(day_number(due.date)).last().map_or(DAY - 1, |span| span.end);
        due.earliest()
            .saturating_add(SignedDuration::from_secs(due.time.map_or(close as i64, |_| 0)))
    }

    /// The day whose work holds a second, counted from the start.
    pub(super) fn day_of(&self, seconds: u64) -> u64 {
        self.day_at(self.origin.saturating_add(seconds))
    }

    fn day_at(&self, wanted: u64) -> u64 {
        let (mut day, mut late) = (0, LAST_DAY);
        while day < late {
            let middle = day.midpoint(late);
            if self.before(middle + 1) > wanted { late = middle } else { day = middle + 1 }
        }
        day
    }

    /// When work goes on after so many working seconds: after a break, not before it.
    pub fn beginning(&self, seconds: u64) -> DateTime {
        self.moment_at(self.origin.saturating_add(seconds))
    }

    /// The same, so many working seconds before the start.
    pub fn ago(&self, seconds: u64) -> DateTime {
        self.moment_at(self.origin.saturating_sub(seconds))
    }

    fn moment_at(&self, worked: u64) -> DateTime {
        let day = self.day_at(worked);
        let mut left = worked.saturating_sub(self.before(day));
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
    fn a_night_shift_belongs_to_the_day_on_which_it_begins() {
        let week = std::array::from_fn(|_| vec![22 * HOUR..26 * HOUR, 27 * HOUR..30 * HOUR]);
        let nights =
            Calendar::new(datetime(2027, 1, 11, 22, 0, 0, 0), week, &[date(2027, 1, 12)]).unwrap();
        let day = |day| Moment { date: date(2027, 1, day), time: None };
        assert_eq!([nights.offset(day(11), true), nights.offset(day(13), false)], [7 * 3_600; 2]);
        assert_eq!(nights.deadline(day(11)), datetime(2027, 1, 12, 6, 0, 0, 0));
        assert_eq!(nights.beginning(7 * HOUR), datetime(2027, 1, 13, 22, 0, 0, 0));
        assert!(
            (0..99).all(|hours| nights.seconds_until(nights.ending(hours * HOUR)) == hours * HOUR)
        );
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
