//! A search: runs one after another that add to one front, and changes between batches.

use super::hybrid::{Hybrid, Phase, Task};
use super::walk::Walk;
use super::{Algorithm, BatchReport, Change, Front, Settings, Solution, Stats};
use crate::eval::Evaluator;
use crate::shop::{Objectives, Problem};

/// Where a search stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Progress {
    /// From 0.
    pub run: u64,
    pub step: u64,
    pub remaining: u64,
    pub temperature: f64,
    pub held: bool,
    pub lanes: usize,
    pub current: Objectives,
    /// The hybrid's phase, and the weight that it now gives the second objective.
    pub hybrid: Option<(Phase, f64)>,
}

/// A run has a walk, which SA and PSA share, and may have a hybrid. One waits while the other runs.
#[derive(Clone)]
pub(crate) struct Search {
    pub(super) problem: Problem,
    pub(super) settings: Settings,
    pub(super) front: Front,
    pub(super) stats: Stats,
    pub(super) walk: Walk,
    pub(super) hybrid: Option<Hybrid>,
}

impl Search {
    pub fn new(problem: &Problem, settings: Settings, run: u64) -> Self {
        let walk = Walk::new(problem, Evaluator::new(problem, settings.simd), &settings, run);
        let mut search = Self {
            problem: problem.clone(),
            settings,
            front: Front::new(),
            stats: Stats::new(),
            walk,
            hybrid: None,
        };
        search.begin();
        search
    }

    pub fn start_run(&mut self, run: u64) {
        self.walk = Walk::new(&self.problem, self.walk.evaluator.clone(), &self.settings, run);
        self.hybrid = None;
        self.begin();
    }

    fn begin(&mut self) {
        self.front.add(Solution::new(
            self.walk.current,
            self.walk.evaluator.order(),
            self.walk.run,
        ));
        self.summon_hybrid();
    }

    fn summon_hybrid(&mut self) {
        if self.settings.algorithm == Algorithm::Hybrid && self.hybrid.is_none() {
            let evaluator = self.walk.evaluator.clone();
            let mut hybrid = Hybrid::new(
                &self.problem,
                evaluator,
                &self.settings,
                self.walk.run,
                &mut self.front,
            );
            hybrid.change(Change::Hold(self.walk.thermostat.held), 0);
            self.hybrid = Some(hybrid);
        }
    }

    fn running_hybrid(&self) -> Option<&Hybrid> {
        self.hybrid.as_ref().filter(|_| self.settings.algorithm == Algorithm::Hybrid)
    }

    /// Takes whole batches until `steps` more are done or the run is over.
    pub fn advance(&mut self, steps: u64) {
        let Self { problem, settings, front, stats, walk, hybrid } = self;
        match hybrid {
            Some(hybrid) if settings.algorithm == Algorithm::Hybrid => {
                hybrid.advance(steps, problem, front, stats)
            }
            _ => walk.advance(steps, settings, front, stats),
        }
    }

    /// If the hybrid is running, hands the rest of its round to `work` as independent tasks.
    pub fn share_round(&mut self, work: impl FnOnce(&mut [Task<'_>])) {
        let has_work = self.running_hybrid().is_some() && !self.run_is_over();
        if let Some(hybrid) = self.hybrid.as_mut().filter(|_| has_work) {
            hybrid.share_round(&self.problem, &mut self.front, &mut self.stats, work);
        }
    }

    /// The steps in a run that is left alone.
    pub fn planned_steps(&self) -> u64 {
        self.settings.run_steps(&self.problem)
    }

    pub fn run_is_over(&self) -> bool {
        self.progress().remaining == 0
    }

    pub fn change(&mut self, change: Change) {
        let cooling = self.settings.cooling;
        change.update(&mut self.settings);
        let (is_hybrid, budget) = (
            self.settings.algorithm == Algorithm::Hybrid,
            self.settings.hybrid_run_steps(&self.problem),
        );
        let is_for_both = matches!(change, Change::Hold(_) | Change::HybridSteps(_));
        if let Some(hybrid) = self.hybrid.as_mut().filter(|_| is_hybrid || is_for_both) {
            hybrid.change(change, budget);
        }
        let thermostat = &mut self.walk.thermostat;
        match change {
            Change::Algorithm(_) => self.summon_hybrid(),
            Change::Cooling(new) => thermostat.replan(&cooling, &new),
            Change::Hold(held) => thermostat.held = held,
            Change::Restart => self.start_run(self.walk.run + 1),
            Change::Seed(_) => self.start_run(0),
            Change::Heat(factor) if !is_hybrid => {
                thermostat.set(thermostat.temperature * factor, &cooling)
            }
            Change::Temperature(temperature) if !is_hybrid => thermostat.set(temperature, &cooling),
            Change::Reheat if !is_hybrid => thermostat.set(cooling.t0(), &cooling),
            _ => {}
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
        self.running_hybrid().map_or(self.walk.evaluator.order(), Hybrid::order)
    }

    /// Equal for runs of SA and PSA that accepted the same neighbours at the same steps.
    pub fn fingerprint(&self) -> u64 {
        self.walk.fingerprint
    }

    pub fn progress(&self) -> Progress {
        self.running_hybrid().map_or_else(|| self.walk.progress(&self.settings), Hybrid::progress)
    }

    pub fn last_batch(&self) -> Option<BatchReport> {
        self.running_hybrid().map_or_else(|| self.walk.last_batch(), Hybrid::last_batch)
    }
}
