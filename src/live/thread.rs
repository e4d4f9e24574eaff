//! The thread around a [`Driver`], and the channels to it.

use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, TryRecvError, bounded, unbounded};

use super::{Command, Driver, Snapshot};

pub(crate) struct Solver {
    commands: Sender<Command>,
    /// Holds only the newest snapshot. It disconnects if the thread panics.
    pub snapshots: Receiver<Snapshot>,
    thread: JoinHandle<Driver>,
}

impl Solver {
    /// `interval` is the time between snapshots while the search runs.
    pub fn spawn(driver: Driver, interval: Duration) -> std::io::Result<Self> {
        let (commands, inbox) = unbounded();
        let (outbox, snapshots) = bounded(1);
        let stale = snapshots.clone();
        let publish = move |snapshot| {
            // An unread snapshot is replaced, so the solver never waits for the screen.
            let _ = stale.try_recv();
            let _ = outbox.try_send(snapshot);
        };
        let thread = std::thread::Builder::new().name("solver".into());
        let thread = thread.spawn(move || serve(driver, &inbox, publish, interval))?;
        Ok(Self { commands, snapshots, thread })
    }

    pub fn send(&self, command: Command) {
        // A solver that has gone shows as a disconnected `snapshots`.
        let _ = self.commands.send(command);
    }

    /// Obeys what has been sent, and hands the driver back unless the thread panicked.
    pub fn stop(self) -> Option<Driver> {
        drop(self.commands);
        self.thread.join().ok()
    }
}

fn receive(inbox: &Receiver<Command>, idle: Option<Duration>) -> Result<Command, RecvTimeoutError> {
    match idle {
        // Even a zero timeout spins and yields for a while.
        Some(Duration::ZERO) => inbox.try_recv().map_err(|error| match error {
            TryRecvError::Empty => RecvTimeoutError::Timeout,
            TryRecvError::Disconnected => RecvTimeoutError::Disconnected,
        }),
        idle => inbox.recv_timeout(idle.unwrap_or(Duration::MAX)),
    }
}

fn serve(
    mut driver: Driver,
    inbox: &Receiver<Command>,
    publish: impl Fn(Snapshot),
    interval: Duration,
) -> Driver {
    let (mut published, mut unseen_steps) = (Instant::now(), false);
    loop {
        let now = Instant::now();
        let mut idle = driver.work(now);
        unseen_steps |= idle == Some(Duration::ZERO);
        if unseen_steps && (now >= published + interval || idle.is_none()) {
            publish(driver.snapshot(now));
            (published, unseen_steps) = (now, false);
            super::panic_if_asked("solver");
        } else if unseen_steps {
            idle = idle.map(|idle| idle.min(published + interval - now));
        }
        match receive(inbox, idle) {
            Ok(command) => {
                let now = Instant::now();
                std::iter::once(command)
                    .chain(inbox.try_iter())
                    .for_each(|command| driver.obey(command, now));
                publish(driver.snapshot(now));
                (published, unseen_steps) = (now, false);
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return driver,
        }
    }
}
