//! Many runs, over threads and against the clock.

mod budget;
mod compare;
mod fit;
mod solve;
mod sweep;
mod timing;

pub use budget::Budget;
pub(crate) use compare::{Comparison, PAPER_RUNS, Tally};
pub(crate) use solve::solve_session;
pub use solve::{Outcome, solve};
pub(crate) use sweep::{Grid, Score, Sweep};
pub(crate) use timing::{BatchCosts, steps_between_checks};
