//! Keeps the parts of the manual that follow from tables in step with them.

/// The text between `from` and `to`, or to the end if that is empty, must be `expected`. With
/// `INSTA_UPDATE=always` it is made so.
pub(crate) fn assert_page_has(page: &str, [from, to]: [&str; 2], expected: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(page);
    let mut text = std::fs::read_to_string(&path).unwrap().replace('\r', "");
    let start = text.find(from).unwrap();
    let end = if to.is_empty() { text.len() } else { start + text[start..].find(to).unwrap() };
    if text[start..end] != *expected {
        let may_write = std::env::var("INSTA_UPDATE").is_ok_and(|value| value == "always");
        assert!(may_write, "{page} should have:\n\n{expected}");
        text.replace_range(start..end, expected);
        std::fs::write(path, text).unwrap();
    }
}
