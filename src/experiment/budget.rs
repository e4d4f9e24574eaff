//! How much a search may use, and when it must stop.

use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::search::{Algorithm, Settings};

/// The weights then lie an eighth apart.
const COVERING_RUNS: u64 = 9;

/// The limits of [`solve`](super::solve). The default is one run, on every core.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Budget {
    /// Runs whose fronts are merged. With none given, one, or enough for the weighted rule to
    /// cover the front; or, for SA and PSA under a time limit, as many as fit.
    pub runs: Option<NonZeroU64>,
    /// The most worker threads to use. With none given, one for each core.
    pub threads: Option<NonZeroUsize>,
    /// Stop after this long, with the front so far.
    pub time_limit: Option<Duration>,
    /// Stop with the batch that reaches this many steps. Runs follow each other on one thread
    /// until then, unless `runs` ends them sooner.
    pub steps: Option<NonZeroU64>,
    /// Stop soon after this becomes true, with the front so far.
    pub interrupt: Arc<AtomicBool>,
}

impl Budget {
    pub(crate) fn thread_count(&self) -> usize {
        if self.steps.is_some() {
            return 1;
        }
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        // Threads that must wait for a core only take time to start, and stop late.
        let most = if self.time_limit.is_some() { cores } else { 4 * cores };
        self.threads.map_or(cores, |threads| threads.get().min(most))
    }

    /// The seconds that runs may be stretched to. A limit of decades only means that there is none.
    pub(super) fn seconds_to_fill(&self) -> Option<f64> {
        let seconds = self.time_limit.map(|limit| limit.as_secs_f64());
        seconds.filter(|&seconds| seconds <= 1e9 && self.steps.is_none())
    }

    pub(crate) fn run_count(&self, settings: &Settings) -> u64 {
        let usual = match settings.algorithm {
            _ if self.steps.is_some() => u64::MAX,
            Algorithm::Hybrid => 1,
            _ if self.time_limit.is_some() => u64::MAX,
            _ if settings.covers_the_front() => COVERING_RUNS,
            _ => 1,
        };
        self.runs.map_or(usual, u64::from)
    }

    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupt.load(Ordering::Relaxed)
    }

    pub(crate) fn is_spent(&self, started: Instant) -> bool {
        self.is_interrupted() || self.time_limit.is_some_and(|limit| started.elapsed() >= limit)
    }
}

/// Runs `work` with rayon's iterators spread over `threads` threads.
pub(super) fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => pool.install(work),
        // The system would not give that many threads; no result depends on their number.
        Err(_) => {
            // From now on this thread is a pool by itself, or rayon would try for one of its own and panic.
            std::mem::forget(
                rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build(),
            );
            work()
        }
    }
}
