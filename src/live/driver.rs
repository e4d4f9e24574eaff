//! A session under a user's control. The time is passed in, so that tests need no clock.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Command;
use super::evidence::EvidenceCollector;
use super::pacer::Pacer;
use super::snapshot::{Controls, Snapshot};
use super::window::Window;
use crate::config::Pace;
use crate::experiment::{Outcome, steps_between_checks};
use crate::search::{Session, Settings};
use crate::shop::Objectives;

const TRAIL: usize = 30;

pub(crate) struct Driver {
    session: Session,
    pace: Pace,
    paused: bool,
    commands: u64,
    pacer: Pacer,
    window: Window,
    collector: EvidenceCollector,
    trail: VecDeque<Objectives>,
    started: Instant,
}

impl Driver {
    pub fn new(mut session: Session, pace: Pace, now: Instant) -> Self {
        session.watch();
        Self {
            window: Window::new(session.search().stats(), now),
            collector: EvidenceCollector::new(
                session.search().stats(),
                session.search().progress().step,
            ),
            session,
            pace,
            paused: false,
            commands: 0,
            pacer: Pacer::new(now),
            trail: VecDeque::new(),
            started: now,
        }
    }

    pub fn obey(&mut self, command: Command, now: Instant) {
        self.commands += 1;
        let (before, was_held) =
            (*self.session.search().settings(), self.session.search().progress().held);
        let is_rerun = matches!(command, Command::Rerun(_));
        match command {
            Command::Change(change) => self.session.change(change),
            Command::Pause(paused) => self.paused = paused,
            Command::Step => {
                self.paused = true;
                self.advance(1, now);
            }
            Command::Pace(pace) => self.pace = pace,
            Command::Rerun(settings) => {
                self.session.rerun(settings);
                self.trail.clear();
            }
        }
        let totals = self.session.search().stats();
        let (after, is_held) =
            (*self.session.search().settings(), self.session.search().progress().held);
        // Hit positions from another g or algorithm would not fit the histogram.
        if is_rerun
            || (after.algorithm, after.lookahead, after.rule)
                != (before.algorithm, before.lookahead, before.rule)
        {
            self.window = Window::new(totals, now);
        }
        let Settings { lookahead, weight, seed, .. } = before;
        if is_rerun
            || is_held != was_held
            || (Settings { lookahead, weight, seed, ..after }) != before
        {
            self.collector = EvidenceCollector::new(totals, self.session.search().progress().step);
        }
        self.window.restart_rate(totals, now);
        self.pacer = Pacer::new(now);
    }

    /// Does a moment's work, and says how long there will be none: for ever, if paused.
    pub fn work(&mut self, now: Instant) -> Option<Duration> {
        if self.paused {
            return None;
        }
        let search = self.session.search();
        let rate = self.pace.rate(search.settings(), search.problem());
        match rate.map_or(Ok(u64::MAX), |rate| self.pacer.due(rate, now)) {
            Ok(due) => {
                let taken = self.advance(due.min(steps_between_checks(search)), now);
                self.pacer.spend(taken);
                Some(Duration::ZERO)
            }
            Err(wait) => Some(wait),
        }
    }

    fn advance(&mut self, steps: u64, now: Instant) -> u64 {
        let was_replaying = self.session.is_replaying();
        let was_proven = self.session.search().front().has_proof();
        let taken = self.session.advance(steps);
        self.paused |= was_replaying && !self.session.is_replaying();
        let search = self.session.search();
        // Nothing is left to find.
        self.paused |= !was_replaying && !was_proven && search.front().has_proof();
        self.window.observe(search.stats(), now);
        if search.run_is_over() {
            self.collector.end_run(&self.session.trace().samples);
        }
        let current = search.progress().current;
        if self.trail.back() != Some(&current) {
            if self.trail.len() == TRAIL {
                self.trail.pop_front();
            }
            self.trail.push_back(current);
        }
        taken
    }

    pub fn snapshot(&self, now: Instant) -> Snapshot {
        let search = self.session.search();
        let progress = search.progress();
        Snapshot {
            commands: self.commands,
            controls: Controls {
                settings: *search.settings(),
                pace: self.pace,
                paused: self.paused,
                held: progress.held,
            },
            progress,
            outcome: Arc::new(Outcome::of(search, now - self.started)),
            recent: Box::new(self.window.recent(search.stats())),
            evidence: Box::new(self.collector.evidence(search.stats())),
            chains: search.chains(),
            trail: self.trail.iter().copied().collect(),
            trace: self.session.trace().clone(),
            is_replay: self.session.is_replaying(),
            checkpoint: Arc::new(self.session.checkpoint()),
            batch: search.last_batch(),
            steps_per_second: self.window.steps_per_second(),
        }
    }

    /// The best of everything found, in any rerun.
    pub fn outcome(&self) -> Outcome {
        Outcome::of_session(&self.session, self.started.elapsed())
    }
}
