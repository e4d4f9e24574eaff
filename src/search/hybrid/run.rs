//! One run of the hybrid: its rounds one after another, on one thread or many.

use super::burst::Neighbourhood;
use super::plan::{Findings, LANES};
use super::rounds::{CHAINS, Planner};
use super::specialist::Specialist;
use super::ties::break_ties;
use super::weighted_sum::mean_time;
use super::{Burst, HybridState, Stage, Task, TemperatureControl, is_provable};
use crate::eval::{Evaluator, SimdLevel};
use crate::search::construction::priority_orders;
use crate::search::metaheuristic::{Context, Metaheuristic};
use crate::search::metropolis::{COLDEST, HOTTEST};
use crate::search::random::generator;
use crate::search::{BatchReport, Chain, Change, Front, Progress, Settings, Solution, Stats};
use crate::shop::Problem;

/// The chains in one team, and so the threads that it keeps busy.
pub(crate) const TEAM: usize = CHAINS.len();

#[derive(Clone)]
pub struct Hybrid {
    pub state: HybridState,
    /// One for each burst that runs at once. The first also serves them one after another.
    neighbourhoods: Vec<Neighbourhood>,
    tick: f64,
    mean_time: f64,
}

impl Hybrid {
    pub fn new(
        problem: &Problem,
        evaluator: Evaluator,
        settings: &Settings,
        run: u64,
        held: bool,
        front: &mut Front,
    ) -> Self {
        let orders = priority_orders(problem);
        // So that however soon it is stopped, some point is as good as the file's order.
        for order in orders.iter().chain([&Vec::from_iter(0..problem.jobs())]) {
            front.add(Solution::new(problem.evaluate_jobs(order), order, run));
        }
        let (budget, chains) =
            (settings.run_steps(problem), TEAM * usize::from(settings.teams.max(1)));
        let mut generator = generator(!settings.seed, run);
        let bursts = Planner {
            problem,
            front,
            generator: &mut generator,
            chains,
            budget,
            spent: 0,
            batch_cost: 1.0,
            mean_time: mean_time(problem),
        }
        .construct(&orders);
        let state = HybridState {
            run,
            generator,
            step: 0,
            spent: 0,
            budget,
            chains,
            control: TemperatureControl { heat: 1.0, held },
            stage: Stage::Construct,
            bursts,
            active: 0,
        };
        Self::resume(problem, evaluator, settings.simd, state)
    }

    pub fn resume(
        problem: &Problem,
        evaluator: Evaluator,
        simd: SimdLevel,
        state: HybridState,
    ) -> Self {
        let tick = problem.units().value(1);
        let specialist = Specialist::new(problem, &evaluator, simd);
        let mut neighbourhood = Neighbourhood::new(evaluator, specialist, tick);
        neighbourhood.load(&state.bursts[state.active].order);
        Self { state, neighbourhoods: vec![neighbourhood], tick, mean_time: mean_time(problem) }
    }

    fn burst(&self) -> &Burst {
        &self.state.bursts[self.state.active]
    }

    fn round_is_over(&self) -> bool {
        self.state.bursts[self.state.active..].iter().all(Burst::is_over)
    }

    fn remaining(&self) -> u64 {
        let HybridState { budget, spent, control, stage, .. } = self.state;
        if stage == Stage::Proved {
            return 0;
        }
        budget.saturating_sub(spent).max(u64::from(control.held || !self.round_is_over()))
    }

    /// Moves on to a burst with work in it, in a new round if need be.
    fn find_work(&mut self, problem: &Problem, front: &Front) {
        if self.round_is_over() {
            let HybridState { chains, budget, spent, stage, ref mut generator, ref bursts, .. } =
                self.state;
            let batch_cost = self.neighbourhoods[0].specialist.batch_cost;
            let mut planner = Planner {
                problem,
                front,
                generator,
                chains,
                budget,
                spent,
                batch_cost,
                mean_time: self.mean_time,
            };
            let is_small = is_provable(problem);
            let (next, special) = match stage {
                Stage::Construct if is_small && !front.has_proof() => {
                    (Stage::WarmUp, planner.warm_up())
                }
                Stage::WarmUp => (Stage::Prove, vec![planner.prove()]),
                Stage::Construct if !is_small => (Stage::Probe, planner.probe()),
                Stage::Probe => (Stage::Beam, planner.widen(bursts)),
                _ => (stage, Vec::new()),
            };
            (self.state.stage, self.state.bursts) =
                if special.is_empty() { planner.improve(stage, bursts) } else { (next, special) };
            // Only a run's last round can ask for more than is left.
            let mut left = budget.saturating_sub(spent).div_ceil(LANES as u64).max(1);
            for burst in &mut self.state.bursts {
                burst.batches = burst.batches.min(left);
                left -= burst.batches;
            }
            self.state.active = 0;
        }
        while self.burst().is_over() {
            self.state.active += 1;
        }
    }

    fn count(&mut self, steps: u64, problem: &Problem, front: &mut Front) {
        if self.state.stage == Stage::Prove && front.has_proof() {
            self.state.stage = Stage::Proved;
        }
        self.state.step += steps;
        self.state.spent += if self.state.control.held { 0 } else { steps };
        if self.remaining() == 0 {
            break_ties(problem, front, self.state.budget);
        }
    }
}

impl Metaheuristic for Hybrid {
    fn advance(&mut self, steps: u64, Context { problem, front, stats, .. }: Context<'_>) {
        let goal = self.state.step.saturating_add(steps);
        while self.state.step < goal && self.remaining() > 0 {
            self.find_work(problem, front);
            let HybridState { run, step, control, active, ref mut bursts, .. } = self.state;
            let done = bursts[active].advance(
                goal - step,
                control,
                &mut self.neighbourhoods[0],
                &mut Findings { front, stats, run },
            );
            self.count(done, problem, front);
            // A burst that is working its way back must let the caller look at the clock.
            if done == 0 && !self.burst().is_over() {
                break;
            }
        }
    }

    /// Hands the rest of a round to `work`. If every task is run to its end, the result is that of
    /// `advance`: no burst reads the front, and their finds are merged in order.
    fn share_round(&mut self, context: Context<'_>, work: &mut dyn FnMut(&mut [Task<'_>])) {
        let Context { problem, front, stats, .. } = context;
        if self.remaining() == 0 {
            return;
        }
        self.find_work(problem, front);
        let HybridState { run, control, active, ref mut bursts, .. } = self.state;
        let last = bursts.iter().rposition(|burst| !burst.is_over()).unwrap_or(active);
        while self.neighbourhoods.len() <= last - active {
            self.neighbourhoods.push(self.neighbourhoods[0].clone());
        }
        let task = |(burst, neighbourhood)| Task {
            burst,
            neighbourhood,
            control,
            run,
            front: front.clone(),
            stats: Stats::new(),
        };
        let mut tasks: Vec<_> =
            bursts[active..=last].iter_mut().zip(&mut self.neighbourhoods).map(task).collect();
        work(&mut tasks);
        let before = stats.steps();
        for task in tasks {
            front.merge(&task.front);
            stats.add(&task.stats);
        }
        self.state.active = (active..last).find(|&index| !bursts[index].is_over()).unwrap_or(last);
        self.neighbourhoods.swap(0, self.state.active - active);
        self.count(stats.steps() - before, problem, front);
    }

    fn follow(&mut self, change: &Change, _: &Settings, context: Context<'_>) {
        match *change {
            Change::Hold(held) => self.state.control.held = held,
            Change::Set(_) => {
                self.state.budget = context.settings.hybrid_run_steps(context.problem);
            }
            _ => {}
        }
    }

    fn set_temperature(&mut self, temperature: f64, settings: &Settings) {
        let now = self.progress(settings).temperature;
        self.state.control.heat *= temperature.clamp(COLDEST, HOTTEST) / now;
    }

    fn reheat(&mut self, _: &Settings) {
        (self.state.spent, self.state.control.heat) = (0, 1.0);
    }

    fn chains(&self, problem: &Problem) -> Vec<Chain> {
        let chain = |(index, burst): (usize, &Burst)| Chain {
            weight: burst.cost.weight,
            temperature: burst.temperature * self.state.control.heat * self.tick,
            current: problem.evaluate_jobs(&burst.order),
            is_active: index == self.state.active,
        };
        self.state.bursts.iter().enumerate().map(chain).collect()
    }

    fn order(&self) -> &[usize] {
        &self.burst().order
    }

    fn progress(&self, _: &Settings) -> Progress {
        let (HybridState { run, step, control, stage, .. }, burst) = (&self.state, self.burst());
        Progress {
            run: *run,
            step: *step,
            remaining: self.remaining(),
            temperature: burst.temperature * control.heat * self.tick,
            held: control.held,
            lanes: LANES,
            current: self.neighbourhoods[0].current,
            weight: Some(burst.cost.weight),
            is_aimed: false,
            phase: Some(stage.phase()),
        }
    }

    fn last_batch(&self) -> Option<BatchReport> {
        self.neighbourhoods[0].last_batch(self.burst().cost)
    }
}
