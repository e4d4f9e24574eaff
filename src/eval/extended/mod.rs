//! The kernels for shops with weights, release dates or setups, and for counting late jobs.
//! Plain shops never pay for them.

mod batch;
mod kernels;
mod pair_plan;
mod tables;

pub(super) use kernels::Extended;
