//! Many runs, over threads and against the clock.

mod budget;
mod solve;
mod sweep;
mod timing;

pub use budget::Budget;
pub use solve::{Outcome, solve};
pub(crate) use sweep::{Grid, Score, Sweep};
pub(crate) use timing::{BatchCosts, steps_between_checks};
