//! The kernels for shops with weights, release dates, setups or downtime, and for counting late jobs.
//! Plain shops never pay for them.

mod batch;
mod kernels;
mod pair_plan;
mod pauses;
mod tables;

pub(super) use kernels::Extended;
