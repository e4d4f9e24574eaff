//! Hands out steps at a set rate. It only ever delays batches, so it cannot change a result.

use std::time::{Duration, Instant};

pub(super) struct Pacer {
    /// Steps that may be taken now. A batch that overshoots leaves a debt.
    credit: f64,
    updated: Instant,
}

impl Pacer {
    /// A solver that fell behind does not race to catch up for longer than this.
    const BACKLOG_SECONDS: f64 = 1.0;
    /// Waking more often than this would only burn CPU.
    const SHORTEST_SLEEP: Duration = Duration::from_millis(10);

    pub fn new(now: Instant) -> Self {
        Self { credit: 0.0, updated: now }
    }

    /// The steps that are due at `rate` a second, or how long to wait for the next.
    pub fn due(&mut self, rate: f64, now: Instant) -> Result<u64, Duration> {
        let earned = rate * (now - self.updated).as_secs_f64();
        self.credit = (self.credit + earned).min(1.0 + rate * Self::BACKLOG_SECONDS);
        self.updated = now;
        if self.credit >= (rate * 0.001).max(1.0) {
            return Ok(self.credit as u64);
        }
        Err(Duration::from_secs_f64((1.0 - self.credit).max(0.0) / rate).max(Self::SHORTEST_SLEEP))
    }

    pub fn spend(&mut self, steps: u64) {
        self.credit -= steps as f64;
    }
}
