//! A path typed at a prompt.

use std::path::PathBuf;

/// No shell stands between the prompt and us to expand `~/`.
pub(super) fn typed_path(text: &str) -> PathBuf {
    // Windows copies a path with quotes round it.
    let text = text
        .strip_prefix('"')
        .and_then(|it| it.strip_suffix('"'))
        .filter(|it| !it.contains('"'))
        .unwrap_or(text);
    match (
        text.strip_prefix('~').and_then(|it| it.strip_prefix(std::path::is_separator)),
        std::env::home_dir(),
    ) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
