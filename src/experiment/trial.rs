//! One setting on one seed, for a number of steps.

use super::steps_between_checks;
use crate::search::{Search, Settings};
use crate::shop::Problem;

/// A cooling that ends sooner is followed by another. `None` if it had to stop first.
pub(super) fn run_for(
    problem: &Problem,
    settings: Settings,
    steps: u64,
    stop: impl Fn() -> bool,
) -> Option<Search> {
    let mut search = Search::new(problem, settings, 0);
    while let Some(left @ 1..) = steps.checked_sub(search.stats().steps()) {
        if stop() {
            return None;
        }
        if search.run_is_over() {
            search.start_run(search.progress().run + 1);
        }
        search.advance(left.min(steps_between_checks(&search)));
    }
    Some(search)
}
