//! Signals end a search early, and its result is still written.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A reader of the result that has stalled is all that is being waited for.
static IS_PRINTING: AtomicBool = AtomicBool::new(false);

/// Runs a write that may block for ever, so that a signal to end can still end it.
pub(super) fn while_printing<T>(write: impl FnOnce() -> T) -> T {
    IS_PRINTING.store(true, Ordering::Relaxed);
    let result = write();
    IS_PRINTING.store(false, Ordering::Relaxed);
    result
}

/// Ctrl-C, SIGTERM and a hang-up raise `flag`. Only a second Ctrl-C abandons the result.
#[cfg(unix)]
pub(super) fn interrupt_on_signal(flag: &Arc<AtomicBool>) -> io::Result<()> {
    use std::time::{Duration, Instant};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    use crate::live::spawn;
    /// `timeout` sends its signal twice in a moment. No hand is this quick.
    const ECHO: Duration = Duration::from_millis(100);
    const STALLED: Duration = Duration::from_secs(10);

    let hang_up = (!hang_up_is_ignored()).then_some(SIGHUP);
    let mut signals =
        signal_hook::iterator::Signals::new([SIGINT, SIGTERM].into_iter().chain(hang_up))?;
    let (own, flag, mut first_ctrl_c) = (flag, flag.clone(), None);
    let listening = spawn(move || {
        for signal in &mut signals {
            flag.store(true, Ordering::Relaxed);
            if signal != SIGINT {
                let _ = spawn(|| {
                    loop {
                        let was_printing = IS_PRINTING.load(Ordering::Relaxed);
                        std::thread::sleep(STALLED);
                        if was_printing && IS_PRINTING.load(Ordering::Relaxed) {
                            std::process::exit(1);
                        }
                    }
                });
            } else if first_ctrl_c.get_or_insert_with(Instant::now).elapsed() > ECHO {
                let _ = signal_hook::low_level::emulate_default_handler(SIGINT);
            }
        }
    });
    // With no thread to listen, a signal can still raise the flag.
    let raise = |signal| signal_hook::flag::register(signal, own.clone()).map(drop);
    listening.or_else(|_| [SIGINT, SIGTERM].into_iter().chain(hang_up).try_for_each(raise))
}

/// As under nohup. Asking the system takes `unsafe`, so where /proc does not say, it is told by
/// nohup's other habit of taking stderr off the terminal.
#[cfg(unix)]
fn hang_up_is_ignored() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.map_or_else(|| !io::IsTerminal::is_terminal(&io::stderr()), |mask| mask & 1 == 1)
}

#[cfg(not(unix))]
pub(super) fn interrupt_on_signal(flag: &Arc<AtomicBool>) -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    signal_hook::flag::register_conditional_default(SIGINT, flag.clone())?;
    [SIGINT, SIGTERM]
        .into_iter()
        .try_for_each(|signal| signal_hook::flag::register(signal, flag.clone()).map(drop))
}
