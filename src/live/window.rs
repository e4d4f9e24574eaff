//! The statistics of recent steps: the totals now, less the totals a little while ago.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crate::search::Stats;

const CHECKPOINTS: usize = 8;
/// A checkpoint waits for both, so that the window is neither too thin nor too jumpy.
const LEAST_STEPS: u64 = 200;
const LEAST_TIME: Duration = Duration::from_millis(250);

pub(super) struct Window {
    checkpoints: VecDeque<Stats>,
    last_checkpoint: Instant,
    rate: Option<f64>,
    rate_since: (Instant, u64),
}

impl Window {
    pub fn new(totals: &Stats, now: Instant) -> Self {
        let checkpoints = VecDeque::from([totals.clone()]);
        Self { checkpoints, last_checkpoint: now, rate: None, rate_since: (now, totals.steps()) }
    }

    pub fn observe(&mut self, totals: &Stats, now: Instant) {
        let (steps, newest) = (totals.steps(), self.checkpoints.back().map_or(0, Stats::steps));
        if steps >= newest + LEAST_STEPS && now >= self.last_checkpoint + LEAST_TIME {
            if self.checkpoints.len() == CHECKPOINTS {
                self.checkpoints.pop_front();
            }
            self.checkpoints.push_back(totals.clone());
            self.last_checkpoint = now;
        }
        let elapsed = now - self.rate_since.0;
        if elapsed >= 4 * LEAST_TIME {
            self.rate = Some((steps - self.rate_since.1) as f64 / elapsed.as_secs_f64());
            self.rate_since = (now, steps);
        }
    }

    pub fn restart_rate(&mut self, totals: &Stats, now: Instant) {
        (self.rate, self.rate_since) = (None, (now, totals.steps()));
    }

    pub fn recent(&self, totals: &Stats) -> Stats {
        totals.since(&self.checkpoints[0])
    }

    pub fn steps_per_second(&self) -> Option<f64> {
        self.rate
    }
}
