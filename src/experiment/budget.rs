//! How much a search may use, and when it must stop.

use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::search::Algorithm;

/// The limits of [`solve`](super::solve). The default is one run, on every core.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Budget {
    /// Runs whose fronts are merged. With none given, one; or, for SA and PSA under a
    /// time limit, as many as fit.
    pub runs: Option<NonZeroU64>,
    /// Worker threads. With none given, one for each core.
    pub threads: Option<NonZeroUsize>,
    /// Stop after this long, with the front so far.
    pub time_limit: Option<Duration>,
    /// Stop soon after this becomes true, with the front so far.
    pub interrupt: Arc<AtomicBool>,
}

impl Budget {
    pub(crate) fn thread_count(&self) -> usize {
        self.threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }

    pub(super) fn run_count(&self, algorithm: Algorithm) -> u64 {
        let until_time_is_up = self.time_limit.is_some() && algorithm != Algorithm::Hybrid;
        self.runs.map_or(if until_time_is_up { u64::MAX } else { 1 }, u64::from)
    }

    pub(crate) fn is_spent(&self, started: Instant) -> bool {
        self.interrupt.load(Ordering::Relaxed)
            || self.time_limit.is_some_and(|limit| started.elapsed() >= limit)
    }
}

/// Runs `work` with rayon's iterators spread over `threads` threads.
pub(super) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => pool.install(work),
        // The system would not give that many threads; no result depends on their number.
        Err(_) => work(),
    }
}
