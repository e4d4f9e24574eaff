//! Gets a file's bytes or text, within the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::InputError;
use super::encoding::decode;

/// The most for an instance.
pub(super) const MAX_BYTES: u64 = 64 << 20;

/// A saved run or a front holds many orders, and may be far larger than its instance.
const MAX_OWN_BYTES: u64 = 1 << 30;

pub(super) fn too_large(what: &str, limit: u64) -> InputError {
    InputError::new(format!(
        "{what} is over the limit of {} MB; keep only the data that is needed",
        limit >> 20
    ))
}

/// How messages name a path.
pub(crate) fn label(path: &Path) -> String {
    if path == Path::new("-") { "standard input".to_owned() } else { path.display().to_string() }
}

/// A file's bytes, or standard input's for `-`.
pub(super) fn bytes(path: &Path, limit: u64) -> Result<Vec<u8>, InputError> {
    let unreadable =
        |error: io::Error| InputError::new(format!("cannot read it: {error}; check the path"));
    let reader: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.len() > limit {
            return Err(too_large("the file", limit));
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    reader.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > limit {
        return Err(too_large("the input", limit));
    }
    Ok(bytes)
}

/// Reads a text file and parses it. Any error names the file.
pub(crate) fn parse_text<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<T, InputError> {
    bytes(path, MAX_OWN_BYTES)
        .and_then(|bytes| parse(&decode(&bytes, None)?.0))
        .map_err(|error| error.within(label(path)))
}
