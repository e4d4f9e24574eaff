//! Gets a file's bytes, within the size limit, and turns them into text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::InputError;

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
pub(super) fn label(path: &Path) -> String {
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

/// The text, with `\n` line ends, and the encoding that it was in.
pub(super) fn decode(bytes: &[u8]) -> Result<(String, &'static Encoding), InputError> {
    let (text, encoding, _) = encoding_without_mark(bytes).decode(bytes);
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{A0}', " ");
    // DOS ends a text file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\x1a', '\0']);
    if text.contains('\0') {
        return Err(InputError::new("this is not a text file; save it as CSV or xlsx"));
    }
    Ok((text.to_owned(), encoding))
}

fn encoding_without_mark(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, every digit has a zero byte on one side.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(0).max(zeros(1)) * 4 > head.len() {
        return if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE };
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(1 << 20)], true);
    detector.guess(None, Utf8Detection::Deny)
}

/// Reads a text file and parses it. Any error names the file.
pub(super) fn parse_text<T>(
    path: &Path,
    parse: impl FnOnce(&str) -> Result<T, InputError>,
) -> Result<T, InputError> {
    bytes(path, MAX_OWN_BYTES)
        .and_then(|bytes| parse(&decode(&bytes)?.0))
        .map_err(|error| error.within(label(path)))
}

/// The line and column at which `part`, a slice of `text`, begins.
pub(super) fn position(text: &str, part: &str) -> (usize, usize) {
    let before = &text[..part.as_ptr().addr() - text.as_ptr().addr()];
    (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1)
}

/// Refuses a RON file of a later format version, before its other fields can be misunderstood.
pub(super) fn check_version(text: &str, newest: u32) -> Result<(), InputError> {
    let mut code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
    let field = code.find_map(|line| {
        line.trim_start_matches(|c: char| c.is_whitespace() || c == '(').strip_prefix("version:")
    });
    let digits =
        field.and_then(|rest| rest.trim_start().split(|c: char| !c.is_ascii_digit()).next());
    match digits.and_then(|digits| digits.parse::<u32>().ok()) {
        Some(version) if version > newest => Err(InputError::new(format!(
            "it has format version {version}, and this flowanneal reads up to {newest}; install a newer one"
        ))),
        _ => Ok(()),
    }
}
