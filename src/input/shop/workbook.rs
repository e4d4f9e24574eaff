//! A sheet of an xlsx workbook, as a grid of text.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, Xlsx};

use super::draft::Draft;
use super::options::{DecimalMark, ReadOptions, pick};
use super::table::{self, Grid};
use crate::input::cell::Cell;
use crate::input::{InputError, file};
use crate::search::rounded;
use crate::text::{listed, quoted};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// A zip archive, or the compound file that old and encrypted workbooks are.
pub(super) fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

fn unreadable(error: impl std::fmt::Display) -> InputError {
    InputError::new(format!(
        "this is not a readable xlsx workbook ({error}); save it again as xlsx or CSV"
    ))
}

/// Unpacks into nothing first, since the sizes that an archive declares can be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), InputError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut room = file::MAX_BYTES;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(unreadable)?;
        let size = match entry.size() {
            declared if declared > room => declared,
            _ => std::io::copy(&mut entry.take(room + 1), &mut std::io::sink())
                .map_err(unreadable)?,
        };
        room = room
            .checked_sub(size)
            .ok_or_else(|| file::too_large("the unpacked workbook", file::MAX_BYTES))?;
    }
    Ok(())
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Draft, InputError> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = workbook.sheet_names();
    let candidates = match &options.sheet {
        Some(wanted) => pick("--sheet", wanted, &names).map(|index| &names[index..=index])?,
        None => &names[..],
    };
    let others = format!("--sheet picks another: {}", listed(&names));
    for name in candidates {
        let grid = sheet(&mut workbook, name, options.decimal)?;
        if grid.usual_width() == 0 {
            continue;
        }
        let mut draft = table::read(grid, &format!("xlsx, sheet {}", quoted(name)), options)
            .map_err(|error| {
                if names.len() > 1 {
                    error.advising(&format!("this is sheet {}, and {others}", quoted(name)))
                } else {
                    error
                }
            })?;
        if names.len() > 1 {
            draft.notes.insert(0, format!("only sheet {} is read; {others}", quoted(name)));
        }
        draft.flags_used.push("--sheet");
        return Ok(draft);
    }
    Err(InputError::new(format!(
        "there are no numbers in {}; put a row for each job there, or pick a sheet with --sheet",
        listed(candidates)
    )))
}

/// Only the rows and columns in use are kept, however far apart they lie.
fn sheet(
    workbook: &mut Workbook<'_>,
    name: &str,
    mark: Option<DecimalMark>,
) -> Result<Grid, InputError> {
    let mut grid = Grid::default();
    let mut reader = match workbook.worksheet_cells_reader(name) {
        Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(grid),
        reader => reader.map_err(unreadable)?,
    };
    let (mut rows, mut columns) = (BTreeMap::<u32, BTreeMap<u32, String>>::new(), BTreeSet::new());
    let mut room = file::MAX_BYTES;
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let ((row, column), text) = (cell.get_position(), text(cell.get_value(), mark));
        // Many cells can share one long string.
        room = room
            .checked_sub(text.len() as u64)
            .ok_or_else(|| file::too_large("the text of the sheet", file::MAX_BYTES))?;
        if !text.trim().is_empty() {
            rows.entry(row).or_default().insert(column, text);
            columns.insert(column);
            Grid::check_shape(rows.len(), columns.len())?;
        }
    }
    for (row, values) in rows {
        let cell = |column: &u32| {
            Cell::owned(
                values.get(column).map_or("", String::as_str),
                row as usize + 1,
                *column as usize + 1,
            )
        };
        grid.push(columns.iter().map(cell).collect())?;
    }
    Ok(grid)
}

fn text(value: &DataRef<'_>, mark: Option<DecimalMark>) -> String {
    match value {
        DataRef::Int(number) => number.to_string(),
        // A spreadsheet shows 15 digits; the rest is the float's error.
        DataRef::Float(number) => rounded(*number, 15)
            .to_string()
            .replace('.', if mark == Some(DecimalMark::Comma) { "," } else { "." }),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(moment)
            if moment.is_duration() || !(1.0..3e6).contains(&moment.as_f64()) =>
        {
            let minutes = (moment.as_f64() * 1440.0).round() as i64;
            format!("{}:{:02}", minutes / 60, minutes % 60)
        }
        DataRef::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
