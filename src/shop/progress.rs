//! How far a shop has come with its orders, and what an earlier plan had in mind for them.

use std::ops::Range;

/// An operation of a job that keeps its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Held {
    /// `None` if the job goes by the station.
    pub resource: Option<usize>,
    pub setup: Range<u64>,
    pub work: Range<u64>,
    /// How long before the start its work began.
    pub begun: u64,
    /// The same for its setup.
    pub setup_begun: u64,
    /// It or its setup has begun.
    pub is_under_way: bool,
}

/// A job in the earlier plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Planned {
    pub position: usize,
    /// It may be before the start.
    pub end: i64,
    pub was_late: bool,
}

/// Jobs are those of the whole shop.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Progress {
    /// Those that have begun or are frozen, in their order.
    pub fixed: Vec<usize>,
    /// For each of them and each machine. `None` for one that is finished.
    pub operations: Vec<Option<Held>>,
    /// The job that each of the search's is: in the earlier plan's order, and then the new ones.
    pub free: Vec<usize>,
    /// For each job. Empty without an earlier plan.
    pub planned: Vec<Option<Planned>>,
    /// The names of the orders that are not planned, each with the reason.
    pub gone: Vec<(String, String)>,
}

impl Progress {
    /// Why an order is gone that the book still lists as open. A plan hands these on to the next:
    /// in CSV under this heading, and with this between two in one cell.
    pub const ASSUMED_DONE: &str = "done, as planned";
    pub const FINISHED_COLUMN: &str = "finished_earlier";
    pub const BETWEEN_NAMES: &str = " | ";

    /// When each fixed job ends.
    pub(super) fn ends(&self, machines: usize) -> impl Iterator<Item = u64> {
        self.operations
            .chunks(machines)
            .map(|held| held.iter().flatten().next_back().map_or(0, |held| held.work.end))
    }

    /// Its place among the fixed jobs, and its end.
    pub(super) fn last_to_end(&self, machines: usize) -> Option<(usize, u64)> {
        self.ends(machines).enumerate().max_by_key(|&(_, end)| end)
    }

    pub(super) fn times(&mut self) -> impl Iterator<Item = &mut u64> {
        self.operations.iter_mut().flatten().flat_map(
            |Held { setup, work, begun, setup_begun, .. }| {
                [
                    &mut setup.start,
                    &mut setup.end,
                    &mut work.start,
                    &mut work.end,
                    begun,
                    setup_begun,
                ]
            },
        )
    }
}
