//! Turns bytes into text, whatever they were saved in.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::InputError;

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
