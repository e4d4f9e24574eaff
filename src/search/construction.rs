//! Orders that are built rather than searched for.

use std::cmp::Reverse;

use crate::eval::Evaluator;
use crate::shop::{Move, Objectives, Problem};

/// Places that are tried at once.
const BATCH: usize = 32;

/// Longest job first, which suits the makespan; and most urgent first, which suits the total.
pub(super) fn priority_orders(problem: &Problem) -> [Vec<usize>; 2] {
    let lengths: Vec<u64> = problem.instance().rows().map(|times| times.iter().sum()).collect();
    let mut orders = [0, 1].map(|_| (0..problem.jobs()).collect::<Vec<_>>());
    orders[0].sort_by_key(|&job| Reverse(lengths[job]));
    orders[1].sort_by_key(|&job| {
        problem.due()[job].max(problem.instance().release(job)).saturating_add(lengths[job])
    });
    orders
}

/// A step of Nawaz, Enscore and Ham's construction. Shows `visit` the last job of the evaluator's
/// order at each place within `reach` of the end, the earliest first and a batch at a time.
pub(super) fn try_places(
    evaluator: &mut Evaluator,
    reach: usize,
    mut visit: impl FnMut(&[Move], &[Objectives]),
) {
    let last = evaluator.order().len() - 1;
    for first in (last.saturating_sub(reach)..=last).step_by(BATCH) {
        let lanes = BATCH.min(last + 1 - first);
        let moves: [_; BATCH] = std::array::from_fn(|lane| Move::insert(last, first + lane));
        let results = &mut [Objectives::default(); BATCH][..lanes];
        evaluator.neighbours(&moves[..lanes], results);
        visit(&moves[..lanes], results);
    }
}
