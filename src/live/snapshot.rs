//! All that the screen knows of the search at one moment.

use std::sync::Arc;

use crate::experiment::Outcome;
use crate::formats::config::Pace;
use crate::search::{BatchReport, Progress, Settings, Stats, Trace};
use crate::shop::Objectives;

/// What the user sets directly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Controls {
    pub settings: Settings,
    pub pace: Pace,
    pub paused: bool,
    pub held: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    /// The commands obeyed so far, by which the screen knows whether `controls` is up to date.
    pub commands: u64,
    pub controls: Controls,
    pub progress: Progress,
    /// The front, the current order and the counts of every step so far.
    pub outcome: Arc<Outcome>,
    /// Every step of the last few seconds.
    pub recent: Box<Stats>,
    /// Where the walk has lately been, oldest first.
    pub trail: Vec<Objectives>,
    pub trace: Trace,
    pub batch: Option<BatchReport>,
    /// Measured, once the pace has been steady for a moment.
    pub steps_per_second: Option<f64>,
}
