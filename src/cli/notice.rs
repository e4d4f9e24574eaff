//! Notices and progress, on stderr.

use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressStyle};

use crate::text::printable;

/// Unlike `eprintln!`, this does not panic when the terminal has gone.
pub(super) fn notice(text: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", printable(text.as_ref()));
}

/// It shows only if stderr is a terminal.
fn bar(length: usize, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    ProgressBar::new(length as u64).with_style(style.progress_chars("=> "))
}

pub(super) fn progress_bar(length: usize) -> ProgressBar {
    bar(length, "[{bar:40}] {pos}/{len} {msg} ({eta} left)")
}

/// For work that is measured by the clock.
pub(super) fn timed_bar(length: usize) -> ProgressBar {
    bar(length, "[{bar:10}] {wide_msg}")
}
