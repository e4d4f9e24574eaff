//! Numbers and names as people read them.

mod tabular;
mod ticks;

pub(crate) use tabular::{csv, dat, json, json_amount, row, table};
pub(crate) use ticks::{tick_label, ticks};

use crate::shop::Units;

/// Text that cannot command a terminal or reorder what stands around it.
pub(crate) fn printable(text: &str) -> String {
    let hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
    };
    text.chars()
        .map(|c| {
            if c.is_whitespace() {
                ' '
            } else if hidden(c) {
                '?'
            } else {
                c
            }
        })
        .collect()
}

/// A value from a file, short enough for a message.
pub(crate) fn quoted(value: &str) -> String {
    let shown: String = value.chars().take(40).collect();
    format!("\"{shown}{}\"", if shown.len() < value.len() { "..." } else { "" })
}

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

/// `1 job`, `2 jobs`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count as u64), if count == 1 { "" } else { "s" })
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

/// The reverse of `job_numbers`. Commas may stand for spaces.
pub(crate) fn parse_order(text: &str) -> Result<Vec<usize>, super::InputError> {
    let words = text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
    let job = |word: &str| {
        let job = word.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        job.ok_or_else(|| {
            super::InputError::new(format!("{} is not a job number, counted from 1", quoted(word)))
        })
    };
    words.map(job).collect()
}

pub(crate) fn shell_word(word: &str) -> String {
    shlex::try_quote(word).map_or_else(|_| word.to_owned(), Into::into)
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
        assert_eq!(amount(123_456_789, Units { decimals: 2 }), "1,234,567.89");
        assert_eq!([0.5, 0.999_539_589].map(lambda), ["0.50", "0.99954"]);
    }
}
