//! Tells an instance file's format from its content, and hands it to that format's reader.

use std::path::Path;

use super::delimited::{self, Separator};
use super::draft::Draft;
use super::reader::{Page, Reader};
use super::table::{self, Grid};
use super::{collections, foreign, json, native, sheets, sized, workbook};
use crate::input::cell::{Cell, Line};
use crate::input::lists::check_lists;
use crate::input::{Doubt, InputError, encoding, file, ron_text};
use crate::text::quoted;

pub(super) fn from_bytes(bytes: &[u8], reader: &mut Reader<'_>) -> Result<Draft, InputError> {
    if workbook::recognises(bytes) {
        return sheets::read_workbook(bytes, reader);
    }
    let (text, guessed) = encoding::decode(bytes, reader.options.encoding.as_deref())?;
    let mut draft = from_text(&text, reader)?;
    draft.flags_used.push("--encoding");
    if let Some(page) = guessed {
        draft.notes.push(format!("the text is not Unicode, and is guessed to be {page}; if names look wrong, give --encoding"));
        let garbled =
            draft.machine_names.iter().flatten().filter(|name| table::may_be_garbled(name));
        draft.doubts.extend(garbled.map(|name| {
            let guess = format!("is read as a machine, but its header looks garbled as {page}");
            let flags = [page, "cp850"].map(|page| format!("--encoding {page}"));
            Doubt::new(format!("column {}", quoted(name)), guess, flags).or("another code page")
        }));
    }
    Ok(draft)
}

fn from_text(text: &str, reader: &mut Reader<'_>) -> Result<Draft, InputError> {
    let options = &reader.options.clone();
    if ron_text::is_saved_run(text) {
        return Err(InputError::new(
            "this is a saved run, not an instance; open it with --resume or --replay",
        ));
    }
    if native::recognises(text) || json::recognises(text) {
        check_lists(text)?;
    }
    if native::recognises(text) {
        return native::read(text, options);
    }
    if let Some(grid) = json::records(text) {
        return reader.read_table(grid, "JSON records");
    }
    if json::recognises(text) {
        return json::read(text, options);
    }
    foreign::refuse(text)?;
    // Counting first spares the memory that a hopeless file would take to split.
    for (count, line) in (1..).zip(Line::all(text)) {
        // A value may be a name of a few words.
        let values = line.text.split_whitespace().count() / 4;
        let marks = line.text.bytes().filter(|byte| b",;|".contains(byte)).count() / 100;
        Grid::check_shape(count, values)
            .and(Grid::check_shape(1, marks))
            .map_err(|error| error.at_line(line.number))?;
    }
    let lines: Vec<_> = Line::all(text).collect();
    if let Some(draft) = collections::read(&lines, options) {
        return draft;
    }
    // Excel may name the separator on a first line of its own.
    if let Some(&[separator, b'\n']) =
        text.as_bytes().strip_prefix(b"sep=").and_then(|rest| rest.get(..2))
    {
        let separator = Separator(separator);
        return reader
            .read_table(delimited::read(&text["sep=,".len()..], separator), separator.format());
    }
    let separator = Separator::of(text);
    // A size line is a size line whatever separates its two numbers.
    let mark = char::from(separator.0);
    let is_bare = |line: &Line<'_>| {
        line.text.trim_end_matches(mark).split(mark).all(|cell| {
            cell.split_whitespace().next().is_some_and(|word| Cell::loose(word).is_number())
        })
    };
    let is_table = options.header.is_some() || options.range.is_some();
    if !is_table && (mark == ' ' || lines.iter().take(2).all(is_bare)) {
        let spaced = (mark != ' ').then(|| text.replace(mark, " "));
        let spaced = spaced.as_deref().map(|spaced| Line::all(spaced).collect::<Vec<_>>());
        let spaced = spaced.as_ref().unwrap_or(&lines);
        if let Some(header) = sized::header(spaced) {
            return sized::read(spaced, &header, reader);
        }
    }
    reader.read_table(delimited::read(text, separator), separator.format())
}

impl Reader<'_> {
    /// The pages of a file that a flag names.
    pub fn open(&mut self, path: &Path) -> Result<Vec<Page>, InputError> {
        let name = path.display().to_string();
        let mut pages = || {
            let bytes = file::bytes(path, file::MAX_BYTES)?;
            if workbook::recognises(&bytes) {
                return Ok(workbook::pages(&bytes, &name, self)?.pages);
            }
            let (text, _) = encoding::decode(&bytes, self.options.encoding.as_deref())?;
            if json::recognises(&text) {
                check_lists(&text)?;
            }
            let read = if self.options.setups_file() == Some(path) {
                delimited::read_changeovers
            } else {
                delimited::read
            };
            let grid = json::records(&text).unwrap_or_else(|| read(&text, Separator::of(&text)))?;
            Ok(vec![self.page(&name, None, Ok(grid))])
        };
        pages().map_err(|error: InputError| InputError::new(format!("in {name}, {error}")))
    }
}
