//! Rows of cells as a table, CSV or dat, and objects as JSON.

use unicode_width::UnicodeWidthStr;

use super::printable;
use crate::shop::Units;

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

/// Rows as CSV, in which no spreadsheet finds a formula, whether it splits on commas or semicolons.
pub(crate) fn csv(rows: impl IntoIterator<Item = impl AsRef<[String]>>) -> String {
    let line =
        |row: &[String]| row.iter().map(|cell| csv_cell(cell)).collect::<Vec<_>>().join(",") + "\n";
    rows.into_iter().map(|row| line(row.as_ref())).collect()
}

/// Quotes do not stop a split in the middle of a line, so each part that could become a cell of
/// its own gets the apostrophe that marks text.
fn csv_cell(cell: &str) -> String {
    let defused = |part: &str| {
        let is_formula = part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@'])
            && part.parse::<f64>().is_err();
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    let cell = printable(cell).split(';').map(defused).collect::<Vec<_>>().join(";");
    if cell.contains([',', ';', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

/// Rows without their header, as gnuplot reads them.
pub(crate) fn dat(rows: impl IntoIterator<Item = impl AsRef<[String]>>) -> String {
    rows.into_iter().skip(1).map(|row| printable(&row.as_ref().join(" ")) + "\n").collect()
}

/// A time in the user's units: an integer where it is whole.
pub(crate) fn json_amount(ticks: u64, units: Units) -> serde_json::Value {
    match ticks % units.ticks_per_unit() {
        0 => (ticks / units.ticks_per_unit()).into(),
        _ => units.text(ticks).parse::<f64>().ok().into(),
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
    fn names_never_become_formulas_or_control_sequences() {
        let rows = [row!["=1+1", " @SUM(A1)", "-2", "a,\"b\"", "\x1b[2J"]];
        assert_eq!(csv(&rows), "'=1+1,' @SUM(A1),-2,\"a,\"\"b\"\"\",?[2J\n");
        assert_eq!(
            csv(&[row!["x;=1+1", "a;b", "y; \"@z"]]),
            "\"x;'=1+1\",\"a;b\",\"y;' \"\"@z\"\n"
        );
        assert_eq!(table(&[row!["\x1b]0;x\x07\u{9b}"]], &[]), "?]0;x??\n");
    }

    #[test]
    fn wide_characters_keep_columns_straight() {
        assert_eq!(table(&[row!["旋盤", 1], row!["saw", 22]], &[0]), "旋盤   1\nsaw   22\n");
    }
}
