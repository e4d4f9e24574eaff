//! Whether the terminal is ours to use.

/// A job in the background is stopped if it reads keys or sets the terminal's modes.
pub(super) fn is_foreground() -> bool {
    #[cfg(unix)]
    if let Ok(group) = rustix::termios::tcgetpgrp(std::io::stdout()) {
        return group == rustix::process::getpgrp();
    }
    true
}
