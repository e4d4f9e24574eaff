//! Many runs, over threads and against the clock.

mod budget;
mod compare;
mod driver;
mod fit;
mod observe;
mod outcome;
mod share;
mod solve;
#[cfg(feature = "cli")]
mod statistics;
mod status;
mod stepper;
mod stretch;
#[cfg(feature = "cli")]
pub(crate) mod study;
mod timing;
mod trial;
#[cfg(feature = "cli")]
mod tune;

pub use budget::Budget;
pub(crate) use compare::{Comparison, PAPER_RUNS, Tally};
pub use observe::solve_with;
pub use outcome::Outcome;
pub use solve::solve;
pub(crate) use solve::solve_session;
#[cfg(feature = "cli")]
pub(crate) use statistics::{Interval, quantile};
pub use status::Status;
pub use stepper::Stepper;
pub(crate) use timing::{BatchCosts, steps_between_checks};
#[cfg(feature = "cli")]
pub(crate) use tune::{Choices, Finding, Plan, TuneProgress, Tuner, Tuning};
