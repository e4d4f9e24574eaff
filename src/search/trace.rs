//! The history of a search, in bounded memory. Steps are pooled, never skipped.

use super::{Search, Verdict};
use crate::pareto::Frame;

/// A run as planned fills this many samples. A longer one pools them in pairs.
const SAMPLES: usize = 200;
const MAX_MARKS: usize = 64;

/// The steps since the sample before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sample {
    pub run: u64,
    /// The step of the run at which the sample ends.
    pub step: u64,
    pub temperature: f64,
    /// Steps in the order of [`Verdict::ALL`].
    pub verdicts: [u64; 6],
    pub hypervolume: f64,
    /// Under the weighted rule.
    pub weight: Option<f64>,
    /// The current and the best, where the sample ends.
    pub costs: [f64; 2],
}

impl Sample {
    pub fn steps(&self) -> u64 {
        self.verdicts.iter().sum()
    }

    pub fn accepted(&self) -> u64 {
        self.steps() - self.verdicts[Verdict::Rejected as usize]
    }

    /// The steps that faced the Metropolis test.
    pub fn worse(&self) -> u64 {
        self.verdicts[Verdict::WorseAccepted as usize] + self.verdicts[Verdict::Rejected as usize]
    }

    pub fn followed_by(self, later: &Self) -> Self {
        Self {
            verdicts: std::array::from_fn(|kind| self.verdicts[kind] + later.verdicts[kind]),
            ..*later
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Trace {
    pub frame: Frame,
    /// The run in progress.
    pub samples: Vec<Sample>,
    /// The run before it.
    pub previous: Vec<Sample>,
    /// The user's changes in this run, by step.
    pub marks: Vec<(u64, char)>,
    stride: u64,
    sampled_step: u64,
    sampled_verdicts: [u64; 6],
    /// The front's change count, and its hypervolume then.
    measured: (u64, f64),
}

impl Trace {
    pub fn new(search: &Search, frame: Frame) -> Self {
        let hypervolume = frame.share(search.front().points());
        let mut trace = Self {
            frame,
            samples: Vec::new(),
            previous: Vec::new(),
            marks: Vec::new(),
            stride: 1,
            sampled_step: 0,
            sampled_verdicts: search.stats().verdicts(),
            measured: (search.front().changes(), hypervolume),
        };
        trace.begin_run(search);
        trace
    }

    pub fn begin_run(&mut self, search: &Search) {
        if !self.samples.is_empty() {
            std::mem::swap(&mut self.previous, &mut self.samples);
            self.samples.clear();
        }
        self.marks.clear();
        self.sampled_step = search.progress().step;
        self.pace_to(search);
    }

    fn pace_to(&mut self, search: &Search) {
        let progress = search.progress();
        self.stride = (progress.step.saturating_add(progress.remaining) / SAMPLES as u64).max(1);
    }

    pub fn mark(&mut self, search: &Search, mark: char) {
        if self.marks.len() == MAX_MARKS {
            self.marks.remove(0);
        }
        self.marks.push((search.progress().step, mark));
        self.pace_to(search);
    }

    /// Advances the search by whole batches, sampling on the way, until `steps` more are done or
    /// the run is over.
    pub fn follow(&mut self, search: &mut Search, steps: u64) {
        let mut progress = search.progress();
        let goal = progress.step.saturating_add(steps);
        while progress.step < goal && progress.remaining > 0 {
            let due = (self.sampled_step + self.stride).max(progress.step + 1);
            search.advance(due.min(goal) - progress.step);
            if std::mem::replace(&mut progress, search.progress()).step == progress.step {
                break;
            }
            if progress.step >= due || progress.remaining == 0 {
                self.sample(search);
            }
        }
    }

    /// Closes the sample in progress, if it has any steps.
    pub fn sample(&mut self, search: &Search) {
        let (progress, front, verdicts) =
            (search.progress(), search.front(), search.stats().verdicts());
        if verdicts == self.sampled_verdicts {
            return;
        }
        if self.measured.0 != front.changes() {
            self.measured = (front.changes(), self.frame.share(front.points()));
        }
        self.samples.push(Sample {
            run: progress.run,
            step: progress.step,
            temperature: progress.temperature,
            verdicts: std::array::from_fn(|kind| verdicts[kind] - self.sampled_verdicts[kind]),
            hypervolume: self.measured.1,
            costs: search.costs(),
            weight: progress.weight.filter(|_| progress.phase.is_none()),
        });
        (self.sampled_step, self.sampled_verdicts) = (progress.step, verdicts);
        if self.samples.len() == 2 * SAMPLES {
            self.samples =
                self.samples.chunks(2).map(|pair| pair[0].followed_by(&pair[1])).collect();
            self.pace_to(search);
        }
    }
}
