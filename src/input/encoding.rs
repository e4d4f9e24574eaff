//! Turns bytes into text, whatever they were saved in.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;

use super::InputError;
use crate::text::quoted;

/// The text, with `\n` line ends, and the name of its code page if that had to be guessed.
pub(super) fn decode(
    bytes: &[u8],
    named: Option<&str>,
) -> Result<(String, Option<&'static str>), InputError> {
    let (text, guessed) = match named {
        Some(name) => (decode_as(bytes, name)?, None),
        None => {
            let (text, encoding, _) = encoding_without_mark(bytes).decode(bytes);
            (
                text,
                Some(encoding.name()).filter(|_| ![UTF_8, UTF_16LE, UTF_16BE].contains(&encoding)),
            )
        }
    };
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{A0}', " ");
    // DOS ends a text file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches(['\x1a', '\0']);
    if text.contains('\0') {
        return Err(InputError::new("this is not a text file; save it as CSV or xlsx"));
    }
    Ok((text.to_owned(), guessed))
}

/// The web's encodings, and the code pages of DOS that it left out.
fn decode_as<'a>(bytes: &'a [u8], name: &str) -> Result<Cow<'a, str>, InputError> {
    let label = name.trim().to_lowercase().replace('_', "-");
    let page = label.trim_start_matches(|c: char| !c.is_ascii_digit()).parse::<u16>().ok();
    let windows = || match page? {
        932 => Some(SHIFT_JIS),
        936 => Some(GBK),
        949 => Some(EUC_KR),
        950 => Some(BIG5),
        65001 => Some(UTF_8),
        page => Encoding::for_label(format!("windows-{page}").as_bytes()),
    };
    let known = [label.clone(), label.replace('-', "")]
        .iter()
        .find_map(|label| Encoding::for_label_no_replacement(label.as_bytes()));
    match (known.or_else(windows), page.and_then(|page| DECODING_TABLE_CP_MAP.get(&page))) {
        (Some(encoding), _) => match encoding.decode(bytes) {
            (text, _, false) => Ok(text),
            _ => Err(InputError::new(format!(
                "it is not valid {}; give another --encoding, or none",
                encoding.name()
            ))),
        },
        (None, Some(table)) => Ok(table.decode_string_lossy(bytes).into()),
        (None, None) => Err(InputError::new(format!(
            "--encoding {} is not known; give one such as utf-8, windows-1252, cp850 or gbk",
            quoted(name)
        ))),
    }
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
    // A sample from the first foreign letter on. It may end in the middle of another.
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let end = bytes.len().min(start + (1 << 20));
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}
