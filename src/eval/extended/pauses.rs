//! Downtime for the kernels.
//!
//! A machine has a clock of its own, which stops while it is down. Work is added on that clock,
//! and the sum is turned back into the shop's time. Neither way needs a branch.

use fearless_simd::prelude::*;

use crate::eval::lanes::{Lane, Vector};
use crate::shop::Instance;

#[derive(Clone, Copy)]
pub(super) struct Pause<W> {
    start: W,
    length: W,
    /// Its start by the machine's own clock.
    own_start: W,
}

/// A first job's setup holds the wait for its machine too, so no pause may come before that ends.
pub(super) fn of<L: Lane>(instance: &Instance, machine: usize) -> Vec<Pause<L::Word>> {
    let (free, mut lost) = (instance.free_from(machine), 0);
    let windows = instance
        .downtime(machine)
        .iter()
        .filter(|it| it.end > free && it.start < instance.makespan_bound());
    let pause = |window: &std::ops::Range<u64>| {
        let start = window.start.max(free);
        let [length, own_start] = [window.end - start, start - lost];
        lost += length;
        Pause {
            start: L::repeated(start),
            length: L::repeated(length),
            own_start: L::repeated(own_start),
        }
    };
    windows.map(pause).collect()
}

/// When `time` of work ends that may begin at `start`.
#[inline(always)]
pub(super) fn end<L: Lane>(pauses: &[Pause<L::Word>], start: L, time: L) -> L {
    let plain = |word: L::Word| -> u64 { L::truncated(word.into()).into() };
    let lost = |pause: &Pause<L::Word>| {
        start.into().saturating_sub(plain(pause.start)).min(plain(pause.length))
    };
    let own = start.into() + time.into() - pauses.iter().map(lost).sum::<u64>();
    let waits =
        pauses.iter().map(|pause| u64::from(own > plain(pause.own_start)) * plain(pause.length));
    L::truncated(own + waits.sum::<u64>()).max(start)
}

/// The same in every lane.
#[inline(always)]
pub(super) fn ends<S: Simd, L: Lane, V: Vector<S, L>>(
    simd: S,
    pauses: &[Pause<L::Word>],
    start: V,
    time: V,
) -> V {
    let mut own = start + time;
    if pauses.is_empty() {
        return own;
    }
    for pause in pauses {
        own -= start
            .saturating_sub(V::broadcast(simd, pause.start))
            .min(V::broadcast(simd, pause.length));
    }
    let mut end = own;
    for pause in pauses {
        end += V::broadcast(simd, pause.length)
            .only_in(own.simd_gt(V::broadcast(simd, pause.own_start)));
    }
    end.max(start)
}
