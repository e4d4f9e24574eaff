//! A search: runs one after another that add to one front, and changes between batches.

use super::cooling::Thermostat;
use super::walk::Walk;
use super::{BatchReport, Change, Front, Settings, Solution, Stats};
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
    /// The first and last temperature, as planned.
    pub span: (f64, f64),
    pub held: bool,
    pub lanes: usize,
    pub current: Objectives,
}

#[derive(Clone)]
pub(crate) struct Search {
    problem: Problem,
    settings: Settings,
    front: Front,
    stats: Stats,
    walk: Walk,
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
        };
        search.offer_start();
        search
    }

    pub fn start_run(&mut self, run: u64) {
        self.walk = Walk::new(&self.problem, self.walk.evaluator.clone(), &self.settings, run);
        self.offer_start();
    }

    fn offer_start(&mut self) {
        self.front.add(Solution::new(
            self.walk.current,
            self.walk.evaluator.order(),
            self.walk.run,
        ));
    }

    /// Takes whole batches until `steps` more are done or the run is over.
    pub fn advance(&mut self, steps: u64) {
        self.walk.advance(steps, &self.settings, &mut self.front, &mut self.stats);
    }

    /// The steps in a run that is left alone.
    pub fn planned_steps(&self) -> u64 {
        self.settings.run_steps(&self.problem)
    }

    pub fn run_is_over(&self) -> bool {
        self.progress().remaining == 0
    }

    pub fn change(&mut self, change: Change) {
        let (thermostat, cooling) = (&mut self.walk.thermostat, self.settings.cooling);
        change.update(&mut self.settings);
        match change {
            Change::Algorithm(_) | Change::Lookahead(_) => {}
            Change::Cooling(new) => thermostat.replan(&cooling, &new),
            Change::Heat(factor) => thermostat.set(thermostat.temperature * factor, &cooling),
            Change::Temperature(temperature) => thermostat.set(temperature, &cooling),
            Change::Reheat => thermostat.set(cooling.t0(), &cooling),
            Change::Hold(held) => thermostat.held = held,
            Change::Restart => self.start_run(self.walk.run + 1),
            Change::Seed(_) => self.start_run(0),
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
        self.walk.evaluator.order()
    }

    /// Equal for runs of SA and PSA that accepted the same neighbours at the same steps.
    pub fn fingerprint(&self) -> u64 {
        self.walk.fingerprint
    }

    pub fn progress(&self) -> Progress {
        let Walk { run, step, current, thermostat, .. } = self.walk;
        let Thermostat { temperature, remaining, held, .. } = thermostat;
        Progress {
            run,
            step,
            remaining,
            temperature,
            span: (self.settings.cooling.t0(), self.settings.cooling.tk()),
            held,
            lanes: self.walk.lanes(&self.settings),
            current,
        }
    }

    pub fn last_batch(&self) -> Option<BatchReport> {
        self.walk.last_batch()
    }
}
