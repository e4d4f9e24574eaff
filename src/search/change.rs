//! What a user can change in the middle of a search.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Cooling, Lookahead};

/// Every change keeps the front.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Change {
    Algorithm(Algorithm),
    Lookahead(Lookahead),
    Cooling(Cooling),
    /// Multiplies the temperature.
    Heat(f64),
    /// Sets the temperature back to where the run began.
    Reheat,
    Hold(bool),
    /// Leaves this run for the next.
    Restart,
    /// Starts again at the first run of this seed.
    Seed(u64),
}

impl Change {
    /// A letter for the time charts: the key that makes the change.
    pub fn mark(self) -> char {
        match self {
            Self::Algorithm(_) => 'a',
            Self::Lookahead(_) => 'g',
            Self::Cooling(_) => 'l',
            Self::Heat(factor) if factor < 1.0 => 't',
            Self::Heat(_) => 'T',
            Self::Reheat => 'H',
            Self::Hold(_) => 'h',
            Self::Restart | Self::Seed(_) => 'r',
        }
    }
}
