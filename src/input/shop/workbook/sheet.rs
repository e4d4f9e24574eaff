//! A sheet's cells as text, and from them a grid.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use calamine::Data;

use super::unseen::Unseen;
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::{DecimalMark, ReadOptions};
use crate::input::shop::table::Grid;
use crate::input::{Doubt, InputError, file};
use crate::search::rounded;
use crate::text::{column_letters, counted, listed};

/// Only the cells in use are kept, however far apart they lie. Places count from 0.
#[derive(Default)]
pub struct Sheet {
    rows: BTreeMap<u32, BTreeMap<u32, String>>,
    columns: BTreeSet<u32>,
    pub bytes: u64,
    pub unseen: Unseen,
    /// The formulas, and those of them that are stored as 0.
    pub formulas: (usize, Vec<(u32, u32)>),
}

impl Sheet {
    pub fn put(&mut self, (row, column): (u32, u32), text: String) -> Result<(), InputError> {
        // Many cells can share one long string.
        self.bytes += text.len() as u64;
        if self.bytes > file::MAX_BYTES {
            return Err(file::too_large("the text of the workbook", file::MAX_BYTES));
        }
        if !text.trim().is_empty() {
            self.rows.entry(row).or_default().insert(column, text);
            self.columns.insert(column);
        }
        Grid::check_shape(self.rows.len(), self.columns.len())
    }

    /// A cell that is merged down over rows of numbers belongs to each. In a header it does not.
    fn spread_merged(&mut self, remarks: &mut Draft) -> Result<(), InputError> {
        let has_number =
            |row: &BTreeMap<u32, String>| row.values().any(|text| Cell::loose(text).is_value());
        let mut count = 0;
        for (rows, column) in
            std::mem::take(&mut self.unseen.merged).into_iter().filter(|it| it.0.len() > 1)
        {
            let top = self.rows.get(&rows.start).filter(|row| has_number(row));
            let Some(text) = top.and_then(|row| row.get(&column)).cloned() else { continue };
            let empty =
                self.rows.range(rows).skip(1).take_while(|(_, row)| !row.contains_key(&column));
            for row in Vec::from_iter(empty.map(|(&row, _)| row)) {
                self.put((row, column), text.clone())?;
                count += 1;
            }
        }
        remarks.notes.extend(
            (count > 0)
                .then(|| format!("filled from a merged cell above: {}", counted(count, "cell"))),
        );
        Ok(())
    }

    /// Hidden rows and columns are read unless the user says otherwise, as release 0.1.0 read them.
    fn settle_hidden(&mut self, options: &ReadOptions, remarks: &mut Draft) {
        let within = |spans: &[Range<u32>], place: u32| {
            spans
                .binary_search_by(|span| {
                    if span.contains(&place) { place.cmp(&place) } else { span.start.cmp(&place) }
                })
                .is_ok()
        };
        let Unseen { hidden_rows, hidden_columns, .. } = &self.unseen;
        let rows: Vec<_> =
            self.rows.keys().copied().filter(|&row| within(hidden_rows, row)).collect();
        let columns: Vec<_> =
            self.columns.iter().copied().filter(|&column| within(hidden_columns, column)).collect();
        if options.reads_hidden == Some(false) {
            rows.iter().for_each(|row| drop(self.rows.remove(row)));
            self.rows
                .values_mut()
                .for_each(|row| row.retain(|column, _| columns.binary_search(column).is_err()));
        }
        let named = |noun: &str, places: Vec<String>| {
            (!places.is_empty()).then(|| {
                format!("{noun}{} {}", if places.len() > 1 { "s" } else { "" }, listed(places))
            })
        };
        let parts = [
            named("row", rows.iter().map(|row| (u64::from(*row) + 1).to_string()).collect()),
            named(
                "column",
                columns.iter().map(|&column| column_letters(column as usize + 1)).collect(),
            ),
        ];
        let subject = parts.into_iter().flatten().collect::<Vec<_>>().join(" and ");
        match options.reads_hidden.filter(|_| !subject.is_empty()) {
            Some(false) => {
                self.columns.retain(|column| columns.binary_search(column).is_err());
                remarks.notes.push(format!("skipped as hidden: {subject}"));
            }
            None if !subject.is_empty() => {
                let guess = "would not be seen in a spreadsheet, but will be read";
                let flags = ["--hidden read", "--hidden skip"];
                remarks.doubts.push(Doubt::new(format!("hidden {subject}"), guess, flags));
            }
            _ => {}
        }
    }

    pub fn into_grid(
        mut self,
        options: &ReadOptions,
        remarks: &mut Draft,
    ) -> Result<Grid, InputError> {
        self.spread_merged(remarks)?;
        let all = self.columns.clone();
        self.settle_hidden(options, remarks);
        if let (count @ 2.., zeros) = &self.formulas
            && zeros.len() == *count
            && !options.empty_is_zero
        {
            let (row, column) = zeros[0];
            let subject =
                format!("cell {}{}", column_letters(column as usize + 1), u64::from(row) + 1);
            let guess = "and every other formula is stored as 0, as if the workbook had never been calculated";
            remarks.doubts.push(
                Doubt::new(subject, guess, ["--empty zero"])
                    .or("a copy that a spreadsheet has saved"),
            );
        }
        // One empty column stands for each gap, since a gap may end the table.
        let with_gap = |&column: &u32| {
            column.checked_sub(1).filter(|before| !all.contains(before)).into_iter().chain([column])
        };
        let columns: Vec<_> = self.columns.iter().flat_map(with_gap).collect();
        let mut grid = Grid {
            places: columns.iter().map(|&column| column as usize + 1).collect(),
            ..Grid::default()
        };
        for (row, values) in self.rows {
            let used = columns.partition_point(|column| {
                values.last_key_value().is_some_and(|(last, _)| column <= last)
            });
            let cell = |column: &u32| {
                Cell::owned(
                    values.get(column).map_or("", String::as_str),
                    row as usize + 1,
                    *column as usize + 1,
                )
            };
            grid.push(columns[..used].iter().map(cell).collect())?;
        }
        Ok(grid)
    }
}

fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as i64;
    format!("{}:{:02}:{:02}", seconds / 3_600, seconds / 60 % 60, seconds % 60)
}

/// `PT01H10M00S`, as ods writes a time.
fn iso_seconds(text: &str) -> Option<f64> {
    let (hours, rest) = text.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    Some(
        3_600.0 * hours.parse::<f64>().ok()?
            + 60.0 * minutes.parse::<f64>().ok()?
            + seconds.parse::<f64>().ok()?,
    )
}

pub fn text(value: &Data, mark: Option<DecimalMark>) -> String {
    match value {
        // A spreadsheet shows 15 digits; the rest is the float's error.
        Data::Float(number) => rounded(*number, 15)
            .to_string()
            .replace('.', if mark == Some(DecimalMark::Comma) { "," } else { "." }),
        // Nobody plans for the first year of the calendar: that is a time of more than a day.
        Data::DateTime(moment)
            if moment.is_duration() || !(366.0..3e6).contains(&moment.as_f64()) =>
        {
            clock(moment.as_f64() * 86_400.0)
        }
        Data::DateTime(moment) => match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, ..) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        Data::DurationIso(text) => iso_seconds(text).map_or_else(|| text.clone(), clock),
        // A date cell with no time is a day, and not its midnight.
        Data::DateTimeIso(text) => text.trim_end_matches("T00:00:00").to_owned(),
        other => other.to_string(),
    }
}
