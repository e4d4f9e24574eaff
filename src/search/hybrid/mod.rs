//! The algorithm for the best fronts: rounds of bursts, which construct, prove or seed, anneal and fill.

mod beam;
mod burst;
mod filling;
mod greedy;
mod lineage;
mod phase;
mod pinned;
mod plan;
mod proof;
mod proving;
mod rounds;
mod run;
mod seeding;
mod specialist;
mod state;
mod task;
#[cfg(test)]
mod tests;
mod ties;
mod weighted_sum;

pub(crate) use beam::BeamPlan;
pub(crate) use phase::{Phase, Stage};
pub(crate) use pinned::search_round;
pub(crate) use plan::{Annealing, Burst, Construction, Growth, Method, TemperatureControl};
pub(crate) use proof::is_provable;
pub(super) use run::Hybrid;
pub(crate) use run::TEAM;
pub(crate) use state::{HYBRID_REVISION, HybridState};
pub(crate) use task::Task;
pub(crate) use ties::break_ties;
pub(crate) use weighted_sum::WeightedSum;
