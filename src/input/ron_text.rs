//! What is found in RON text without parsing it: places, the version and the kind of file.

use super::InputError;

/// The line and column at which `part`, a slice of `text`, begins.
pub(crate) fn position(text: &str, part: &str) -> (usize, usize) {
    let before = &text[..part.as_ptr().addr() - text.as_ptr().addr()];
    (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1)
}

/// The format version that a RON file states. A later one is refused, before its other fields can be misunderstood.
pub(crate) fn check_version(text: &str, newest: u32) -> Result<Option<u32>, InputError> {
    let mut code = code(text).lines().filter(|line| !line.trim_start().starts_with("//"));
    let field = code.find_map(|line| {
        let line = line.trim_start().trim_start_matches("SavedRun");
        line.trim_start_matches(|c: char| c.is_whitespace() || c == '(').strip_prefix("version:")
    });
    let digits =
        field.and_then(|rest| rest.trim_start().split(|c: char| !c.is_ascii_digit()).next());
    match digits.and_then(|digits| digits.parse::<u32>().ok()) {
        Some(version) if version > newest => Err(InputError::new(format!(
            "it has format version {version}, and this flowanneal reads up to {newest}; install a newer one"
        ))),
        version => Ok(version),
    }
}
pub(crate) fn is_saved_run(text: &str) -> bool {
    code(text).starts_with("SavedRun")
}

/// The text from its first token on: past spaces, attributes, and comments, which may nest.
pub(crate) fn code(mut text: &str) -> &str {
    let mut depth = 0usize;
    loop {
        text = text.trim_start();
        let skipped = match text.get(..2) {
            Some("/*") => {
                depth += 1;
                2
            }
            Some("*/") if depth > 0 => {
                depth -= 1;
                2
            }
            _ if depth > 0 && !text.is_empty() => text.chars().next().map_or(0, char::len_utf8),
            Some("//") => text.find('\n').unwrap_or(text.len()),
            Some("#!") => text.find(']').map_or(text.len(), |end| end + 1),
            _ => return text,
        };
        text = &text[skipped..];
    }
}
