//! Three searches of one length, recorded so that they can be shown side by side.

use crate::pareto::Point;
use crate::search::{Search, Settings};
use crate::shop::Problem;

/// One search at one moment.
#[derive(Clone, Debug)]
pub(crate) struct Still {
    pub front: Vec<Point>,
    pub current: Point,
    pub temperature: f64,
}

/// For each moment, a still of each search.
pub(crate) struct Trio(pub Vec<[Still; 3]>);

impl Trio {
    const MOMENTS: u64 = 60;
    /// The middle of the front, and its two ends.
    const RUNS: u64 = 3;

    /// It is shorter if `stop` says so.
    pub fn record(problem: &Problem, settings: [Settings; 3], stop: impl Fn() -> bool) -> Self {
        let mut searches = settings.map(|settings| Search::new(problem, settings, 0));
        let still = |search: &mut Search| {
            if search.run_is_over() {
                search.start_run(search.progress().run + 1);
            }
            search.advance(search.planned_steps().div_ceil(Self::MOMENTS / Self::RUNS));
            let progress = search.progress();
            let current = [progress.current.makespan, progress.current.total];
            Still {
                front: search.front().points().to_vec(),
                current,
                temperature: progress.temperature,
            }
        };
        Self(
            (0..Self::MOMENTS)
                .take_while(|_| !stop())
                .map(|_| searches.each_mut().map(still))
                .collect(),
        )
    }
}
