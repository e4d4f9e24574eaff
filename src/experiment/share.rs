//! Shares the tasks of a round among threads, so that they all end together.

use std::sync::Mutex;

use crate::search::Task;

/// No part is less than this share of a thread's round: moving a task to another core has a cost.
const FINEST: u64 = 32;

/// Runs every task to its end, in slices of at most `slice` steps, unless `must_stop`.
///
/// Equal steps take unequal times, so whole tasks would leave threads waiting at the end. Each
/// thread takes instead a part of the longest task left, and the parts shrink as the work does.
pub(super) fn finish(
    tasks: &mut [Task<'_>],
    threads: usize,
    slice: u64,
    must_stop: impl Fn() -> bool + Sync,
) {
    let workers = threads.clamp(1, tasks.len().max(1));
    let is_divided = workers > 1 && workers < tasks.len();
    let finest = tasks.iter().map(Task::steps_left).sum::<u64>() / (FINEST * workers as u64);
    let waiting = Mutex::new(Vec::from_iter(tasks));
    let exchange = |unfinished| {
        let mut waiting = waiting.lock().ok()?;
        waiting.extend(unfinished);
        let all: u64 = waiting.iter().map(|task| task.steps_left()).sum();
        let longest = (0..waiting.len()).max_by_key(|&index| waiting[index].steps_left())?;
        let part = if is_divided { (all / (2 * workers as u64)).max(finest) } else { u64::MAX };
        Some((waiting.swap_remove(longest), part.max(1)))
    };
    let work = || {
        let mut unfinished = None;
        while let Some((task, mut part)) = exchange(unfinished) {
            let mut goes_on = true;
            while goes_on && part > 0 {
                if must_stop() {
                    return;
                }
                goes_on = task.advance(part.min(slice));
                part -= part.min(slice);
            }
            unfinished = goes_on.then_some(task);
        }
    };
    if workers == 1 {
        return work();
    }
    rayon::in_place_scope(|scope| {
        (1..workers).for_each(|_| scope.spawn(|_| work()));
        work();
    });
}
