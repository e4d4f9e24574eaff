//! Work that runs beside the search, each on threads of its own.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crossbeam_channel::{Receiver, unbounded};

use crate::experiment::{Budget, Score, Sweep, TuneProgress, Tuner, Tuning};
use crate::shop::Problem;

pub(crate) enum Job {
    Sweep(Sweep),
    Tune(Tuner),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum JobKind {
    Sweep,
    Tune,
}

pub(crate) enum Report {
    SweepCell(usize, Score),
    TuneProgress(TuneProgress),
    Tuned(Tuning),
}

impl Job {
    fn kind(&self) -> JobKind {
        match self {
            Self::Sweep(_) => JobKind::Sweep,
            Self::Tune(_) => JobKind::Tune,
        }
    }

    pub fn run(self, problem: &Problem, budget: &Budget, report: impl Fn(Report) + Sync) {
        match self {
            Self::Tune(tuner) => {
                report(Report::Tuned(
                    tuner.run(budget, |progress| report(Report::TuneProgress(progress))),
                ));
            }
            Self::Sweep(sweep) => {
                sweep.run(problem, budget, |index, score| report(Report::SweepCell(index, score)));
            }
        }
    }
}

struct Running {
    interrupt: Arc<AtomicBool>,
    reports: Receiver<Report>,
}

impl Drop for Running {
    fn drop(&mut self) {
        self.interrupt.store(true, Ordering::Relaxed);
    }
}

/// At most one job of each kind. Dropping this stops them all.
#[derive(Default)]
pub(crate) struct Jobs(HashMap<JobKind, Running>);

impl Jobs {
    /// Nothing more is heard from an earlier job of the same kind.
    pub fn start(&mut self, job: Job, problem: &Problem, budget: Budget) {
        let ((sender, reports), problem) = (unbounded(), problem.clone());
        self.0.insert(job.kind(), Running { interrupt: budget.interrupt.clone(), reports });
        std::thread::spawn(move || job.run(&problem, &budget, |report| _ = sender.send(report)));
    }

    /// The job may still report what it has.
    pub fn stop(&self, kind: JobKind) {
        self.0.get(&kind).iter().for_each(|job| job.interrupt.store(true, Ordering::Relaxed));
    }

    /// Those that have come since the last call.
    pub fn reports(&self) -> impl Iterator<Item = Report> {
        self.0.values().flat_map(|job| job.reports.try_iter())
    }
}
