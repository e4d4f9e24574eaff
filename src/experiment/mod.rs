//! Many runs, over threads and against the clock.

mod budget;
mod compare;
mod driver;
mod fit;
mod observe;
mod outcome;
mod score;
mod share;
mod solve;
mod statistics;
mod status;
mod stepper;
mod stretch;
mod sweep;
mod timing;
mod trial;
mod tune;

pub use budget::Budget;
pub(crate) use compare::{Comparison, PAPER_RUNS, Tally};
pub use observe::solve_with;
pub use outcome::Outcome;
pub(crate) use score::{Ranking, Score};
pub use solve::solve;
pub(crate) use solve::solve_session;
pub(crate) use statistics::Interval;
pub use status::Status;
pub use stepper::Stepper;
pub(crate) use sweep::{Grid, Sweep};
pub(crate) use timing::{BatchCosts, steps_between_checks};
pub(crate) use tune::{Finding, Plan, TuneProgress, Tuner, Tuning};
