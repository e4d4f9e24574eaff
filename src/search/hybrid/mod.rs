//! The algorithm for the best fronts: rounds of weighted bursts, which construct, anneal and fill.

mod burst;
mod rounds;
mod run;
mod state;
mod task;
#[cfg(test)]
mod tests;
mod weighted_sum;

pub(crate) use burst::{Burst, TemperatureControl};
pub(crate) use rounds::Phase;
pub(super) use run::Hybrid;
pub(crate) use run::TEAM;
pub(crate) use state::{HYBRID_REVISION, HybridState};
pub(crate) use task::Task;
pub(crate) use weighted_sum::WeightedSum;
