//! Orders that are built rather than searched for.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::eval::Evaluator;
use crate::shop::{Move, Objectives, Problem, Schedule};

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
    if problem.objective().counts_jobs() {
        orders[1] = fewest_late(problem);
    }
    orders
}

/// Moore and Hodgson's rule, which is exact on one machine: take the jobs by due date, and whenever
/// one is late, send the longest so far to the end. Here that is the longest for its weight.
fn fewest_late(problem: &Problem) -> Vec<usize> {
    let instance = problem.instance();
    let mut order: Vec<_> = (0..problem.jobs()).collect();
    order.sort_by_key(|&job| problem.due()[job]);
    let (mut ends, mut longest) = (
        Vec::from_iter((0..instance.machines()).map(|it| instance.free_from(it))),
        BinaryHeap::new(),
    );
    let mut is_late = vec![false; order.len()];
    // Taking a job's times off the ends is an estimate on several machines, but a quick one.
    let is_affordable =
        order.len() * order.len() * ends.len() <= 50_000_000 && !instance.has_queues();
    let counts = Vec::from_iter(instance.counts().into_iter().map(|count| count as u64));
    for (position, &job) in order.iter().enumerate() {
        let mut end = instance.release(job);
        for ((free, time), count) in ends.iter_mut().zip(instance.times(job)).zip(&counts) {
            let start = end.max(*free);
            (end, *free) = (start + time, start + time / count);
        }
        let length = instance.times(job).iter().sum::<u64>() as f64;
        longest.push(((length / problem.weights()[job].max(1) as f64).to_bits(), position));
        if let Some((_, place)) = problem.cost(job).is_late(end).then(|| longest.pop()).flatten() {
            is_late[order[place]] = true;
            ends.iter_mut()
                .zip(instance.times(order[place]).iter().zip(&counts))
                .for_each(|(end, (time, count))| *end = end.saturating_sub(time / count));
            let kept = Vec::from_iter(
                order[..=position].iter().copied().filter(|&job| is_affordable && !is_late[job]),
            );
            if !kept.is_empty() {
                let schedule = Schedule::new(instance, &kept);
                let last = schedule.order.len() - 1;
                ends =
                    (0..ends.len()).map(|machine| schedule.operation(last, machine).end).collect();
            }
        }
    }
    order.sort_by_key(|&job| is_late[job]);
    order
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
