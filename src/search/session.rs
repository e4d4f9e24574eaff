//! A search as a user steers it: run after run, traced, with its changes recorded for a replay.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{Change, Front, Search, Settings, TimedChange, Trace, frame};
use crate::shop::Problem;

pub(crate) struct Session {
    pub(super) search: Search,
    pub(super) trace: Trace,
    pub(super) first_settings: Settings,
    pub(super) first_start: Option<Arc<[usize]>>,
    pub(super) changes: Vec<TimedChange>,
    /// The changes that a replay has still to make.
    pub(super) script: VecDeque<TimedChange>,
    /// The step at which a replay is over.
    pub(super) script_end: Option<u64>,
    /// The fronts from before each rerun, merged.
    pub(super) earlier: Front,
}

impl Session {
    pub fn new(problem: &Problem, settings: Settings) -> Self {
        Self::around(Search::new(problem, settings, 0))
    }

    pub(super) fn around(search: Search) -> Self {
        Self {
            trace: Trace::new(&search, frame(search.problem())),
            first_settings: *search.settings(),
            first_start: search.problem().start().cloned(),
            changes: Vec::new(),
            script: VecDeque::new(),
            script_end: None,
            earlier: Front::new(),
            search,
        }
    }

    /// From here on the statistics have all that the explorer shows.
    pub fn watch(&mut self) {
        self.search.is_watched = true;
    }

    pub fn search(&self) -> &Search {
        &self.search
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// The trace, with the steps since its last sample.
    pub fn close_trace(&mut self) -> &Trace {
        self.trace.sample(&self.search);
        &self.trace
    }

    pub fn earlier(&self) -> &Front {
        &self.earlier
    }

    pub fn is_replaying(&self) -> bool {
        self.script_end.is_some()
    }

    /// Starts over from the seed with an empty front, so that settings can be compared.
    pub fn rerun(&mut self, settings: Settings) {
        let mut earlier = self.earlier.clone();
        earlier.merge(self.search.front());
        let is_watched = self.search.is_watched;
        *self = Self { earlier, ..Self::new(self.search.problem(), settings) };
        self.search.is_watched = is_watched;
    }

    /// A user's change. It ends a replay, whose later changes no longer fit.
    pub fn change(&mut self, change: Change) {
        (self.script, self.script_end) = (VecDeque::new(), None);
        self.apply(change);
    }

    fn apply(&mut self, change: Change) {
        self.changes
            .push(TimedChange { step: self.search.stats().steps(), change: change.clone() });
        self.trace.sample(&self.search);
        let was_hybrid = self.search.progress().phase.is_some();
        let before = *self.search.settings();
        self.search.change(change.clone());
        if was_hybrid != self.search.progress().phase.is_some() {
            // The walk and the hybrid count their own steps, so they cannot share an axis.
            self.trace.begin_run(&self.search);
            self.trace.previous.clear();
        } else if change == Change::Restart || self.search.settings().seed != before.seed {
            self.trace.begin_run(&self.search);
        }
        self.trace.mark(&self.search, change.mark(&before));
    }

    pub fn start_run(&mut self, run: u64) {
        self.search.start_run(run);
        self.trace.begin_run(&self.search);
    }

    /// Takes whole batches until `steps` more are done or the run is over, and says how many that
    /// was. A run that was already over gives way to the next first.
    pub fn advance(&mut self, steps: u64) -> u64 {
        if self.search.run_is_over() {
            self.start_run(self.search.progress().run.saturating_add(1));
        }
        let before = self.search.stats().steps();
        let until_change = self
            .script
            .front()
            .map(|entry| entry.step)
            .or(self.script_end)
            .map_or(u64::MAX, |step| step - before);
        self.trace.follow(&mut self.search, steps.min(until_change));
        self.play_script();
        self.search.stats().steps() - before
    }

    pub(super) fn play_script(&mut self) {
        let now = self.search.stats().steps();
        while let Some(entry) = self.script.front().filter(|entry| entry.step <= now).cloned() {
            self.script.pop_front();
            self.apply(entry.change);
        }
        self.script_end = self.script_end.filter(|&end| end > now);
    }
}
