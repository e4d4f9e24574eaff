//! All that the screen knows of the search at one moment.

use std::sync::Arc;

use super::{Command, Evidence};
use crate::config::Pace;
use crate::experiment::Outcome;
use crate::search::{BatchReport, Chain, Change, Checkpoint, Progress, Settings, Stats, Trace};
use crate::shop::Objectives;

/// What the user sets directly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Controls {
    pub settings: Settings,
    pub pace: Pace,
    pub paused: bool,
    pub held: bool,
}

impl Controls {
    /// Becomes what it will be once the solver has obeyed.
    pub fn anticipate(&mut self, command: &Command) {
        match *command {
            Command::Change(Change::Hold(held)) => self.held = held,
            Command::Change(Change::Set(settings)) => self.settings = settings,
            Command::Change(_) => {}
            Command::Pause(paused) => self.paused = paused,
            Command::Step => self.paused = true,
            Command::Pace(pace) => self.pace = pace,
            Command::Rerun(settings) => (self.settings, self.held) = (settings, false),
        }
    }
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
    pub evidence: Box<Evidence>,
    /// Only the hybrid has any.
    pub chains: Vec<Chain>,
    /// Where the walk has lately been, oldest first.
    pub trail: Vec<Objectives>,
    pub trace: Trace,
    pub is_replay: bool,
    /// Enough to save the run, even if the solver is lost.
    pub checkpoint: Arc<Checkpoint>,
    pub batch: Option<BatchReport>,
    /// Measured, once the pace has been steady for a moment.
    pub steps_per_second: Option<f64>,
}
