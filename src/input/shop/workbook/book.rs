//! The three kinds of workbook behind one face.

use std::io::Cursor;

use calamine::{Data, Ods, Reader, SheetVisible, Sheets, Xls, Xlsx, XlsxError};

use super::archive::{check_unpacked_size, has_part, unreadable};
use super::sheet::{Sheet, text};
use super::unseen::{self, Unseen};
use crate::input::InputError;
use crate::input::cell::UNCALCULATED;
use crate::input::shop::options::DecimalMark;

pub struct Book<'a> {
    bytes: &'a [u8],
    sheets: Sheets<Cursor<&'a [u8]>>,
    ods: Vec<Unseen>,
    /// The text of the sheets so far.
    text_bytes: u64,
    pub format: &'static str,
}

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, InputError> {
        let (reader, mut ods) = (Cursor::new(bytes), Vec::new());
        let (sheets, format) = if bytes.starts_with(b"PK") {
            check_unpacked_size(bytes)?;
            if has_part(bytes, "content.xml") {
                ods = unseen::in_ods(bytes)?;
                (Sheets::Ods(Ods::new(reader).map_err(unreadable)?), "ods")
            } else {
                (Sheets::Xlsx(Xlsx::new(reader).map_err(unreadable)?), "xlsx")
            }
        } else {
            (Sheets::Xls(Xls::new(reader).map_err(unreadable)?), "xls")
        };
        Ok(Self { bytes, sheets, ods, text_bytes: 0, format })
    }

    pub fn names(&self) -> Vec<String> {
        self.sheets.sheet_names()
    }

    pub fn is_visible(&self, index: usize) -> bool {
        self.sheets.sheets_metadata()[index].visible == SheetVisible::Visible
    }

    /// The sheets share one limit on their text.
    pub fn sheet(&mut self, index: usize, mark: Option<DecimalMark>) -> Result<Sheet, InputError> {
        let mut sheet = Sheet::default();
        sheet.bytes = self.text_bytes;
        let filled = self.fill(&mut sheet, index, mark);
        self.text_bytes = sheet.bytes;
        filled.map(|()| sheet)
    }

    fn fill(
        &mut self,
        sheet: &mut Sheet,
        index: usize,
        mark: Option<DecimalMark>,
    ) -> Result<(), InputError> {
        let name = self.sheets.sheets_metadata()[index].name.clone();
        let uncalculated = || format!("#{UNCALCULATED}");
        // Only xlsx can be streamed, and so refused before it is all in memory.
        if let Sheets::Xlsx(workbook) = &mut self.sheets {
            let mut reader = match workbook.worksheet_cells_reader(&name) {
                Err(XlsxError::NotAWorksheet(_)) => return Ok(()),
                reader => reader.map_err(unreadable)?,
            };
            while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
                let (value, is_formula) = (Data::from(cell.value), cell.formula.is_some());
                sheet.formulas.0 += usize::from(is_formula);
                sheet
                    .formulas
                    .1
                    .extend((is_formula && value == Data::Float(0.0)).then_some(cell.pos));
                sheet.put(
                    cell.pos,
                    if is_formula && value == Data::Empty {
                        uncalculated()
                    } else {
                        text(&value, mark)
                    },
                )?;
            }
            sheet.unseen = unseen::in_xlsx(self.bytes, index)?;
            return Ok(());
        }
        let range = self.sheets.worksheet_range(&name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            sheet.put((top + row as u32, left + column as u32), text(value, mark))?;
        }
        sheet.unseen = self
            .ods
            .get(index)
            .cloned()
            .or_else(|| unseen::in_xls(self.bytes, index))
            .unwrap_or_default();
        for (place, is_error) in std::mem::take(&mut sheet.unseen.failed_formulas) {
            sheet.put(place, if is_error { "#ERROR!".to_owned() } else { uncalculated() })?;
        }
        Ok(())
    }
}
