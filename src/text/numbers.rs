//! Numbers and durations as people read them.

use crate::shop::Units;

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: u64) -> String {
    amount(number, Units::default())
}

/// A time in the user's units, exact and with its thousands grouped.
pub(crate) fn amount(ticks: u64, units: Units) -> String {
    let mut text = units.text(ticks);
    let mut end = text.find('.').unwrap_or(text.len());
    while end > 3 {
        end -= 3;
        text.insert(end, ',');
    }
    text
}

/// `1 job`, `2 jobs`, `3 families`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let (stem, ending) = match noun.strip_suffix('y') {
        _ if count == 1 => (noun, ""),
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => (stem, "ies"),
        _ => (noun, "s"),
    };
    format!("{} {stem}{ending}", grouped(count as u64))
}

/// Three or four significant digits in at most seven characters: `0.125`, `4210`, `31.2k`.
pub(crate) fn compact(value: f64) -> String {
    let (scale, suffix) = match value.abs() {
        0.0 => return "0".to_owned(),
        1e-3..1e4 => (1.0, ""),
        1e4..999.5e3 => (1e3, "k"),
        999.5e3..999.5e6 => (1e6, "M"),
        999.5e6..1e12 => (1e9, "G"),
        _ => return format!("{value:.1e}"),
    };
    let decimals = (2.0 - (value.abs() / scale).log10().floor()).max(0.0) as usize;
    let digits = format!("{:.decimals$}", value / scale);
    let digits =
        if decimals > 0 { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits };
    format!("{digits}{suffix}")
}

/// λ with its nines and two digits more.
pub(crate) fn lambda(lambda: f64) -> String {
    let decimals = (2.0 - (1.0 - lambda).log10().ceil()).clamp(2.0, 16.0) as usize;
    format!("{lambda:.decimals$}")
}

pub(crate) fn duration(seconds: f64) -> String {
    let (value, unit) = match seconds {
        ..1.0 => (seconds * 1e3, "ms"),
        ..120.0 => (seconds, "s"),
        ..7200.0 => (seconds / 60.0, "min"),
        _ => (seconds / 3600.0, "h"),
    };
    format!("{} {unit}", compact(value))
}

/// Job numbers from 1, with spaces between.
pub(crate) fn job_numbers(order: &[usize]) -> String {
    order.iter().map(|job| (job + 1).to_string()).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_readable() {
        let values = [0.0, 0.125, 1.0, 14.44, 100.0, 4210.0, 31_249.0, 999_900.0, 2e-7];
        assert_eq!(
            values.map(compact),
            ["0", "0.125", "1", "14.4", "100", "4210", "31.2k", "1M", "2.0e-7"]
        );
        assert_eq!(amount(123_456_789, Units::decimal(2)), "1,234,567.89");
        assert_eq!([0.5, 0.999_539_589].map(lambda), ["0.50", "0.99954"]);
    }
}
