//! What the walk has shown since its cooling was last changed.

use crate::search::{Sample, Stats, Verdict};

/// Pooled over runs, so that what is drawn from it holds still.
#[derive(Clone, Debug)]
pub(crate) struct Evidence {
    pub stats: Stats,
    /// The mean share at the end of a run in which the objectives did not change, once one has ended.
    pub frozen: Option<f64>,
}

pub(super) struct EvidenceCollector {
    since: Stats,
    /// Of each run that has ended, added up.
    frozen: (f64, u32),
    /// The run that was under way at the change says nothing of the new cooling.
    saw_run_begin: bool,
}

impl EvidenceCollector {
    pub fn new(totals: &Stats, step: u64) -> Self {
        Self { since: totals.clone(), frozen: (0.0, 0), saw_run_begin: step == 0 }
    }

    pub fn end_run(&mut self, samples: &[Sample]) {
        let kinds = [Verdict::Better, Verdict::TradeOff, Verdict::WorseAccepted];
        let moved = samples
            .iter()
            .rfind(|sample| kinds.iter().any(|&kind| sample.verdicts[kind as usize] > 0));
        if let Some(last) = samples.last().filter(|_| self.saw_run_begin) {
            let share = 1.0 - moved.map_or(0, |sample| sample.step) as f64 / last.step as f64;
            self.frozen = (self.frozen.0 + share, self.frozen.1 + 1);
        }
        self.saw_run_begin = true;
    }

    pub fn evidence(&self, totals: &Stats) -> Evidence {
        let (sum, runs) = self.frozen;
        Evidence {
            stats: totals.since(&self.since),
            frozen: (runs > 0).then(|| sum / f64::from(runs)),
        }
    }
}
