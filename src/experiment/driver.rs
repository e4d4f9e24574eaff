//! The one loop that runs a search without a screen: under a budget, and in sight of an observer.

use std::ops::ControlFlow;
use std::time::Instant;

use super::fit::TimeFitter;
use super::stretch::Stretcher;
use super::{Budget, share, steps_between_checks};
use crate::search::{Algorithm, Change, Search, Session};

/// A search by itself, or in a session that traces it and records its changes.
pub(super) trait Driven {
    fn search(&self) -> &Search;
    fn start_run(&mut self, run: u64);
    fn advance(&mut self, steps: u64);
    fn change(&mut self, change: Change);
    /// The search, if its work may be shared among threads.
    fn divisible(&mut self) -> Option<&mut Search>;
}

impl Driven for Search {
    fn search(&self) -> &Search {
        self
    }

    fn start_run(&mut self, run: u64) {
        self.start_run(run);
    }

    fn advance(&mut self, steps: u64) {
        self.advance(steps);
    }

    fn change(&mut self, change: Change) {
        self.change(change);
    }

    fn divisible(&mut self) -> Option<&mut Search> {
        (self.settings().algorithm == Algorithm::Hybrid).then_some(self)
    }
}

impl Driven for Session {
    fn search(&self) -> &Search {
        self.search()
    }

    fn start_run(&mut self, run: u64) {
        self.start_run(run);
    }

    fn advance(&mut self, steps: u64) {
        self.advance(steps);
    }

    fn change(&mut self, change: Change) {
        self.change(change);
    }

    fn divisible(&mut self) -> Option<&mut Search> {
        None
    }
}

/// How runs are made to fill a time limit.
pub(super) enum Fit {
    Hybrid(TimeFitter),
    Walk(Stretcher),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// Every run or step that was asked for is done.
    Finished,
    /// By the clock, the stop flag or the observer.
    Stopped,
}

pub(super) struct Driver<'a> {
    pub budget: &'a Budget,
    /// The time limit counts from here.
    pub started: Instant,
    pub fit: Option<Fit>,
    /// The search ends with the batch that reaches this many, over all its runs.
    pub steps: Option<u64>,
    /// For the hybrid's rounds.
    pub threads: usize,
}

/// One run after another, until there have been `runs` or the front has a proof.
pub(super) fn up_to(runs: u64) -> impl Fn(&Search) -> Option<u64> {
    move |search| {
        Some(search.progress().run + 1).filter(|&run| run < runs && !search.front().has_proof())
    }
}

pub(super) fn unobserved<D>(_: &D) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

impl<'a> Driver<'a> {
    /// On the calling thread, and with runs as long as the settings say.
    pub fn new(budget: &'a Budget, started: Instant) -> Self {
        Self { budget, started, fit: None, steps: budget.steps.map(u64::from), threads: 1 }
    }

    /// `next_run` names the run to follow one that is over. `observer` is called after each
    /// millisecond or so of work, or each round of the hybrid, and at the end of every run.
    pub fn drive<D: Driven>(
        mut self,
        driven: &mut D,
        mut next_run: impl FnMut(&Search) -> Option<u64>,
        mut observer: impl FnMut(&D) -> ControlFlow<()>,
    ) -> Ending {
        loop {
            let search = driven.search();
            let left =
                self.steps.map_or(u64::MAX, |steps| steps.saturating_sub(search.stats().steps()));
            let next = search.run_is_over().then(|| next_run(search));
            if left == 0 || next == Some(None) || search.problem().instance().is_settled() {
                return Ending::Finished;
            }
            if self.budget.is_spent(self.started) {
                return Ending::Stopped;
            }
            if let Some(run) = next.flatten() {
                driven.start_run(run);
                if let Some(Fit::Walk(stretcher)) = &mut self.fit {
                    stretcher.begin_run();
                }
            }
            self.work(driven, left);
            if observer(driven).is_break() {
                return Ending::Stopped;
            }
        }
    }

    fn work(&mut self, driven: &mut impl Driven, most: u64) {
        let mut slice = steps_between_checks(driven.search()).min(most);
        if let Some(Fit::Walk(stretcher)) = &self.fit {
            slice = stretcher.slice(driven.search(), slice);
        }
        // A whole round could pass the last step by far.
        match driven.divisible().filter(|_| self.steps.is_none()) {
            Some(search) => search.share_round(|tasks| {
                share::finish(tasks, self.threads, slice, || self.budget.is_spent(self.started))
            }),
            None => driven.advance(slice),
        }
        let refit = self.fit.as_mut().and_then(|fit| match fit {
            Fit::Hybrid(fitter) => fitter.refit(driven.search()),
            Fit::Walk(stretcher) => stretcher.refit(driven.search()),
        });
        refit.into_iter().for_each(|change| driven.change(change));
    }
}
