//! The permutation flow shop: instances, orders, objectives and schedules.

mod instance;
mod moves;
mod problem;
mod schedule;
pub(crate) mod taillard;
mod time_unit;
mod units;

pub use instance::{Instance, InstanceError};
pub(crate) use instance::{MAX_CELLS, MAX_JOBS, MAX_MACHINES, check_size};
pub use moves::Move;
pub(crate) use problem::check_order;
pub use problem::{Objective, Objectives, OrderError, Problem};
pub(crate) use schedule::Schedule;
pub(crate) use time_unit::TimeUnit;
pub(crate) use units::Units;

#[cfg(test)]
pub(crate) mod arbitrary;
