//! An instance's ticks as dates, where it has a calendar.

use std::ops::Range;

use jiff::civil::DateTime;

use super::calendar::longest_day;
use super::{Calendar, Instance};

#[derive(Clone, Copy)]
pub(crate) struct Dates<'a> {
    calendar: &'a Calendar,
    seconds_a_tick: f64,
}

impl<'a> Dates<'a> {
    pub fn of(instance: &'a Instance) -> Option<Self> {
        let calendar = instance.calendar()?;
        let unit = instance.time_unit()?.seconds(longest_day(calendar.week()));
        Some(Self { calendar, seconds_a_tick: unit as f64 / instance.ticks_per_unit() as f64 })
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

    /// What takes no time at the close of a day ends when it begins.
    pub fn span(self, ticks: Range<u64>) -> [DateTime; 2] {
        let end = self.ending(ticks.end);
        [self.beginning(ticks.start).min(end), end]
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
