//! What is minimised, and an order's values.

use serde::{Deserialize, Serialize};

/// What is minimised beside the makespan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Objective {
    /// The sum of the times by which jobs miss their due dates.
    Tardiness,
    /// The sum of the completion times: tardiness with every due date 0.
    Flowtime,
    /// The sum of each job's tardiness times its weight.
    WeightedTardiness,
    /// The sum of each job's completion time times its weight.
    WeightedFlowtime,
    /// The number of jobs that miss their due dates. Each counts as one unit's worth of ticks.
    LateJobs,
    /// The sum of their weights, likewise.
    WeightedLateJobs,
}

impl Objective {
    pub(crate) const ALL: [Self; 6] = [
        Self::Tardiness,
        Self::Flowtime,
        Self::WeightedTardiness,
        Self::WeightedFlowtime,
        Self::LateJobs,
        Self::WeightedLateJobs,
    ];

    pub(crate) fn is_weighted(self) -> bool {
        matches!(self, Self::WeightedTardiness | Self::WeightedFlowtime | Self::WeightedLateJobs)
    }

    pub(crate) fn counts_jobs(self) -> bool {
        matches!(self, Self::LateJobs | Self::WeightedLateJobs)
    }

    /// The most ticks by which a job counts as late.
    pub(crate) fn most_lateness(self) -> u64 {
        if self.counts_jobs() { 1 } else { u64::MAX }
    }

    pub(crate) fn uses_due_dates(self) -> bool {
        !matches!(self, Self::Flowtime | Self::WeightedFlowtime)
    }

    /// The name of the column or key in exported fronts.
    pub(crate) fn column(self) -> &'static str {
        match self {
            Self::Tardiness => "total_tardiness",
            Self::Flowtime => "total_flowtime",
            Self::WeightedTardiness => "total_weighted_tardiness",
            Self::WeightedFlowtime => "total_weighted_flowtime",
            Self::LateJobs => "late_jobs",
            Self::WeightedLateJobs => "weighted_late_jobs",
        }
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Tardiness => "tardiness",
            Self::Flowtime => "flow time",
            Self::WeightedTardiness => "weighted tardiness",
            Self::WeightedFlowtime => "weighted flow time",
            Self::LateJobs => "late jobs",
            Self::WeightedLateJobs => "weighted late jobs",
        }
    }
}

/// The two values of an order, in ticks. Less is better in both.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Objectives {
    /// When the last job leaves the last machine.
    pub makespan: u64,
    /// The sum that the [`Objective`] names.
    pub total: u64,
}
