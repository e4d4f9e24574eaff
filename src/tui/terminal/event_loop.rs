//! Waits for whatever happens next, updates the state, and draws when a frame is due.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::select_biased;

use super::events::{Ending, Event, Events};
use super::screen::Screen;
use crate::live::{Jobs, Solver};
use crate::search::Checkpoint;
use crate::store::autosave::Autosave;
use crate::tui::model::{App, Effect, Launch};
use crate::tui::view::render;

/// How often timers are checked, and whether the terminal is still there.
pub(super) const HEARTBEAT: Duration = Duration::from_millis(250);

const AUTOSAVE_INTERVAL: Duration = Duration::from_secs(30);

pub(super) struct EventLoop<'a> {
    pub app: &'a mut App,
    pub solver: &'a Solver,
    pub jobs: Jobs,
    pub screen: &'a mut Screen,
    pub events: &'a Events,
    pub autosave: &'a Autosave,
}

pub(super) enum Exit {
    End(Ending),
    Open(Box<Launch>),
}

impl EventLoop<'_> {
    pub fn run(mut self) -> Exit {
        // The frame after a key is urgent, and so is the one with the solver's answer to it.
        let (mut stale, mut urgent) = (true, true);
        let (mut next_save, mut saved) = (Instant::now() + AUTOSAVE_INTERVAL, None);
        loop {
            let now = Instant::now();
            if now >= next_save {
                stale |= self.save(&mut saved);
                next_save += AUTOSAVE_INTERVAL.max(now - next_save);
            }
            for report in self.jobs.reports() {
                stale |= self.app.take_report(report);
            }
            stale |= self.app.tick(now);
            if let Some(exit) = self.carry_out_effects() {
                return exit;
            }
            // A hung-up terminal refuses every ioctl, whether or not a SIGHUP reaches us.
            if !io::stdout().is_terminal() {
                return Exit::End(Ending::HangUp);
            }
            if !self.screen.is_entered {
                let _ = self.screen.enter();
                stale = true;
            }
            let mut due = self.screen.next_frame(urgent).filter(|_| stale);
            if due.is_some_and(|due| due <= now) {
                if self.screen.draw(|theme, area| render(self.app, theme, area), now).is_err() {
                    return Exit::End(Ending::HangUp);
                }
                (stale, urgent, due) = (false, false, None);
                crate::live::panic_if_asked("screen");
            }
            select_biased! {
                recv(self.events.receiver) -> event => {
                    match event.unwrap_or(Event::End(Ending::HangUp)) {
                        Event::Key(key) => self.app.press(key),
                        Event::Paste(text) => self.app.paste(&text),
                        Event::Resized => self.screen.forget(),
                        #[cfg(unix)]
                        Event::Continued => drop(self.screen.enter()),
                        Event::End(ending) => return Exit::End(ending),
                    }
                    (stale, urgent) = (true, true);
                }
                recv(self.screen.written) -> _ => self.screen.unwritten -= 1,
                recv(self.solver.snapshots) -> snapshot => {
                    let Ok(snapshot) = snapshot else { return Exit::End(Ending::Panic) };
                    urgent |= snapshot.commands != self.app.snapshot.commands;
                    self.app.receive(snapshot);
                    stale = true;
                }
                default(due.map_or(HEARTBEAT, |due| HEARTBEAT.min(due - now))) => {}
            }
        }
    }

    /// Autosaves, unless nothing has happened since `saved`. Says whether that failed.
    fn save(&mut self, saved: &mut Option<Arc<Checkpoint>>) -> bool {
        let checkpoint = self.app.snapshot.checkpoint.clone();
        if !self.app.is_worth_saving() || saved.as_ref() == Some(&checkpoint) {
            return false;
        }
        let result = self.autosave.write(&self.app.saved_run());
        match &result {
            Ok(_) => *saved = Some(checkpoint),
            Err(error) => self.app.warn(format!("Autosave failed, but the run goes on: {error}")),
        }
        result.is_err()
    }

    fn carry_out_effects(&mut self) -> Option<Exit> {
        for effect in std::mem::take(&mut self.app.effects) {
            match effect {
                Effect::Solver(command) => self.solver.send(command),
                Effect::Start(job) => {
                    if let Err(error) =
                        self.jobs.start(job, &self.app.problem, self.app.job_budget())
                    {
                        self.app.warn(format!("That could not be started: {error}"));
                    }
                }
                Effect::Stop(kind) => self.jobs.stop(kind),
                Effect::Repaint => self.screen.forget(),
                Effect::Suspend => self.suspend(),
                Effect::Quit => return Some(Exit::End(Ending::Quit)),
                Effect::Open(launch) => return Some(Exit::Open(launch)),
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
