//! One setting on one seed, for a number of steps.

use std::time::Instant;

use super::Budget;
use super::driver::{Driver, Ending, unobserved, up_to};
use crate::search::{Search, Settings};
use crate::shop::Problem;

/// A cooling that ends sooner is followed by another. `None` if the budget was spent first.
pub(super) fn run_for(
    problem: &Problem,
    settings: Settings,
    steps: u64,
    budget: &Budget,
    started: Instant,
) -> Option<Search> {
    let mut search = Search::new(problem, settings, 0);
    let driver = Driver { steps: Some(steps), ..Driver::new(budget, started) };
    (driver.drive(&mut search, up_to(u64::MAX), unobserved) == Ending::Finished).then_some(search)
}
