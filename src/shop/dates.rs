//! An instance's ticks as dates, where it has a calendar.

use std::ops::Range;

use jiff::civil::DateTime;

use super::calendar::{DAY, day_number, longest_day};
use super::{Calendar, Instance, Moment};

/// How long after its due date a job ends, by the wall clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Lateness {
    pub seconds: u64,
    /// The due date named only a day, so this is whole days.
    pub is_in_days: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Dates<'a> {
    instance: &'a Instance,
    calendar: &'a Calendar,
    seconds_a_tick: f64,
}

impl<'a> Dates<'a> {
    pub fn of(instance: &'a Instance) -> Option<Self> {
        let calendar = instance.calendar()?;
        let unit = instance.time_unit()?.seconds(longest_day(calendar.week()));
        Some(Self {
            instance,
            calendar,
            seconds_a_tick: unit as f64 / instance.ticks_per_unit() as f64,
        })
    }

    fn seconds(self, ticks: f64) -> u64 {
        (ticks * self.seconds_a_tick).round() as u64
    }

    pub fn beginning(self, ticks: u64) -> DateTime {
        self.calendar.beginning(self.seconds(ticks as f64))
    }

    pub fn ending(self, ticks: u64) -> DateTime {
        self.calendar.ending(self.seconds(ticks as f64))
    }

    /// When work began that has gone on for so long at the start.
    pub fn ago(self, ticks: u64) -> DateTime {
        self.calendar.ago(self.seconds(ticks as f64))
    }

    /// What takes no time at the close of a day ends when it begins.
    pub fn span(self, ticks: Range<u64>) -> [DateTime; 2] {
        let end = self.ending(ticks.end);
        [self.beginning(ticks.start).min(end), end]
    }

    /// As it was typed, or else where its working time falls.
    pub fn due(self, job: usize) -> Option<Moment> {
        let (due, typed) = (self.instance.due(job)?, self.instance.book().due.get(job));
        Some(typed.copied().flatten().unwrap_or_else(|| Moment::at(self.ending(due))))
    }

    pub fn release(self, job: usize) -> Option<Moment> {
        let (release, typed) = (self.instance.release(job), self.instance.book().release.get(job));
        typed
            .copied()
            .flatten()
            .or_else(|| (release > 0).then(|| Moment::at(self.beginning(release))))
    }

    pub fn deadline(self, job: usize) -> Option<DateTime> {
        Some(self.calendar.deadline(self.due(job)?))
    }

    /// The working ticks by which a job was late already at the start.
    pub fn overdue(self, job: usize) -> u64 {
        let past = self.due(job).filter(|_| self.instance.due(job) == Some(0));
        past.map_or(0, |due| {
            (self.calendar.offset(due, true).min(0).unsigned_abs() as f64 / self.seconds_a_tick)
                .round() as u64
        })
    }

    /// `None` if the job is on time when it ends at `end`.
    pub fn lateness(self, job: usize, end: u64) -> Option<Lateness> {
        let due = self.due(job).filter(|_| self.instance.due(job) < Some(end))?;
        let seconds = match due.time {
            Some(_) => self.ending(end).duration_since(due.earliest()).as_secs().max(1) as u64,
            None => {
                let day = self.calendar.day_of(self.seconds(end as f64).saturating_sub(1));
                DAY * day.saturating_sub(day_number(due.date)).max(1)
            }
        };
        Some(Lateness { seconds, is_in_days: due.time.is_none() })
    }

    /// So many ticks of work, in seconds.
    pub fn length(self, ticks: u64) -> u64 {
        self.seconds(ticks as f64)
    }

    /// Labels for an axis in ticks, the most telling first.
    pub fn marks(self, axis: &Range<f64>, count: usize) -> Vec<(f64, String)> {
        let marks = self.calendar.marks(self.seconds(axis.start)..self.seconds(axis.end), count);
        marks
            .into_iter()
            .map(|(seconds, label)| (seconds as f64 / self.seconds_a_tick, label))
            .collect()
    }
}
