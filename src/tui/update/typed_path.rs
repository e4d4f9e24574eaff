//! A path typed at a prompt.

use std::path::PathBuf;

/// No shell stands between the prompt and us to expand `~/`.
pub(super) fn typed_path(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
