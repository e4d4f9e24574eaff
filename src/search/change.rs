//! What a user can change in the middle of a search.

use std::sync::Arc;

use super::Settings;

/// Every change keeps the front.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    /// Each algorithm follows whatever differs. A new seed starts again at its first run.
    Set(Settings),
    /// The walk goes on from this order, and later runs from the best that it leads to.
    StartFrom(Arc<[usize]>),
    /// Later runs start from this order, or with none as the settings say.
    Initial(Option<Arc<[usize]>>),
    /// Multiplies the temperature.
    Heat(f64),
    Temperature(f64),
    /// Sets the temperature back to where the run began.
    Reheat,
    Hold(bool),
    /// Leaves this run for the next.
    Restart,
}

impl Change {
    /// A letter for the time charts: the key that makes the change.
    pub fn mark(&self, before: &Settings) -> char {
        match *self {
            Self::Set(new) if new.seed != before.seed => 'r',
            Self::Set(new) if new.algorithm != before.algorithm => 'a',
            Self::Set(new) if new.rule != before.rule => 'u',
            Self::Set(new) if new.weight != before.weight => 'v',
            Self::Set(new) if new.lookahead != before.lookahead => 'g',
            Self::Set(new)
                if (new.cooling, new.hybrid_steps) != (before.cooling, before.hybrid_steps) =>
            {
                'l'
            }
            Self::Set(new)
                if (new.shape, new.moves(), new.test)
                    != (before.shape, before.moves(), before.test) =>
            {
                'm'
            }
            Self::Set(_) | Self::Initial(_) | Self::Temperature(_) => ':',
            Self::StartFrom(_) => '>',
            Self::Heat(factor) if factor < 1.0 => 't',
            Self::Heat(_) => 'T',
            Self::Reheat => 'H',
            Self::Hold(_) => 'h',
            Self::Restart => 'r',
        }
    }
}

/// A change, and the steps over all runs that had been taken when it was made.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TimedChange {
    pub step: u64,
    pub change: Change,
}
