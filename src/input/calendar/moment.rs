//! A date, perhaps with a time of day.

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time, date};

use super::hours::weekday;
use crate::shop::Moment;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "they are the words of --dates")]
pub(crate) enum DateOrder {
    DayFirst,
    MonthFirst,
    /// Only where the year has two digits.
    YearFirst,
}

impl DateOrder {
    pub const ALL: [Self; 3] = [Self::DayFirst, Self::MonthFirst, Self::YearFirst];

    pub fn word(self) -> &'static str {
        match self {
            Self::DayFirst => "day-first",
            Self::MonthFirst => "month-first",
            Self::YearFirst => "year-first",
        }
    }
}

/// What follows a time of day to place it on the globe, such as `+01:00` or `Z`.
pub(crate) fn zone(text: &str) -> Option<&str> {
    let colon = text.find(':')?;
    Some(text[colon + text[colon..].find(['+', '-', 'z', 'Z', 'u', 'U'])?..].trim())
}

fn time_of_day(text: &str) -> Option<Time> {
    let (clock, half) = text.split_at(text.find(['a', 'p']).unwrap_or(text.len()));
    let parts: Option<Vec<i8>> =
        clock.trim().split('.').next()?.split(':').map(|part| part.parse().ok()).collect();
    let (hour, minute, second) = match parts?[..] {
        [hour, minute] => (hour, minute, 0),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let hour = match (half, hour) {
        ("", _) => hour,
        ("am", 1..=12) => hour % 12,
        ("pm", 1..=12) => hour % 12 + 12,
        _ => return None,
    };
    Time::new(hour, minute, second, 0).ok()
}

/// `18th` is a number.
fn bare(word: &str) -> &str {
    let number = word.trim_end_matches(char::is_alphabetic);
    if !number.is_empty() && ["st", "nd", "rd", "th"].contains(&&word[number.len()..]) {
        number
    } else {
        word
    }
}

fn day(text: &str, order: DateOrder) -> Option<Date> {
    let words = text
        .split(|c: char| !c.is_alphanumeric() || "年月日".contains(c))
        .filter(|word| !word.is_empty());
    let words: Vec<_> = words.skip_while(|word| weekday(word).is_some()).map(bare).collect();
    let month = |word: &str| {
        (1..)
            .zip(MONTHS)
            .find(|(_, name)| word.len() >= 3 && name.starts_with(word))
            .map(|found| found.0)
    };
    let [year, of_month, day] = match words[..] {
        [all] if all.len() == 8 && all.is_ascii() => [&all[..4], &all[4..6], &all[6..]],
        [year, month, day] if year.len() == 4 && is_digits(year) => [year, month, day],
        [year, month, day] if order == DateOrder::YearFirst => [year, month, day],
        [first, second, year]
            if month(first).is_some()
                || month(second).is_none() && order == DateOrder::MonthFirst =>
        {
            [year, first, second]
        }
        [day, month, year] => [year, month, day],
        _ => return None,
    };
    let year = match (year.parse::<i16>().ok()?, year.len()) {
        (short @ 70.., 2) => 1_900 + short,
        (short, 2) => 2_000 + short,
        (year, _) => year,
    };
    Date::new(year, month(of_month).or(of_month.parse().ok())?, day.parse().ok()?)
        .ok()
        .filter(|date| (1950..2200).contains(&date.year()))
}

fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

impl Moment {
    /// `order` matters only for a form such as 03/02/2027.
    pub fn parse(text: &str, order: DateOrder) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let Some(colon) = text.find(':') else {
            return Some(Self { date: day(&text, order)?, time: None });
        };
        let zone = zone(&text).unwrap_or_default();
        let is_a_zone =
            zone.trim_start_matches("utc").bytes().all(|byte| b"z+-:0123456789".contains(&byte));
        let text = text.strip_suffix(zone).filter(|_| is_a_zone)?.trim_end();
        let (date, time) =
            text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
        let date = day(date.trim_end_matches('t'), order)?;
        Some(Self { date, time: Some(time_of_day(time)?) })
    }

    /// `None` also if it could be read in two ways.
    pub fn parse_plain(text: &str) -> Option<Self> {
        match [DateOrder::DayFirst, DateOrder::MonthFirst].map(|order| Self::parse(text, order)) {
            [Some(one), Some(other)] => (one == other).then_some(one),
            [one, other] => one.or(other),
        }
    }

    /// A spreadsheet's numbers for the days from 2000 to 2099.
    pub const SERIALS: std::ops::Range<f64> = 36_526.0..73_051.0;

    /// A spreadsheet's count of days.
    pub fn from_serial(serial: f64) -> Self {
        let seconds = SignedDuration::from_secs((serial * 1_440.0).round() as i64 * 60);
        let moment = DateTime::from(date(1899, 12, 30)).saturating_add(seconds);
        Self {
            date: moment.date(),
            time: Some(moment.time()).filter(|&time| time != Time::midnight()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_read_in_their_common_forms() {
        let read = |text| Moment::parse_plain(text).map(|moment| moment.earliest().to_string());
        for text in [
            "2027-01-18",
            "18/01/2027",
            "1/18/27",
            "18.1.2027",
            "20270118",
            "Mon 18 Jan 2027",
            "January 18, 2027",
            "18-Jan-27",
        ] {
            assert_eq!(read(text).as_deref(), Some("2027-01-18T00:00:00"), "{text}");
        }
        for text in ["2027-06-18T15:30", "2027-06-18 15:30:00.000", "June 18 2027 3:30 PM"] {
            assert_eq!(read(text).as_deref(), Some("2027-06-18T15:30:00"), "{text}");
        }
        for text in ["03/02/2027", "2027-02-30", "18 Jan", "2027-01-18 25:00", "soon", "é:é", ""]
        {
            assert_eq!(read(text), None, "{text}");
        }
        assert_eq!(Moment::from_serial(46_447.5).earliest().to_string(), "2027-03-01T12:00:00");
    }
}
