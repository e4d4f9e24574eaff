//! The test: which of the worse neighbours are let through.

use serde::{Deserialize, Serialize};

use crate::search::metropolis::{probability, takes_worse};

/// A snapshot and a saved run carry the whole history.
pub(crate) const MAX_MEMORY: u64 = 100_000;

/// When SA and PSA accept a neighbour that is worse by Δ.
///
/// `Late` and `Deluge` compare costs, which the paper's rule lacks: under it they are descents.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum AcceptanceTest {
    /// With probability exp(-Δ/t).
    #[default]
    Metropolis,
    /// If Δ is under t.
    Threshold,
    /// If it costs less than the walk did [`Settings::memory`](crate::Settings::memory) steps ago.
    Late,
    /// If its cost is under a level that keeps sinking towards the walk's.
    Deluge,
    /// Never.
    Descent,
}

impl AcceptanceTest {
    pub(crate) fn has_temperature(self) -> bool {
        matches!(self, Self::Metropolis | Self::Threshold)
    }

    pub(crate) fn has_memory(self) -> bool {
        matches!(self, Self::Late | Self::Deluge)
    }

    /// That of accepting Δ, for a test that has a temperature.
    pub(crate) fn chance(self, delta: f64, temperature: f64) -> f64 {
        match self {
            Self::Threshold => f64::from(delta < temperature),
            _ => probability(delta, temperature),
        }
    }
}

/// An [`AcceptanceTest`] with what it remembers.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gate {
    Metropolis,
    Threshold,
    /// A ring of past costs, and the place in it that is next.
    Late(Vec<f64>, usize),
    /// The level, and the steps in which it would sink to the walk at its present speed.
    Deluge(f64, u64),
    Descent,
}

impl Gate {
    /// For a walk that stands at `cost`, if its rule has one.
    pub(super) fn new(test: AcceptanceTest, memory: u64, cost: Option<f64>) -> Self {
        match (test, cost) {
            (AcceptanceTest::Metropolis, _) => Self::Metropolis,
            (AcceptanceTest::Threshold, _) => Self::Threshold,
            (AcceptanceTest::Late, Some(cost)) => Self::Late(vec![cost; memory as usize], 0),
            (AcceptanceTest::Deluge, Some(cost)) => Self::Deluge(cost, memory),
            _ => Self::Descent,
        }
    }

    /// The cost that the next neighbour must be under, if the test is of that kind.
    #[inline(always)]
    pub fn level(&self) -> Option<f64> {
        match self {
            Self::Late(history, next) => Some(history[*next]),
            Self::Deluge(level, _) => Some(*level),
            _ => None,
        }
    }

    /// Whether to accept a neighbour that is worse by `delta`, and costs `cost`.
    #[inline(always)]
    pub(super) fn takes(&self, delta: f64, cost: f64, temperature: f64, draw: f64) -> bool {
        match self {
            Self::Metropolis => takes_worse(delta, temperature, draw),
            Self::Threshold => delta < temperature,
            _ => self.level().is_some_and(|level| cost < level),
        }
    }

    /// Hears of the cost at which a step has left the walk. While it is held, no level sinks.
    #[inline(always)]
    pub(super) fn follow(&mut self, cost: f64, held: bool) {
        match self {
            Self::Late(history, next) => {
                if cost < history[*next] && !held {
                    history[*next] = cost;
                }
                *next = if *next + 1 < history.len() { *next + 1 } else { 0 };
            }
            Self::Deluge(level, memory) if !held => *level -= (*level - cost) / *memory as f64,
            _ => {}
        }
    }

    /// The history is stretched or squeezed, so that the walk keeps the room that it had.
    pub(super) fn resize(&mut self, memory: u64) {
        match self {
            Self::Late(history, next) if history.len() as u64 != memory => {
                let length = history.len() as u64;
                let old =
                    |place| history[((*next as u64 + place * length / memory) % length) as usize];
                *self = Self::Late((0..memory).map(old).collect(), 0);
            }
            Self::Deluge(_, steps) => *steps = memory,
            _ => {}
        }
    }

    pub(super) fn is_sound(&self) -> bool {
        match self {
            Self::Late(history, next) => {
                *next < history.len() && history.iter().all(|it| it.is_finite())
            }
            Self::Deluge(level, memory) => level.is_finite() && *memory > 0,
            _ => true,
        }
    }
}
