//! Numbers and names as people read them.

use unicode_width::UnicodeWidthStr;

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

/// The multiples of 1, 2 or 5 times a power of ten that mark an axis: up to about `count`.
pub(crate) fn ticks(start: f64, end: f64, count: usize) -> Vec<f64> {
    let rough = (end - start) / count as f64;
    let power = 10f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= rough * 0.999).unwrap_or(10.0)
            * power;
    let first = (start / step - 1e-9).ceil();
    let values = (0..=count + 1).map(|index| (first + index as f64) * step + 0.0);
    values.take_while(|&value| value <= end + step * 1e-9).collect()
}

/// A tick's label, with the digits that tell it from one `step` away on an axis up to `largest`.
pub(crate) fn tick_label(value: f64, step: f64, largest: f64) -> String {
    let suffixes = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let suits = |&(scale, _): &(f64, &str)| {
        largest >= scale.max(1e4) && step >= scale / 10.0 && value != 0.0
    };
    let (scale, suffix) = suffixes.into_iter().find(suits).unwrap_or((1.0, ""));
    let decimals = (-(step / scale * 1.001).log10().floor()).clamp(0.0, 9.0) as usize;
    format!("{:.decimals$}{suffix}", value / scale)
}

/// Rows in aligned columns: to the right, except the columns listed in `left`.
pub(crate) fn table(rows: &[Vec<String>], left: &[usize]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        widths.iter_mut().zip(row).for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, width))| {
            let padding = " ".repeat(width - cell.width());
            if left.contains(&column) {
                format!("{cell}{padding}")
            } else {
                format!("{padding}{cell}")
            }
        });
        printable(cells.collect::<Vec<_>>().join("  ").trim_end()) + "\n"
    };
    rows.iter().map(line).collect()
}

/// Rows as CSV. A cell that a spreadsheet would run as a formula gets a leading apostrophe.
pub(crate) fn csv(rows: &[Vec<String>]) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        let cells = row.iter().map(|cell| {
            let cell = printable(cell);
            let formula =
                cell.trim_start().starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
            if formula { format!("'{cell}") } else { cell }
        });
        writer.write_record(cells).expect("writing to memory cannot fail");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("writing to memory cannot fail"))
        .into_owned()
}

/// Rows without their header, as gnuplot reads them.
pub(crate) fn dat(rows: &[Vec<String>]) -> String {
    rows.iter().skip(1).map(|row| printable(&row.join(" ")) + "\n").collect()
}

/// A time in the user's units: an integer where it is whole.
pub(crate) fn json_amount(ticks: u64, units: Units) -> serde_json::Value {
    match ticks % units.ticks_per_unit() {
        0 => (ticks / units.ticks_per_unit()).into(),
        _ => units.value(ticks).into(),
    }
}

/// An object with a line for each key, and for each item of a list of lists or objects.
pub(crate) fn json(object: &serde_json::Value) -> String {
    let entry = |(key, value): (&String, &serde_json::Value)| match value.as_array() {
        Some(items) if items.first().is_some_and(|item| item.is_array() || item.is_object()) => {
            let items: Vec<_> = items.iter().map(|item| format!("    {item}")).collect();
            format!("  \"{key}\": [\n{}\n  ]", items.join(",\n"))
        }
        _ => format!("  \"{key}\": {value}"),
    };
    let entries: Vec<_> = object.as_object().into_iter().flatten().map(entry).collect();
    format!("{{\n{}\n}}\n", entries.join(",\n"))
}

/// A row of cells from values of any printable types.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;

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

    #[test]
    fn names_never_become_formulas_or_control_sequences() {
        let rows = [row!["=1+1", " @SUM(A1)", "-2", "a,\"b\"", "\x1b[2J"]];
        assert_eq!(csv(&rows), "'=1+1,' @SUM(A1),-2,\"a,\"\"b\"\"\",?[2J\n");
        assert_eq!(table(&[row!["\x1b]0;x\x07\u{9b}"]], &[]), "?]0;x??\n");
    }

    #[test]
    fn wide_characters_keep_columns_straight() {
        assert_eq!(table(&[row!["旋盤", 1], row!["saw", 22]], &[0]), "旋盤   1\nsaw   22\n");
    }
}
