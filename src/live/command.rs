//! What the explorer can ask of the solver.

use crate::config::Pace;
use crate::search::{Change, Settings};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Command {
    Change(Change),
    Pause(bool),
    /// Pauses and takes one batch.
    Step,
    Pace(Pace),
    /// Starts over from the seed with an empty front, so that settings can be compared.
    Rerun(Settings),
}
