//! The algorithm for the best fronts: rounds of weighted bursts, which construct, anneal and fill.

mod aim;
mod burst;
mod rounds;
#[cfg(test)]
mod tests;

use burst::{Burst, Dial, LANES, Ledger, Workbench};
use rand_pcg::Pcg64Mcg;
pub(crate) use rounds::Phase;
use rounds::{CHAINS, Planner, starting_orders};
use serde::{Deserialize, Serialize};

use super::cooling::{COLDEST, HOTTEST};
use super::stream::generator;
use super::{BatchReport, Change, Front, Progress, Settings, Solution, Stats};
use crate::eval::Evaluator;
use crate::shop::Problem;

/// The chains in one team, and so the threads that it keeps busy.
pub(crate) const TEAM: usize = CHAINS.len();

/// A second or two of one core, and less for a shop so small that it would be wasted.
pub(super) fn usual_steps(problem: &Problem) -> u64 {
    let (jobs, machines) = (problem.jobs() as u64, problem.instance().machines() as u64);
    let steps = (20_000 * jobs * jobs).min(200_000_000_000 / (3_000 + jobs * machines));
    let unit = 10u64.pow(steps.ilog10() - 1);
    steps / unit * unit
}

/// All that decides how a run of the hybrid goes on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Campaign {
    run: u64,
    generator: Pcg64Mcg,
    step: u64,
    /// The steps that count against the budget: none do while the temperature is held.
    spent: u64,
    budget: u64,
    chains: usize,
    dial: Dial,
    phase: Phase,
    bursts: Vec<Burst>,
    /// The burst that was last worked on. All before it are over.
    active: usize,
}

impl Campaign {
    pub fn is_sound(&self, problem: &Problem) -> bool {
        let is_sound = |burst: &Burst| {
            let numbers = [burst.temperature, burst.lambda, burst.aim.slope, self.dial.heat];
            problem.check(&burst.order).is_ok()
                && burst.unplaced < problem.jobs()
                && (0.0..=1.0).contains(&burst.aim.weight)
                && numbers.iter().all(|number| number.is_normal() && *number > 0.0)
        };
        let counts = [self.run, self.step, self.spent, self.budget];
        self.active < self.bursts.len()
            && (1..=4096).contains(&self.chains)
            && self.budget > 0
            && counts.iter().all(|&count| count < super::stats::MAX_COUNT)
            && self.bursts.iter().all(is_sound)
    }
}

#[derive(Clone)]
pub(super) struct Hybrid {
    pub campaign: Campaign,
    /// One for each burst that runs at once. The first also serves them one after another.
    benches: Vec<Workbench>,
    tick: f64,
}

/// A burst with its own copy of everything, to be run on any thread.
pub(crate) struct Task<'a> {
    burst: &'a mut Burst,
    bench: &'a mut Workbench,
    dial: Dial,
    run: u64,
    front: Front,
    stats: Stats,
}

impl Task<'_> {
    /// Takes about `steps` more, and says whether there are any left.
    pub fn advance(&mut self, steps: u64) -> bool {
        let mut ledger = Ledger { front: &mut self.front, stats: &mut self.stats, run: self.run };
        self.burst.advance(steps, self.dial, self.bench, &mut ledger);
        !self.burst.is_over()
    }
}

impl Hybrid {
    pub fn new(
        problem: &Problem,
        evaluator: Evaluator,
        settings: &Settings,
        run: u64,
        front: &mut Front,
    ) -> Self {
        let orders = starting_orders(problem);
        orders
            .iter()
            .for_each(|order| front.add(Solution::new(problem.evaluate_jobs(order), order, run)));
        let (budget, chains) =
            (settings.run_steps(problem), TEAM * usize::from(settings.teams.max(1)));
        let mut generator = generator(!settings.seed, run);
        let bursts =
            Planner { problem, front, generator: &mut generator, chains, budget, spent: 0 }
                .construct(&orders);
        let (dial, phase) = (Dial { heat: 1.0, held: false }, Phase::Construct);
        let campaign = Campaign {
            run,
            generator,
            step: 0,
            spent: 0,
            budget,
            chains,
            dial,
            phase,
            bursts,
            active: 0,
        };
        Self::resume(problem, evaluator, campaign)
    }

    pub fn resume(problem: &Problem, evaluator: Evaluator, campaign: Campaign) -> Self {
        let tick = problem.units().value(1);
        let mut bench = Workbench::new(evaluator, tick);
        bench.load(&campaign.bursts[campaign.active].order);
        Self { campaign, benches: vec![bench], tick }
    }

    fn burst(&self) -> &Burst {
        &self.campaign.bursts[self.campaign.active]
    }

    fn round_is_over(&self) -> bool {
        self.campaign.bursts[self.campaign.active..].iter().all(Burst::is_over)
    }

    fn remaining(&self) -> u64 {
        let Campaign { budget, spent, dial, .. } = self.campaign;
        budget.saturating_sub(spent).max(u64::from(dial.held || !self.round_is_over()))
    }

    /// Moves on to a burst with work in it, in a new round if need be.
    fn find_work(&mut self, problem: &Problem, front: &Front) {
        if self.round_is_over() {
            let Campaign { chains, budget, spent, phase, ref mut generator, ref bursts, .. } =
                self.campaign;
            let mut planner = Planner { problem, front, generator, chains, budget, spent };
            (self.campaign.phase, self.campaign.bursts) = planner.next_round(phase, bursts);
            self.campaign.active = 0;
        }
        while self.burst().is_over() {
            self.campaign.active += 1;
        }
    }

    fn count(&mut self, steps: u64) {
        self.campaign.step += steps;
        self.campaign.spent += if self.campaign.dial.held { 0 } else { steps };
    }

    /// Takes whole batches until `steps` more are done or the run is over.
    pub fn advance(&mut self, steps: u64, problem: &Problem, front: &mut Front, stats: &mut Stats) {
        let goal = self.campaign.step.saturating_add(steps);
        while self.campaign.step < goal && self.remaining() > 0 {
            self.find_work(problem, front);
            let Campaign { run, step, dial, active, ref mut bursts, .. } = self.campaign;
            let done = bursts[active].advance(
                goal - step,
                dial,
                &mut self.benches[0],
                &mut Ledger { front, stats, run },
            );
            self.count(done);
        }
    }

    /// Hands the rest of a round to `work`. If every task is run to its end, the result is that of
    /// `advance`: no burst reads the front, and their finds are merged in order.
    pub fn share_round(
        &mut self,
        problem: &Problem,
        front: &mut Front,
        stats: &mut Stats,
        work: impl FnOnce(&mut [Task<'_>]),
    ) {
        self.find_work(problem, front);
        let Campaign { run, dial, active, ref mut bursts, .. } = self.campaign;
        let last = bursts.iter().rposition(|burst| !burst.is_over()).unwrap_or(active);
        while self.benches.len() <= last - active {
            self.benches.push(self.benches[0].clone());
        }
        let task = |(burst, bench)| Task {
            burst,
            bench,
            dial,
            run,
            front: front.clone(),
            stats: Stats::new(),
        };
        let mut tasks: Vec<_> =
            bursts[active..=last].iter_mut().zip(&mut self.benches).map(task).collect();
        work(&mut tasks);
        let before = stats.steps();
        for task in tasks {
            front.merge(&task.front);
            stats.add(&task.stats);
        }
        self.campaign.active =
            (active..last).find(|&index| !bursts[index].is_over()).unwrap_or(last);
        self.benches.swap(0, self.campaign.active - active);
        self.count(stats.steps() - before);
    }

    pub fn change(&mut self, change: Change, budget: u64) {
        let now = self.progress().temperature;
        let campaign = &mut self.campaign;
        let mut heat_to =
            |temperature: f64| campaign.dial.heat *= temperature.clamp(COLDEST, HOTTEST) / now;
        match change {
            Change::Heat(factor) => heat_to(now * factor),
            Change::Temperature(temperature) => heat_to(temperature),
            Change::Reheat => (campaign.spent, campaign.dial.heat) = (0, 1.0),
            Change::Hold(held) => campaign.dial.held = held,
            _ => campaign.budget = budget,
        }
    }

    pub fn order(&self) -> &[usize] {
        &self.burst().order
    }

    pub fn progress(&self) -> Progress {
        let (Campaign { run, step, dial, phase, .. }, burst) = (&self.campaign, self.burst());
        Progress {
            run: *run,
            step: *step,
            remaining: self.remaining(),
            temperature: burst.temperature * dial.heat * self.tick,
            held: dial.held,
            lanes: LANES,
            current: self.benches[0].current,
            hybrid: Some((*phase, burst.aim.weight)),
        }
    }

    pub fn last_batch(&self) -> Option<BatchReport> {
        self.benches[0].last_batch(self.burst().aim)
    }
}
