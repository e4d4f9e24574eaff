//! A search as a program sees it while it runs.

use crate::search::{Front, Search};
use crate::shop::Objectives;

/// Where a search stands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Status<'a> {
    /// The best so far, over all runs and threads.
    pub front: &'a Front,
    /// Over all runs and threads.
    pub steps: u64,
    /// The run that this is a report of, from 0.
    pub run: u64,
    /// The steps left in that run.
    pub remaining: u64,
    /// That run's, in the instance's own units.
    pub temperature: f64,
    /// The order at which that run stands.
    pub order: &'a [usize],
    /// What that order is worth.
    pub current: Objectives,
}

impl<'a> Status<'a> {
    pub(super) fn of(search: &'a Search) -> Self {
        let progress = search.progress();
        Self {
            front: search.front(),
            steps: search.stats().steps(),
            run: progress.run,
            remaining: progress.remaining,
            temperature: progress.temperature,
            order: search.order(),
            current: progress.current,
        }
    }
}
