//! What a new plan changes for each order.

use super::{Dates, OrderError, Problem, Schedule};

/// An order of a new plan, beside the earlier plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Revision {
    /// The order's name.
    pub job_name: String,
    /// Its place in the new plan, from 0.
    pub position: usize,
    /// Its place in the earlier one, unless it is new.
    pub earlier_position: Option<usize>,
    /// It is one of the fewest orders that would have to move to get the earlier sequence back.
    pub has_moved: bool,
    /// By how many ticks it ends later, or if negative sooner.
    pub slip: i64,
    /// The earlier plan had it late.
    pub was_late: bool,
    /// The new one has.
    pub is_late: bool,
}

/// Whether each is in one longest rising sequence of them.
fn in_rising_order(ranks: &[Option<usize>]) -> Vec<bool> {
    let (mut tails, mut before) = (Vec::<usize>::new(), vec![None; ranks.len()]);
    for (place, rank) in ranks.iter().enumerate().filter(|(_, rank)| rank.is_some()) {
        let length = tails.partition_point(|&tail| ranks[tail] < *rank);
        before[place] = length.checked_sub(1).map(|shorter| tails[shorter]);
        tails.splice(length..tails.len().min(length + 1), [place]);
    }
    let mut is_kept = vec![false; ranks.len()];
    std::iter::successors(tails.last().copied(), |&place| before[place])
        .for_each(|place| is_kept[place] = true);
    is_kept
}

impl Schedule<'_> {
    /// By position. Empty without an earlier plan.
    pub fn revisions(&self) -> Vec<Revision> {
        let Some(progress) = self.searched.progress().filter(|it| !it.planned.is_empty()) else {
            return Vec::new();
        };
        // Where jobs overtake each other, one that keeps its times may still change its number.
        let first = if self.instance.has_queues() { self.fixed } else { 0 };
        let ranks = Vec::from_iter(
            self.order.iter().map(|&job| progress.planned[job].map(|it| it.position)),
        );
        // A plan has its dates to the second.
        let is_seen = |slip: &i64| {
            Dates::of(self.instance).is_none_or(|dates| dates.length(slip.unsigned_abs()) > 1)
        };
        let revision = |(position, (&job, is_kept)): (usize, (&usize, bool))| {
            let planned = progress.planned[job];
            Revision {
                job_name: self.instance.job_name(job),
                position,
                earlier_position: ranks[position],
                has_moved: planned.is_some() && !is_kept,
                slip: planned
                    .map(|it| (self.completion(position) as i64).saturating_sub(it.end))
                    .filter(is_seen)
                    .unwrap_or(0),
                was_late: planned.is_some_and(|it| it.was_late),
                is_late: self.tardiness(position) > 0,
            }
        };
        let are_kept = [vec![true; first], in_rising_order(&ranks[first..])].concat();
        self.order.iter().zip(are_kept).enumerate().map(revision).collect()
    }
}

impl Problem {
    /// What an order changes, if the instance was read with an earlier plan: one for each job that
    /// is left, those that keep their places first.
    pub fn revisions(&self, order: &[usize]) -> Result<Vec<Revision>, OrderError> {
        self.check(order)?;
        Ok(Schedule::new(self.instance(), order).revisions())
    }
}
