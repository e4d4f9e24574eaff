//! What a job adds to the second objective. `eval/cost.rs` says the same for vectors.

/// All that decides what a job costs, given when it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct JobCost {
    /// 0 makes the tardiness the completion time.
    pub due: u64,
    pub weight: u64,
    /// The most ticks of lateness that count: 1 where late jobs are counted.
    pub most: u64,
}

impl JobCost {
    #[inline(always)]
    pub fn unweighted(due: u64) -> Self {
        Self { due, weight: 1, most: u64::MAX }
    }

    /// `end` is no later than the shop's bound on the makespan, so this cannot overflow.
    #[inline(always)]
    pub fn at(self, end: u64) -> u64 {
        self.weight * end.saturating_sub(self.due).min(self.most)
    }

    pub fn is_late(self, end: u64) -> bool {
        end > self.due
    }
}
