//! Waits for whatever happens next, updates the state, and draws when a frame is due.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use crossbeam_channel::select_biased;

use super::events::{Ending, Event, Events};
use super::screen::Screen;
use crate::live::Solver;
use crate::tui::state::{App, Effect};

/// How often timers are checked, and whether the terminal is still there.
const HEARTBEAT: Duration = Duration::from_millis(250);

pub(super) struct EventLoop<'a> {
    pub app: &'a mut App,
    pub solver: &'a Solver,
    pub screen: &'a mut Screen,
    pub events: &'a Events,
}

impl EventLoop<'_> {
    pub fn run(mut self) -> Ending {
        // The frame after a key is urgent, and so is the one with the solver's answer to it.
        let (mut stale, mut urgent) = (true, true);
        loop {
            let now = Instant::now();
            stale |= self.app.tick(now);
            if let Some(ending) = self.carry_out_effects() {
                return ending;
            }
            // A hung-up terminal refuses every ioctl, whether or not a SIGHUP reaches us.
            if !io::stdout().is_terminal() {
                return Ending::HangUp;
            }
            let mut due = self.screen.next_frame(urgent).filter(|_| stale);
            if due.is_some_and(|due| due <= now) {
                if self.screen.draw(self.app, now).is_err() {
                    return Ending::HangUp;
                }
                (stale, urgent, due) = (false, false, None);
                crate::live::panic_if_asked("screen");
            }
            select_biased! {
                recv(self.events.receiver) -> event => {
                    match event.unwrap_or(Event::End(Ending::HangUp)) {
                        Event::Key(key) => self.app.press(key),
                        Event::Resized => self.screen.forget(),
                        #[cfg(unix)]
                        Event::Continued => drop(self.screen.enter()),
                        Event::End(ending) => return ending,
                    }
                    (stale, urgent) = (true, true);
                }
                recv(self.screen.written) -> _ => self.screen.unwritten -= 1,
                recv(self.solver.snapshots) -> snapshot => {
                    let Ok(snapshot) = snapshot else { return Ending::Panic };
                    urgent |= snapshot.commands != self.app.snapshot.commands;
                    self.app.receive(snapshot);
                    stale = true;
                }
                default(due.map_or(HEARTBEAT, |due| HEARTBEAT.min(due - now))) => {}
            }
        }
    }

    fn carry_out_effects(&mut self) -> Option<Ending> {
        for effect in std::mem::take(&mut self.app.effects) {
            match effect {
                Effect::Solver(command) => self.solver.send(command),
                Effect::Repaint => self.screen.forget(),
                Effect::Suspend => self.suspend(),
                Effect::Quit => return Some(Ending::Quit),
            }
        }
        None
    }

    /// Does what the terminal would have done with Ctrl-Z outside raw mode. With no shell to
    /// return to, the system drops the signal and the explorer simply goes on.
    fn suspend(&mut self) {
        #[cfg(unix)]
        {
            self.screen.leave();
            let _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
            let _ = self.screen.enter();
        }
    }
}
