//! What a user can change in the middle of a search.

use std::num::NonZeroU64;
use std::sync::Arc;

use super::{Algorithm, Cooling, Lookahead, Scales, Settings, Weight};

/// Every change keeps the front.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Change {
    Algorithm(Algorithm),
    Lookahead(Lookahead),
    Cooling(Cooling),
    /// The weighted rule with these scales, or else the paper's.
    Rule(Option<Scales>),
    /// Holds a weight, or lets the runs cover the front again.
    Weight(Option<Weight>),
    /// The walk goes on from this order, and later runs from the best that it leads to.
    StartFrom(Arc<[usize]>),
    HybridSteps(Option<NonZeroU64>),
    /// Multiplies the temperature.
    Heat(f64),
    Temperature(f64),
    /// Sets the temperature back to where the run began.
    Reheat,
    Hold(bool),
    /// Leaves this run for the next.
    Restart,
    /// Starts again at the first run of this seed.
    Seed(u64),
}

impl Change {
    /// The changes that lead from one set of settings to another.
    pub fn between(old: &Settings, new: &Settings) -> impl Iterator<Item = Self> + use<> {
        let changes = [
            (old.algorithm != new.algorithm, Self::Algorithm(new.algorithm)),
            (old.lookahead != new.lookahead, Self::Lookahead(new.lookahead)),
            (old.scales != new.scales, Self::Rule(new.scales)),
            (old.weight != new.weight, Self::Weight(new.weight)),
            (old.cooling != new.cooling, Self::Cooling(new.cooling)),
            (old.hybrid_steps != new.hybrid_steps, Self::HybridSteps(new.hybrid_steps)),
            (old.seed != new.seed, Self::Seed(new.seed)),
        ];
        changes.into_iter().filter_map(|(differs, change)| differs.then_some(change))
    }

    /// Records the part of the change that outlasts the run.
    pub fn update(&self, settings: &mut Settings) {
        match *self {
            Self::Algorithm(algorithm) => settings.algorithm = algorithm,
            Self::Lookahead(lookahead) => settings.lookahead = lookahead,
            Self::Cooling(cooling) => settings.cooling = cooling,
            Self::HybridSteps(steps) => settings.hybrid_steps = steps,
            Self::Rule(scales) => settings.scales = scales,
            Self::Weight(weight) => settings.weight = weight,
            Self::Seed(seed) => settings.seed = seed,
            Self::Heat(_)
            | Self::Temperature(_)
            | Self::Reheat
            | Self::Hold(_)
            | Self::Restart
            | Self::StartFrom(_) => {}
        }
    }

    /// A letter for the time charts: the key that makes the change.
    pub fn mark(&self) -> char {
        match *self {
            Self::Rule(_) => 'u',
            Self::Weight(_) => 'v',
            Self::StartFrom(_) => '>',
            Self::Algorithm(_) => 'a',
            Self::Lookahead(_) => 'g',
            Self::Cooling(_) | Self::HybridSteps(_) => 'l',
            Self::Heat(factor) if factor < 1.0 => 't',
            Self::Heat(_) => 'T',
            Self::Temperature(_) => ':',
            Self::Reheat => 'H',
            Self::Hold(_) => 'h',
            Self::Restart | Self::Seed(_) => 'r',
        }
    }
}

/// A change, and the steps over all runs that had been taken when it was made.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TimedChange {
    pub step: u64,
    pub change: Change,
}
