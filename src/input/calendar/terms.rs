//! The calendar as flags, the config and RON state it.

use jiff::Span;
use jiff::civil::Date;

use super::hours::parse_week;
use crate::input::InputError;
use crate::shop::calendar::{DAY, Week, longest_day};
use crate::shop::{Calendar, Moment};
use crate::text::quoted;

const MOST_HOLIDAYS: usize = 10_000;

#[derive(Clone, Debug, Default, PartialEq, serde::Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct CalendarTerms {
    pub start: Option<String>,
    pub hours: Option<String>,
    pub holidays: Option<String>,
}

fn holidays(text: &str) -> Option<Vec<Date>> {
    let mut days = Vec::new();
    for word in text.split([',', ';', ' ']).filter(|word| !word.is_empty()) {
        let (first, last) = word.split_once("..").unwrap_or((word, word));
        let (first, last) = (Moment::parse_plain(first)?.date, Moment::parse_plain(last)?.date);
        days.extend(first.series(Span::new().days(1)).take_while(|&day| day <= last));
        if first > last || days.len() > MOST_HOLIDAYS {
            return None;
        }
    }
    Some(days)
}

impl CalendarTerms {
    const START: &str = "a date and perhaps a time, as in \"2027-01-08 15:00\"";
    const HOURS: &str =
        "days and 24-hour times, as in \"Mon-Fri 08:00-12:00 13:00-17:00, Sat 08:00-12:00\"";
    const HOLIDAYS: &str = "up to 10,000 days, as in 2027-01-01,2027-12-24..2027-12-31";

    /// Each of these gives back a text that can be read, or else what is allowed.
    pub fn checked_start(text: &str) -> Result<String, String> {
        Moment::parse_plain(text).map(|_| text.to_owned()).ok_or_else(|| Self::START.into())
    }

    pub fn checked_hours(text: &str) -> Result<String, String> {
        parse_week(text).map(|_| text.to_owned()).ok_or_else(|| Self::HOURS.into())
    }

    pub fn checked_holidays(text: &str) -> Result<String, String> {
        holidays(text).map(|_| text.to_owned()).ok_or_else(|| Self::HOLIDAYS.into())
    }

    /// With `others` for what these leave open.
    pub fn or(self, others: &Self) -> Self {
        let Self { start, hours, holidays } = others.clone();
        Self {
            start: self.start.or(start),
            hours: self.hours.or(hours),
            holidays: self.holidays.or(holidays),
        }
    }

    /// The seconds of work in the longest day, if hours are given.
    pub fn day_length(&self) -> Option<u64> {
        Some(longest_day(&parse_week(self.hours.as_ref()?)?))
    }

    /// `None` without a start. Without hours the shop never stops.
    pub fn calendar(&self) -> Result<Option<Calendar>, InputError> {
        fn read<T>(
            name: &str,
            text: &Option<String>,
            parse: fn(&str) -> Option<T>,
            allowed: &str,
        ) -> Result<Option<T>, InputError> {
            let fault = |text| {
                InputError::new(format!("{name} cannot be {}; give {allowed}", quoted(text)))
            };
            text.as_deref().map(|text| parse(text).ok_or_else(|| fault(text))).transpose()
        }
        let always = || Week::default().map(|_| std::iter::once(0..DAY).collect());
        let week = read("hours", &self.hours, parse_week, Self::HOURS)?.unwrap_or_else(always);
        let holidays =
            read("holidays", &self.holidays, holidays, Self::HOLIDAYS)?.unwrap_or_default();
        let start = read("start", &self.start, Moment::parse_plain, Self::START)?;
        // A bare date begins after the night shift of the day before.
        let first = |start: Moment| {
            let night =
                week[(start.date.weekday().to_monday_zero_offset() as usize + 6) % 7].last();
            let rest = night
                .filter(|_| start.time.is_none())
                .map_or(0, |span| span.end.saturating_sub(DAY));
            start.earliest().saturating_add(Span::new().seconds(rest as i64))
        };
        Ok(start.map(first).and_then(|start| Calendar::new(start, week, &holidays)))
    }
}
