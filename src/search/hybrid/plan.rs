//! A burst as plain data: one short search. It reads nothing shared, so bursts can run in any order or at once.

use rand_pcg::Pcg64Mcg;

use super::beam::BeamPlan;
use super::weighted_sum::WeightedSum;
use crate::pareto::Point;
use crate::search::{Front, Stats};

/// Moves in a batch. It is the same on every CPU, and so are the results.
pub(super) const LANES: usize = 32;

/// What a burst does, with the state that only that needs.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Method {
    Construct(Construction),
    Anneal(Annealing),
    Greedy,
    /// With the turns that it has had.
    Grow(Growth, u64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Construction {
    /// The jobs at the end of the order that have yet to be inserted into the rest.
    pub unplaced: usize,
    /// How many of the last positions such a job may try.
    pub reach: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Annealing {
    /// The factor by which each batch cools.
    pub lambda: f64,
    /// The last position at which a move of the last batch could begin.
    pub cursor: usize,
}

/// The methods that grow orders a job at a time.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Growth {
    Beam(BeamPlan),
    /// With the front as it stood, which bounds the search.
    Proof(Vec<Point>),
}

/// Threads write to neighbouring bursts at every batch, so no two may share a cache line.
#[derive(Clone, Debug, PartialEq)]
#[repr(align(128))]
pub(crate) struct Burst {
    pub method: Method,
    pub order: Vec<usize>,
    pub cost: WeightedSum,
    pub generator: Pcg64Mcg,
    pub batches: u64,
    /// In ticks.
    pub temperature: f64,
}

impl Burst {
    /// At most this many.
    pub(super) fn steps_left(&self) -> u64 {
        match self.method {
            Method::Construct(Construction { unplaced, reach }) => (unplaced * (reach + 1)) as u64,
            _ => self.batches * LANES as u64,
        }
    }

    pub fn is_over(&self) -> bool {
        self.steps_left() == 0
    }
}

/// What the user has done to the temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TemperatureControl {
    pub heat: f64,
    pub held: bool,
}

/// Where a burst's findings go.
pub(super) struct Findings<'a> {
    pub front: &'a mut Front,
    pub stats: &'a mut Stats,
    pub run: u64,
}
