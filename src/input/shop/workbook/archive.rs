//! The zip archive that an xlsx or ods workbook is.

use std::io::{BufReader, Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use crate::input::{InputError, file};

pub fn unreadable(error: impl std::fmt::Display) -> InputError {
    InputError::new(format!(
        "this is not a readable workbook ({error}); save it again as xlsx or CSV, with no password"
    ))
}

/// Unpacks into nothing first, since the sizes that an archive declares can be false.
pub fn check_unpacked_size(bytes: &[u8]) -> Result<(), InputError> {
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

pub fn has_part(bytes: &[u8], name: &str) -> bool {
    zip::ZipArchive::new(Cursor::new(bytes))
        .is_ok_and(|archive| archive.index_for_name(name).is_some())
}

/// By its name without a namespace.
pub fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let found = element
        .attributes()
        .flatten()
        .find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.value.into_owned())
}

/// Shows `visit` each element of a part as it opens, by its name without a namespace.
pub fn scan(
    bytes: &[u8],
    part: &str,
    mut visit: impl FnMut(&str, &BytesStart<'_>),
) -> Result<(), InputError> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let Ok(entry) = archive.by_name(part) else { return Ok(()) };
    let (mut reader, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(entry)), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer).map_err(unreadable)? {
            Event::Start(element) | Event::Empty(element) => {
                visit(element.local_name().as_ref(), &element)
            }
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}
