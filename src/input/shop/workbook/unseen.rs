//! What calamine does not report: hidden and merged cells, and ods formulas that have no value.

use std::io::{Cursor, Read};
use std::ops::Range;

use super::archive::{attribute, scan};
use crate::input::InputError;
use crate::text::cell_range;

/// The most cells that the rectangle around an ods sheet's values may have, since a few bytes can
/// repeat a cell without end.
const MOST_ODS_CELLS: u64 = 20_000_000;

/// The most of them that may be filled: the cells of a shop, and its margins.
const MOST_ODS_VALUES: u64 = 3_000_000;

/// For one sheet. Places count from 0.
#[derive(Clone, Default)]
pub struct Unseen {
    pub hidden_rows: Vec<Range<u32>>,
    pub hidden_columns: Vec<Range<u32>>,
    /// The rows and the first column of each merged cell.
    pub merged: Vec<(Range<u32>, u32)>,
    /// Each with its row and column, and its error if it has one.
    pub failed_formulas: Vec<((u32, u32), bool)>,
}

pub fn in_xlsx(bytes: &[u8], sheet: usize) -> Result<Unseen, InputError> {
    let (mut ids, mut part) = (Vec::new(), None);
    scan(bytes, "xl/workbook.xml", |name, element| {
        ids.extend((name == "sheet").then(|| attribute(element, "id")))
    })?;
    scan(bytes, "xl/_rels/workbook.xml.rels", |_, element| {
        if attribute(element, "Id").is_some_and(|id| ids.get(sheet) == Some(&Some(id))) {
            part = attribute(element, "Target");
        }
    })?;
    let part = part.unwrap_or_default();
    let part = part.strip_prefix('/').map_or_else(|| format!("xl/{part}"), str::to_owned);
    let (mut unseen, mut row) = (Unseen::default(), 0u32);
    scan(bytes, &part, |name, element| {
        let number = |key| attribute(element, key).and_then(|text| text.parse::<u32>().ok());
        let is_hidden = || matches!(attribute(element, "hidden").as_deref(), Some("1" | "true"));
        if name == "row" {
            row = number("r").unwrap_or(row.saturating_add(1));
            unseen.hidden_rows.extend(is_hidden().then(|| row.saturating_sub(1)..row));
        } else if name == "mergeCell" {
            unseen.merged.extend(attribute(element, "ref").and_then(|cells| {
                let [(column, top), (_, bottom)] = cell_range(&cells)?;
                let index = |number: usize| u32::try_from(number.checked_sub(1)?).ok();
                Some((index(top?)?..index(bottom?)?.checked_add(1)?, index(column)?))
            }));
        } else if name == "col" && is_hidden() {
            unseen.hidden_columns.extend(
                number("min").zip(number("max")).map(|(first, last)| first.saturating_sub(1)..last),
            );
        }
    })?;
    Ok(unseen)
}

/// For every sheet. It also refuses one that would unfold past the limit.
pub fn in_ods(bytes: &[u8]) -> Result<Vec<Unseen>, InputError> {
    let (mut sheets, mut rows, mut next_column, mut next_cell) = (Vec::<Unseen>::new(), 0..0, 0, 0);
    let (mut areas, mut width, mut is_unvalued) = (Vec::new(), 0, false);
    let (mut values, mut most_alike) = (0u64, 0);
    scan(bytes, "content.xml", |name, element| {
        let span = |start: u32, key| {
            start
                ..start.saturating_add(
                    attribute(element, key).and_then(|text| text.parse().ok()).unwrap_or(1),
                )
        };
        let is_hidden = || attribute(element, "visibility").is_some_and(|state| state != "visible");
        if name == "table" {
            sheets.push(Unseen::default());
            areas.push(0);
            (rows, next_column, width) = (0..0, 0, 0);
        }
        let (Some(sheet), Some(area)) = (sheets.last_mut(), areas.last_mut()) else { return };
        match name {
            "table-column" => {
                let columns = span(next_column, "number-columns-repeated");
                next_column = columns.end;
                sheet.hidden_columns.extend(is_hidden().then_some(columns));
            }
            "table-row" => {
                (rows, next_cell) = (span(rows.end, "number-rows-repeated"), 0);
                sheet.hidden_rows.extend(is_hidden().then(|| rows.clone()));
            }
            "table-cell" | "covered-table-cell" => {
                let columns = span(next_cell, "number-columns-repeated");
                let spanned = span(rows.start, "number-rows-spanned");
                sheet.merged.extend((spanned.len() > 1).then_some((spanned, columns.start)));
                is_unvalued = false;
                let kinds = element
                    .attributes()
                    .flatten()
                    .filter(|it| it.key.local_name().as_ref() == "value-type");
                let kinds: Vec<_> = kinds.map(|kind| kind.value).collect();
                let is_error = kinds.iter().any(|kind| kind == "error");
                if is_error || kinds.is_empty() && attribute(element, "formula").is_some() {
                    sheet.failed_formulas.push(((rows.start, columns.start), is_error));
                    is_unvalued = !is_error;
                }
                if !kinds.is_empty() {
                    values = values.saturating_add(rows.len() as u64 * columns.len() as u64);
                    most_alike = most_alike.max(rows.len()).max(columns.len());
                    width = columns.end.max(width);
                    *area = u64::from(width) * u64::from(rows.end);
                }
                next_cell = columns.end;
            }
            // A formula that gives the empty text has no type, but it has a paragraph.
            "p" if std::mem::take(&mut is_unvalued) => _ = sheet.failed_formulas.pop(),
            _ => {}
        }
    })?;
    if areas.into_iter().fold(0, u64::saturating_add) > MOST_ODS_CELLS {
        return Err(InputError::new(
            "the workbook spreads over the limit of 20 million cells; keep only the data that is needed",
        ));
    }
    if values > MOST_ODS_VALUES || most_alike > crate::shop::MAX_JOBS + 150 {
        return Err(InputError::new(
            "the workbook repeats its cells past the limit of 10,000 jobs or 2 million cells; keep only the data that is needed",
        ));
    }
    Ok(sheets)
}

/// The records of an xls stream, each a kind and its data.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let ([a, b, c, d], rest) = stream.split_first_chunk()?;
        let (data, rest) = rest.split_at_checked(u16::from_le_bytes([*c, *d]).into())?;
        stream = rest;
        Some((u16::from_le_bytes([*a, *b]), data))
    })
}

/// `None` if the file is too damaged to tell, which calamine then reports.
pub fn in_xls(bytes: &[u8], sheet: usize) -> Option<Unseen> {
    const END: u16 = 0x000A;
    const COLUMNS: u16 = 0x007D;
    const SHEET: u16 = 0x0085;
    const MERGED: u16 = 0x00E5;
    const ROW: u16 = 0x0208;
    let (mut file, mut stream) = (cfb::CompoundFile::open(Cursor::new(bytes)).ok()?, Vec::new());
    let name = ["Workbook", "Book"].into_iter().find(|name| file.exists(name))?;
    file.open_stream(name).ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    let (_, place) = records(&stream).filter(|(kind, _)| *kind == SHEET).nth(sheet)?;
    let mut unseen = Unseen::default();
    let start = u32::from_le_bytes(*place.first_chunk()?) as usize;
    for (kind, data) in records(stream.get(start..)?).take_while(|(kind, _)| *kind != END) {
        let word = |at: usize| Some(u32::from(u16::from_le_bytes(*data.get(at..)?.first_chunk()?)));
        match kind {
            MERGED => {
                for at in (2..data.len()).step_by(8) {
                    unseen.merged.push((word(at)?..word(at + 2)? + 1, word(at + 4)?));
                }
            }
            ROW if word(12)? & 0x20 != 0 => unseen.hidden_rows.push(word(0)?..word(0)? + 1),
            COLUMNS if word(8)? & 1 != 0 => unseen.hidden_columns.push(word(0)?..word(2)? + 1),
            _ => {}
        }
    }
    Some(unseen)
}
