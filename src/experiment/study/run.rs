//! Runs a study's trials over threads.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::design::Place;
use super::{Allowance, CHECKPOINTS, Design, Record};
use crate::experiment::budget::on_threads;
use crate::experiment::driver::{Driver, Ending, unobserved, up_to};
use crate::experiment::solve::solve_observed;
use crate::experiment::{Budget, Outcome};
use crate::pareto::{Frame, Point};
use crate::search::{Front, Search, Settings, frame};
use crate::shop::Problem;

/// One of `count` shares of the trials, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// An unbroken stretch, so that each shard has its share of every cell.
    pub fn trials(self, design: &Design) -> std::ops::Range<u64> {
        let edge = |index: u64| {
            (u128::from(design.trials()) * u128::from(index) / u128::from(self.count)) as u64
        };
        edge(self.index)..edge(self.index + 1)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub design: Design,
    /// By shop and cell, since a cell may give an order to start from.
    pub problems: Vec<Vec<Problem>>,
}

#[derive(Default)]
struct Arrivals {
    seen: Vec<Point>,
    all: Vec<(u8, Point)>,
}

impl Arrivals {
    fn note(&mut self, checkpoint: u8, front: &Front) {
        let new = front.points().iter().filter(|point| self.seen.binary_search(point).is_err());
        self.all.extend(new.map(|&point| (checkpoint, point)));
        front.points().clone_into(&mut self.seen);
    }
}

impl Study {
    /// Reports each trial as it ends. Those that the budget cuts short are not reported.
    pub fn run(&self, shard: Shard, budget: &Budget, report: impl Fn(Record) + Sync) {
        let frames: Vec<_> = self.problems.iter().map(|cells| frame(&cells[0])).collect();
        let (trials, started) = (shard.trials(&self.design), Instant::now());
        let next = AtomicU64::new(trials.start);
        let work = || {
            while let Some(trial) =
                Some(next.fetch_add(1, Ordering::Relaxed)).filter(|it| trials.contains(it))
            {
                let place = self.design.place(trial);
                let Some(record) = self.trial(place, frames[place.shop], budget, started) else {
                    break;
                };
                report(record);
            }
        };
        // A trial against the clock must have a core to itself.
        let is_timed = matches!(self.design.shops[0].allowance, Allowance::Seconds(_));
        let time_limit = budget.time_limit.or(is_timed.then_some(Duration::MAX));
        on_threads(Budget { time_limit, ..budget.clone() }.thread_count(), || {
            rayon::broadcast(|_| work())
        });
    }

    fn trial(
        &self,
        place: Place,
        frame: Frame,
        budget: &Budget,
        study_started: Instant,
    ) -> Option<Record> {
        let (shop, problem) =
            (&self.design.shops[place.shop], &self.problems[place.shop][place.cell]);
        let settings =
            Settings { seed: self.design.seed(place.turn), ..shop.entries[place.cell].settings };
        let (mut arrivals, started) = (Arrivals::default(), Instant::now());
        let outcome = match shop.allowance {
            Allowance::Steps(steps) => {
                let mut search = Search::new(problem, settings, 0);
                for checkpoint in 1..=CHECKPOINTS {
                    let steps = Some((steps * u64::from(checkpoint)).div_ceil(CHECKPOINTS.into()));
                    let driver = Driver { steps, ..Driver::new(budget, study_started) };
                    (driver.drive(&mut search, up_to(u64::MAX), unobserved) == Ending::Finished)
                        .then_some(())?;
                    arrivals.note(checkpoint, search.front());
                }
                Outcome::of(&search, started.elapsed())
            }
            Allowance::Seconds(seconds) => {
                let must_stop = || budget.is_spent(study_started);
                let outcome = timed(problem, &settings, seconds, &mut arrivals, must_stop);
                (!must_stop()).then_some(outcome)?
            }
        };
        Some(Record {
            place,
            front: outcome.front.points().to_vec(),
            arrivals: arrivals.all,
            steps: outcome.stats.steps(),
            seconds: outcome.elapsed.as_secs_f64(),
            acceptance: outcome.stats.acceptance(),
            wide_share: frame.share(outcome.front.points()),
        })
    }
}

/// As `solve` with a time limit, on one thread.
fn timed(
    problem: &Problem,
    settings: &Settings,
    seconds: f64,
    arrivals: &mut Arrivals,
    must_stop: impl Fn() -> bool + Sync,
) -> Outcome {
    let (threads, time_limit) = (1.try_into().ok(), Some(Duration::from_secs_f64(seconds)));
    let (shared, started) = (std::sync::Mutex::new((arrivals, 0)), Instant::now());
    let note = |checkpoint: u8, front: &Front| {
        if let Some(mut shared) = shared.lock().ok().filter(|shared| checkpoint > shared.1) {
            shared.0.note(checkpoint, front);
            shared.1 = checkpoint;
        }
    };
    let observer = |search: &Search| {
        let passed = started.elapsed().as_secs_f64() / seconds * f64::from(CHECKPOINTS);
        note((passed as u8).min(CHECKPOINTS - 1), search.front());
        if must_stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let outcome = solve_observed(
        problem,
        settings,
        &Budget { threads, time_limit, ..Budget::default() },
        || observer,
    );
    // A proof may have ended it early.
    let next = shared.lock().map_or(CHECKPOINTS, |shared| shared.1 + 1);
    note(next, &outcome.front);
    outcome
}
