//! The permutation flow shop: instances, orders, objectives and schedules.

mod book;
mod bounds;
pub(crate) mod calendar;
mod calendar_marks;
mod cost;
mod dates;
mod dispatch;
mod downtime;
mod fingerprint;
mod groups;
mod instance;
mod lanes;
mod limits;
mod load;
mod machine_state;
mod moves;
mod names;
mod objective;
mod operation;
mod order;
mod problem;
mod progress;
mod queueing;
mod replan;
mod rescale;
mod revision;
mod schedule;
mod setups;
mod stations;
mod stops;
pub(crate) mod taillard;
mod time_unit;
mod units;

pub(crate) use book::Book;
pub(crate) use calendar::{Calendar, Moment};
pub(crate) use cost::JobCost;
pub(crate) use dates::{Dates, Lateness};
pub(crate) use dispatch::Dispatcher;
pub(crate) use downtime::Downtime;
pub(crate) use groups::Groups;
pub use instance::Instance;
pub use limits::InstanceError;
pub(crate) use limits::{
    MAX_CELLS, MAX_JOBS, MAX_MACHINES, MAX_SETUPS, MAX_WINDOWS, check_setup_size, check_size,
};
pub use machine_state::MachineState;
pub use moves::Move;
pub(crate) use names::{job_name, machine_name};
pub use objective::{Objective, Objectives};
pub use operation::Operation;
pub use order::OrderError;
pub(crate) use order::check_order;
pub use problem::Problem;
pub(crate) use progress::{Held, Planned, Progress};
pub(crate) use replan::Resumption;
pub use revision::Revision;
pub(crate) use schedule::Schedule;
pub use setups::Setups;
pub use time_unit::TimeUnit;
pub(crate) use units::{Units, gcd};

#[cfg(test)]
pub(crate) mod arbitrary;
