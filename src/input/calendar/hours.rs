//! A working week: `Mon-Fri 08:00-12:00 13:00-17:00, Sat 08:00-12:00`.

use std::ops::Range;

use crate::shop::calendar::{DAY, Week, merged};
use crate::text::DAYS;

/// From Monday, by its first two letters or more.
pub(super) fn weekday(word: &str) -> Option<usize> {
    let word = word.to_lowercase();
    DAYS.iter().position(|day| word.len() >= 2 && day.to_lowercase().starts_with(&word))
}

const HOUR: u64 = 3_600;
/// A span that goes back in the day follows on, in the afternoon or after midnight, if it leaves
/// no longer a break than this.
const LONGEST_BREAK: u64 = 4 * HOUR;

/// Its seconds from midnight, and whether it could be twelve hours later, as `5` could and `05:00` not.
fn clock(text: &str) -> Option<(u64, bool)> {
    let text = text.to_lowercase();
    let (text, half) = text.split_at(text.find(['a', 'p']).unwrap_or(text.len()));
    let (digits, minutes) = text.split_once(':').unwrap_or((text, "00"));
    let (hours, minutes) =
        (digits.parse::<u8>().ok()?, minutes.parse::<u8>().ok().filter(|_| minutes.len() == 2)?);
    let hours = match (half, hours) {
        ("", _) => hours,
        ("am", 1..=12) => hours % 12,
        ("pm", 1..=12) => hours % 12 + 12,
        _ => return None,
    };
    let second = HOUR * u64::from(hours) + 60 * u64::from(minutes);
    (minutes < 60 && second <= DAY)
        .then_some((second, half.is_empty() && digits.len() == 1 && hours > 0))
}

/// `last` is the end of the day's span before it.
fn span(
    [(start, start_is_open), (end, end_is_open)]: [(u64, bool); 2],
    last: Option<u64>,
) -> Option<Range<u64>> {
    let follows = |shift: &u64| {
        last.is_some_and(|last| {
            start < last && (last..=last + LONGEST_BREAK).contains(&(start + shift))
        })
    };
    let shifts = (start_is_open && start < 7 * HOUR).then_some(DAY / 2).into_iter().chain([DAY]);
    let begin = start + shifts.into_iter().find(follows).unwrap_or(0);
    let is_by_day = end_is_open && begin < 13 * HOUR || begin == start + DAY / 2;
    let ends = [Some(0), is_by_day.then_some(DAY / 2), Some(DAY)].into_iter().flatten();
    let finish = ends.map(|shift| end + shift).find(|&finish| finish > begin)?;
    // 09:00-05:00 is far more likely a slip than twenty hours.
    let is_a_slip = finish > DAY && begin <= DAY / 2;
    (start != end && start < DAY && !is_a_slip).then_some(begin..finish)
}

/// Spans with no days before them are for every day. One that ends before it starts runs overnight.
pub(super) fn parse_week(text: &str) -> Option<Week> {
    let text = text.replace(['\u{2013}', '\u{2014}'], "-").replace(" - ", "-");
    let (mut week, mut days, mut has_spans) = (Week::default(), Vec::new(), false);
    for word in text.split([' ', ',', ';']).filter(|word| !word.is_empty()) {
        let (from, to) = word.split_once('-').unwrap_or((word, word));
        if let Some((first, last)) = weekday(from).zip(weekday(to)) {
            if std::mem::take(&mut has_spans) {
                days.clear();
            }
            days.extend((0..=(last + 7 - first) % 7).map(|offset| (first + offset) % 7));
            continue;
        }
        let clocks = [clock(from)?, clock(to)?];
        has_spans = true;
        for day in (0..7).filter(|day| days.is_empty() || days.contains(day)) {
            let next = span(clocks, week[day].last().map(|last| last.end))?;
            week[day].push(next);
        }
    }
    let mut week = week.map(merged);
    // A night ends where the next day's own work begins.
    for day in 0..7 {
        let (limit, next) =
            (DAY + week[(day + 1) % 7].first().map_or(DAY, |span| span.start), (day + 1) % 7);
        let over = week[day]
            .iter()
            .filter(|span| span.end > limit)
            .map(|span| span.start.max(limit) - DAY..span.end - DAY);
        week[next] = merged(over.chain(week[next].clone()).collect());
        week[day] = merged(
            week[day].iter().map(|span| span.start.min(limit)..span.end.min(limit)).collect(),
        );
    }
    has_spans.then_some(week)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weeks_are_read_in_the_ways_that_people_write_them() {
        let cases = [
            (
                "mon-fri 8-12,13:00-17:30; Saturday 8-12",
                "Mon-Fri 08:00-12:00 13:00-17:30, Sat 08:00-12:00",
            ),
            ("Mon,Wed 06:00-14:00 14:00-22:00", "Mon 06:00-22:00, Wed 06:00-22:00"),
            ("Sat-Sun 22:00-02:00 02:30-06:00", "Sat-Sun 22:00-02:00 02:30-06:00"),
            ("Mon 18-23:30 0-4", "Mon 18:00-23:30 00:00-04:00"),
            ("Mon 6-14 14-22 22-6", "Mon 06:00-24:00 00:00-06:00"),
            ("Mon 22-6, Tue 04:00-12:00", "Mon 22:00-04:00, Tue 04:00-12:00"),
            (
                "Mon 9-12 1-5, Tue 9-5, Wed 8-12 12:30-4:30",
                "Mon 09:00-12:00 13:00-17:00, Tue 09:00-17:00, Wed 08:00-12:00 12:30-16:30",
            ),
            ("Mon 1pm-5pm 8-12", "Mon 08:00-12:00 13:00-17:00"),
            ("08:00-16:00", "Mon-Sun 08:00-16:00"),
        ];
        for (text, spelled) in cases {
            assert_eq!(crate::text::working_week(&parse_week(text).unwrap()), spelled);
            assert_eq!(parse_week(spelled), parse_week(text), "{text}");
        }
        for text in [
            "",
            "Mon-Fri",
            "Mon 8-16 Tue",
            "Mon 09:00-05:00",
            "Mon 8-25",
            "Xy 8-16",
            "Mon 8:7-9",
            "Mon 8-8",
        ] {
            assert_eq!(parse_week(text), None, "{text}");
        }
    }
}
