//! Work that runs beside the search, each on threads of its own.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossbeam_channel::{Receiver, unbounded};

use super::Trio;
use crate::experiment::study::{Record, Shard, Study};
use crate::experiment::{BatchCosts, Budget, TuneProgress, Tuner, Tuning, solve};
use crate::pareto::Point;
use crate::search::{Algorithm, Front, Settings, search_round};
use crate::shop::Problem;

/// The yardstick gets this part of what `solve` would, and a slow machine no more than this time.
const YARDSTICK_PART: u64 = 2;
const YARDSTICK_TIME: Duration = Duration::from_secs(4);
/// Batches are timed again at moments far enough apart that not all can be busy ones.
const TIMINGS: usize = 4;
const TIMING_INTERVAL: Duration = Duration::from_millis(700);

pub(crate) enum Job {
    Study(Study),
    Tune(Tuner),
    /// A brief run of the hybrid, which nothing of the user's search ever sees.
    Yardstick(Settings),
    Timing(Settings),
    Trio(Box<[Settings; 3]>),
    /// A search from an order, in which only the `free` positions change.
    RoundPins {
        settings: Settings,
        order: Vec<usize>,
        free: Vec<usize>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum JobKind {
    Study,
    Tune,
    Yardstick,
    Timing,
    Trio,
    RoundPins,
}

pub(crate) enum Report {
    Trial(Record),
    TuneProgress(TuneProgress),
    Tuned(Tuning),
    Yardstick(Vec<Point>),
    Costs(BatchCosts),
    Trio(Trio),
    /// With the order that it started from.
    RoundPins(Vec<usize>, Box<Front>),
}

impl Job {
    fn kind(&self) -> JobKind {
        match self {
            Self::Study(_) => JobKind::Study,
            Self::Tune(_) => JobKind::Tune,
            Self::Yardstick(_) => JobKind::Yardstick,
            Self::Timing(_) => JobKind::Timing,
            Self::Trio(_) => JobKind::Trio,
            Self::RoundPins { .. } => JobKind::RoundPins,
        }
    }

    pub fn run(self, problem: &Problem, budget: &Budget, report: impl Fn(Report) + Sync) {
        match self {
            Self::Tune(tuner) => {
                report(Report::Tuned(
                    tuner.run(budget, |progress| report(Report::TuneProgress(progress))),
                ));
            }
            Self::Yardstick(settings) => {
                let hybrid = Settings { simd: settings.simd, ..Settings::new(Algorithm::Hybrid) };
                let steps = hybrid.run_steps(problem) / YARDSTICK_PART;
                let hybrid = Settings { hybrid_steps: steps.try_into().ok(), ..hybrid };
                let (threads, time_limit) = (1.try_into().ok(), Some(YARDSTICK_TIME));
                let budget = Budget { runs: None, threads, time_limit, ..budget.clone() };
                report(Report::Yardstick(solve(problem, &hybrid, &budget).front.points().to_vec()));
            }
            Self::Timing(settings) => {
                let mut costs = BatchCosts::measure(problem, &settings);
                for _ in (0..TIMINGS).take_while(|_| !budget.is_interrupted()) {
                    std::thread::sleep(TIMING_INTERVAL);
                    costs = costs.least(&BatchCosts::measure(problem, &settings));
                }
                report(Report::Costs(costs));
            }
            Self::Trio(settings) => {
                report(Report::Trio(Trio::record(problem, *settings, || budget.is_interrupted())))
            }
            Self::RoundPins { settings, order, free } => {
                let front = search_round(
                    problem,
                    &Settings { hybrid_steps: None, ..settings },
                    &order,
                    &free,
                    || budget.is_interrupted(),
                );
                report(Report::RoundPins(order, Box::new(front)));
            }
            Self::Study(study) => {
                study.run(Shard::WHOLE, budget, |record| report(Report::Trial(record)))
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
    pub fn start(&mut self, job: Job, problem: &Problem, budget: Budget) -> std::io::Result<()> {
        let ((sender, reports), problem) = (unbounded(), problem.clone());
        self.0.insert(job.kind(), Running { interrupt: budget.interrupt.clone(), reports });
        super::spawn(move || job.run(&problem, &budget, |report| _ = sender.send(report)))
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
