//! Keys, signals and panics, each from its own thread, on one channel.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::io::{self, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use crossbeam_channel::{Receiver, Sender, unbounded};
use crossterm::event::{self, KeyEvent};

use super::escapes::Reassembler;
use super::foreground::is_foreground;
use crate::live::spawn;

/// How often the key thread checks that the terminal is still ours.
const GLANCE: Duration = Duration::from_millis(200);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Quit,
    /// The connection dropped, or the window was closed.
    HangUp,
    #[cfg_attr(not(unix), allow(dead_code, reason = "only Unix has signals"))]
    Signal(&'static str),
    Panic,
}

pub(super) enum Event {
    Key(KeyEvent),
    Paste(String),
    Resized,
    /// The process was stopped, and the shell has had the terminal since.
    #[cfg(unix)]
    Continued,
    End(Ending),
}

pub(super) struct Events {
    pub receiver: Receiver<Event>,
    sender: Sender<Event>,
    panics: Arc<Mutex<String>>,
}

impl Events {
    pub fn listen() -> io::Result<Self> {
        let (sender, receiver) = unbounded();
        #[cfg(unix)]
        forward_signals(sender.clone())?;
        // A message printed now would vanish with the alternate screen, so it is kept for later.
        let panics = Arc::<Mutex<String>>::default();
        let (log, alarm) = (panics.clone(), sender.clone());
        std::panic::set_hook(Box::new(move |info| {
            let (thread, backtrace) = (std::thread::current(), Backtrace::capture());
            let mut log = log.lock().unwrap_or_else(PoisonError::into_inner);
            *log += &format!("thread '{}' {info}\n", thread.name().unwrap_or("worker"));
            if backtrace.status() == BacktraceStatus::Captured {
                *log += &backtrace.to_string();
            }
            let _ = alarm.send(Event::End(Ending::Panic));
        }));
        Ok(Self { receiver, sender, panics })
    }

    /// Nothing ever waits for this thread: at end of file crossterm's `read` may never return.
    pub fn read_keys(&self) -> io::Result<()> {
        let sender = self.sender.clone();
        spawn(move || {
            let mut keys =
                Reassembler::new(|patience| event::poll(patience)?.then(event::read).transpose());
            loop {
                if !is_foreground() {
                    std::thread::sleep(GLANCE);
                    continue;
                }
                let _ = match if cfg!(windows) {
                    keys.next_or_burst(GLANCE)
                } else {
                    keys.next(GLANCE)
                } {
                    Ok(Some(event::Event::Key(key))) => sender.send(Event::Key(key)),
                    Ok(Some(event::Event::Paste(text))) => sender.send(Event::Paste(text)),
                    Ok(Some(event::Event::Resize(..))) => sender.send(Event::Resized),
                    Ok(_) => Ok(()),
                    Err(_) => break,
                };
            }
            let _ = sender.send(Event::End(Ending::HangUp));
        })
    }

    /// To be called once the terminal is restored.
    pub fn finish(self) {
        drop(std::panic::take_hook());
        let panics = self.panics.lock().unwrap_or_else(PoisonError::into_inner);
        let _ = io::stderr().write_all(panics.as_bytes());
    }
}

/// Catching SIGHUP also overrides an inherited "ignore": a screen is no use without its terminal.
#[cfg(unix)]
fn forward_signals(sender: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals =
        signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGCONT])?;
    spawn(move || {
        for signal in &mut signals {
            let _ = sender.send(match signal {
                SIGCONT => Event::Continued,
                SIGHUP => Event::End(Ending::HangUp),
                _ => Event::End(Ending::Signal(
                    signal_hook::low_level::signal_name(signal).unwrap_or("a signal"),
                )),
            });
            if signal != SIGCONT {
                // A link that has stalled would block the printing of the front for ever.
                std::thread::sleep(Duration::from_secs(10));
                std::process::exit(1);
            }
        }
    })
}
