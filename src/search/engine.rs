//! A search: runs one after another that add to one front, and changes between batches.

use super::anneal::Walk;
use super::hybrid::Hybrid;
use super::metaheuristic::{Context, Metaheuristic};
use super::{
    Algorithm, BatchReport, Chain, Change, Front, Progress, Settings, Solution, Stats, Task,
    Weighting,
};
use crate::eval::Evaluator;
use crate::shop::Problem;

/// A run has a walk, which SA and PSA share, and may have a hybrid. One waits while the other runs.
#[derive(Clone)]
pub(crate) struct Search {
    pub(super) problem: Problem,
    pub(super) settings: Settings,
    pub(super) front: Front,
    pub(super) stats: Stats,
    pub(super) walk: Walk,
    pub(super) hybrid: Option<Hybrid>,
    /// Someone may look at each step's Δ, which takes time to count.
    pub(super) is_watched: bool,
}

/// The one place that routes to an algorithm.
fn choose<T>(algorithm: Algorithm, walk: T, hybrid: Option<T>) -> T {
    match algorithm {
        Algorithm::Sa | Algorithm::Psa => walk,
        Algorithm::Hybrid => hybrid.unwrap_or(walk),
    }
}

impl Search {
    pub fn new(problem: &Problem, settings: Settings, run: u64) -> Self {
        let evaluator = Evaluator::new(problem, settings.simd);
        let walk = Walk::new(problem, evaluator, &settings, run, Weighting::default());
        let mut search = Self {
            problem: problem.clone(),
            settings,
            front: Front::of(problem),
            stats: Stats::new(),
            walk,
            hybrid: None,
            is_watched: false,
        };
        search.begin();
        search
    }

    pub fn start_run(&mut self, run: u64) {
        let Self { problem, settings, walk, .. } = self;
        let weighting = walk.next_weighting(problem);
        *walk = Walk::new(problem, walk.evaluator.clone(), settings, run, weighting);
        self.hybrid = None;
        self.begin();
    }

    fn begin(&mut self) {
        if self.problem.instance().has_earlier_plan() {
            let as_before = Vec::from_iter(0..self.problem.jobs());
            self.front.add(Solution::new(self.problem.file_order(), &as_before, self.walk.run));
        }
        self.front.add(Solution::new(
            self.walk.current,
            self.walk.evaluator.order(),
            self.walk.run,
        ));
        self.start_hybrid();
    }

    /// The hybrid is built only once it is asked for, from the front as it then stands.
    pub(super) fn start_hybrid(&mut self) {
        if self.settings.algorithm == Algorithm::Hybrid && self.hybrid.is_none() {
            let Self { problem, settings, front, walk, .. } = self;
            let (evaluator, held) = (walk.evaluator.clone(), walk.cooling_state.held);
            self.hybrid = Some(Hybrid::new(problem, evaluator, settings, walk.run, held, front));
        }
    }

    fn running(&self) -> &dyn Metaheuristic {
        choose(self.settings.algorithm, &self.walk as _, self.hybrid.as_ref().map(|it| it as _))
    }

    fn running_mut(&mut self) -> (&mut dyn Metaheuristic, Context<'_>) {
        let Self { problem, settings, front, stats, walk, hybrid, is_watched } = self;
        let is_watched = *is_watched;
        let running = choose(settings.algorithm, walk as _, hybrid.as_mut().map(|it| it as _));
        (running, Context { problem, settings, front, stats, is_watched })
    }

    /// Takes whole batches until `steps` more are done or the run is over.
    pub fn advance(&mut self, steps: u64) {
        let (running, context) = self.running_mut();
        running.advance(steps, context);
    }

    /// Hands `work` the independent tasks that the algorithm has ready, if it has any.
    pub fn share_round(&mut self, mut work: impl FnMut(&mut [Task<'_>])) {
        let (running, context) = self.running_mut();
        running.share_round(context, &mut work);
    }

    /// The steps in a run that is left alone.
    pub fn planned_steps(&self) -> u64 {
        self.settings.run_steps(&self.problem)
    }

    pub fn run_is_over(&self) -> bool {
        self.progress().remaining == 0
    }

    pub fn change(&mut self, change: Change) {
        let before = self.settings;
        if let Change::Set(settings) = change {
            // A replay may come from another CPU.
            self.settings = Settings { simd: before.simd, ..settings };
        }
        let Self { problem, settings, front, stats, walk, hybrid, is_watched } = self;
        let is_watched = *is_watched;
        walk.follow(&change, &before, Context { problem, settings, front, stats, is_watched });
        if let Some(hybrid) = hybrid {
            hybrid.follow(
                &change,
                &before,
                Context { problem, settings, front, stats, is_watched },
            );
        }
        let (running, Context { settings, .. }) = self.running_mut();
        match change {
            Change::Heat(factor) => {
                running.set_temperature(running.progress(settings).temperature * factor, settings);
            }
            Change::Temperature(temperature) => running.set_temperature(temperature, settings),
            Change::Reheat => running.reheat(settings),
            Change::Restart => self.start_run(self.walk.run + 1),
            Change::Set(settings) if settings.seed != before.seed => self.start_run(0),
            Change::Set(_) => self.start_hybrid(),
            Change::Initial(order) => self.problem = self.problem.with_start(order),
            Change::Hold(_) | Change::StartFrom(_) => {}
        }
    }

    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn front(&self) -> &Front {
        &self.front
    }

    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    pub fn order(&self) -> &[usize] {
        self.running().order()
    }

    /// Equal for runs of SA and PSA that accepted the same neighbours at the same steps.
    pub fn fingerprint(&self) -> u64 {
        self.walk.fingerprint
    }

    pub fn progress(&self) -> Progress {
        self.running().progress(&self.settings)
    }

    /// The current cost and the best so far. Only the weighted rule has a cost of its own; for the
    /// others it is the makespan.
    pub fn costs(&self) -> [f64; 2] {
        let progress = self.progress();
        let makespans = [progress.current.makespan, self.front.points()[0][0]];
        progress
            .phase
            .map_or(self.walk.costs(), |_| makespans.map(|ticks| self.problem.units().value(ticks)))
    }

    pub fn chains(&self) -> Vec<Chain> {
        self.running().chains(&self.problem)
    }

    pub fn last_batch(&self) -> Option<BatchReport> {
        self.running().last_batch()
    }
}
