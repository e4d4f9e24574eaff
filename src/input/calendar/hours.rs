//! A working week: `Mon-Fri 08:00-12:00 13:00-17:00, Sat 08:00-12:00`.

use std::ops::Range;

use crate::shop::calendar::{DAY, Week};
use crate::text::DAYS;

/// From Monday, by its first two letters or more.
pub(super) fn weekday(word: &str) -> Option<usize> {
    let word = word.to_lowercase();
    DAYS.iter().position(|day| word.len() >= 2 && day.to_lowercase().starts_with(&word))
}

fn clock(text: &str) -> Option<u64> {
    let (hours, minutes) = text.split_once(':').unwrap_or((text, "00"));
    let (hours, minutes) =
        (hours.parse::<u8>().ok()?, minutes.parse::<u8>().ok().filter(|_| minutes.len() == 2)?);
    Some(3_600 * u64::from(hours) + 60 * u64::from(minutes))
        .filter(|&second| minutes < 60 && second <= DAY)
}

fn merged(mut spans: Vec<Range<u64>>) -> Vec<Range<u64>> {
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
        let (start, end) =
            clock(from).zip(clock(to)).filter(|(start, end)| start != end && *start < DAY)?;
        // 9-5 is far more likely an office day than twenty hours.
        if end < start && start <= DAY / 2 && end > 0 {
            return None;
        }
        has_spans = true;
        for day in (0..7).filter(|day| days.is_empty() || days.contains(day)) {
            week[day].push(start..if end < start { DAY } else { end });
            week[(day + 1) % 7].extend((end < start).then_some(0..end));
        }
    }
    has_spans.then(|| week.map(merged))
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
            (
                "Sat-Sun 22:00-06:00",
                "Mon 00:00-06:00, Sat 22:00-24:00, Sun 00:00-06:00 22:00-24:00",
            ),
            ("08:00-16:00", "Mon-Sun 08:00-16:00"),
        ];
        for (text, spelled) in cases {
            assert_eq!(crate::text::working_week(&parse_week(text).unwrap()), spelled);
        }
        for text in [
            "",
            "Mon-Fri",
            "Mon 8-16 Tue",
            "Mon 9-5",
            "Mon 8-25",
            "Xy 8-16",
            "Mon 8:7-9",
            "Mon 8-8",
        ] {
            assert_eq!(parse_week(text), None, "{text}");
        }
    }
}
