//! Durations as people write them: `5 min`, `1h 30m`, `0:45`.

use super::decimal::Decimal;
use crate::shop::TimeUnit;

const WORDS: [(TimeUnit, &str); 4] = [
    (
        TimeUnit::Second,
        "s sec secs second seconds sek sekunden sekund seg segundos secondes secondi с сек 秒",
    ),
    (
        TimeUnit::Minute,
        "m min mins mn minute minutes minuten minut minuty minutos minuti menit dk мин 分 分钟 分鐘 분",
    ),
    (
        TimeUnit::Hour,
        "h hr hrs hour hours std stunden godz godziny horas heures ore uur jam ч час 小时 小時 時間 시간",
    ),
    (TimeUnit::Day, "d day days tage dni dias días jours giorni dagen hari дн 天"),
];

pub(crate) fn time_unit(word: &str) -> Option<TimeUnit> {
    let word = word.trim().trim_end_matches('.').to_lowercase();
    WORDS
        .iter()
        .find(|(_, words)| words.split(' ').any(|known| known == word))
        .map(|(unit, _)| *unit)
}

/// The amount in the finest unit that it names. With `in_minutes`, `1:30` is a minute and a half.
pub(crate) fn measure(text: &str, in_minutes: bool) -> Option<(Decimal, TimeUnit)> {
    // Nearly every cell is a bare number, which needs no look through the words.
    let is_bare = text.bytes().all(|byte| byte.is_ascii_digit() || b".,".contains(&byte));
    if is_bare || text.len() > 40 || !text.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    if text.contains(':') { clock(text, in_minutes) } else { spelled(text) }
}

fn clock(text: &str, in_minutes: bool) -> Option<(Decimal, TimeUnit)> {
    let (text, in_minutes) = match text.split_once(' ') {
        Some((text, unit)) => (text, time_unit(unit)? == TimeUnit::Minute),
        None => (text, in_minutes),
    };
    let mut parts = text.split(':');
    let first: u32 = parts.next()?.parse().ok()?;
    let sixtieths =
        parts.map(|part| part.parse().ok().filter(|&value: &u64| value < 60 && part.len() == 2));
    let (count, unit) = match (u64::from(first), &sixtieths.collect::<Option<Vec<_>>>()?[..]) {
        (minutes, [seconds]) if in_minutes => (60 * minutes + seconds, TimeUnit::Second),
        (hours, [minutes] | [minutes, 0]) => (60 * hours + minutes, TimeUnit::Minute),
        (hours, [minutes, seconds]) => (3_600 * hours + 60 * minutes + seconds, TimeUnit::Second),
        _ => return None,
    };
    Some((Decimal::whole(count), unit))
}

fn spelled(mut text: &str) -> Option<(Decimal, TimeUnit)> {
    let mut sum: Option<(Decimal, TimeUnit)> = None;
    while !text.is_empty() {
        let (number, rest) = text.split_at(
            text.find(|c: char| !c.is_ascii_digit() && !".,".contains(c)).unwrap_or(text.len()),
        );
        let (word, rest) =
            rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
        // In 1h30 the minutes go unnamed.
        let implied = sum
            .filter(|(_, unit)| *unit == TimeUnit::Hour && word.is_empty())
            .map(|_| TimeUnit::Minute);
        let (number, unit) = (Decimal::parse_rounding(number).ok()?, time_unit(word).or(implied)?);
        sum = Some(match sum {
            None => (number, unit),
            // Only the shop knows how many hours its day has.
            Some((_, larger)) if larger <= unit || larger == TimeUnit::Day => return None,
            Some((before, larger)) => {
                (before.scaled(larger.seconds(0), unit.seconds(0))?.plus(number)?, unit)
            }
        });
        text = rest;
    }
    sum
}

#[cfg(test)]
mod tests {
    use TimeUnit::*;

    use super::*;

    #[test]
    fn durations_are_read_in_their_finest_unit() {
        let read = |text| measure(text, false).map(|(amount, unit)| (amount.value(), unit));
        for text in ["1:10", "01:10:00", "70 min", "1h10", "1 h 10 min", "1:10 h", "70m"] {
            assert_eq!(read(text), Some((70.0, Minute)), "{text}");
        }
        assert_eq!(
            ["0:01:05", "1,5 Std.", "2 days"].map(read),
            [(65.0, Second), (1.5, Hour), (2.0, Day)].map(Some)
        );
        assert_eq!(measure("1:10", true), Some((Decimal::whole(70), Second)));
        for text in ["70", "1:5", "1:75", "5 kg", "3d print", "10 min 2 h", "2027-01-08", "h"] {
            assert_eq!(read(text), None, "{text}");
        }
    }
}
