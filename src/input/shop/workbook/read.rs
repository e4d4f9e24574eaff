//! A workbook's sheets as pages.

use super::book::Book;
use crate::input::InputError;
use crate::input::shop::options::pick;
use crate::input::shop::reader::{Page, Reader};

/// A zip archive, or the compound file that old and encrypted workbooks are.
pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

pub struct Contents {
    pub format: &'static str,
    /// Of all its sheets.
    pub names: Vec<String>,
    /// Those that are visible, or that `--sheet` names.
    pub pages: Vec<Page>,
}

/// `file` is empty for the one that was opened.
pub fn pages(bytes: &[u8], file: &str, reader: &mut Reader<'_>) -> Result<Contents, InputError> {
    let mut book = Book::open(bytes)?;
    let (names, mut pages) = (book.names(), Vec::new());
    let wanted = reader.options.sheet.as_ref().filter(|_| file.is_empty());
    let wanted = wanted.map(|wanted| pick("--sheet", wanted, &names)).transpose()?;
    for (index, name) in names.iter().enumerate() {
        if book.is_visible(index) || wanted == Some(index) {
            let (sheet, mut remarks) =
                (book.sheet(index, reader.options.decimal), Default::default());
            let grid = sheet.and_then(|sheet| sheet.into_grid(&reader.options, &mut remarks));
            pages.push(Page { remarks, ..reader.page(file, Some(name), grid) });
        }
    }
    Ok(Contents { format: book.format, names, pages })
}
