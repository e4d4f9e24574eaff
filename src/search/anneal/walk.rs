//! One run of SA or PSA. They are one walk, taken one step or one batch at a time.

use super::acceptance::Acceptance;
use super::judge::Judge;
use super::rule::Criterion;
use super::stream::Stream;
use super::{
    AdaptiveLookahead, CoolingShape, CoolingState, Gate, MAX_LOOKAHEAD, WalkState, Weight,
    Weighting,
};
use crate::eval::Evaluator;
use crate::search::front::Offer;
use crate::search::metaheuristic::{Context, Metaheuristic};
use crate::search::metropolis::probability;
use crate::search::random::generator;
use crate::search::report::LastBatch;
use crate::search::{Algorithm, Bar, BatchReport, Change, Front, Progress, Settings, Stats};
use crate::shop::{Objectives, Problem};

#[derive(Clone)]
pub struct Walk {
    pub evaluator: Evaluator,
    pub current: Objectives,
    pub cooling_state: CoolingState,
    pub run: u64,
    step: u64,
    /// A hash of every accepted step: equal for equal trajectories.
    pub fingerprint: u64,
    /// The least that the run has stood at, by the rule in force.
    least_cost: f64,
    acceptance: Acceptance,
    gate: Gate,
    stream: Stream,
    adaptive: AdaptiveLookahead,
    results: [Objectives; MAX_LOOKAHEAD],
    last: LastBatch,
    /// As the last batch found it.
    cooling_before: CoolingState,
    /// The temperature or the level that each tested lane of it met.
    bars: [f64; MAX_LOOKAHEAD + 1],
    /// The results after those that it tested which still hold, since the order is as it was.
    spare_results: usize,
}

/// A quarter of the way down: warm enough to leave a local optimum, but not to melt a good order.
fn anchored_temperature(settings: &Settings) -> f64 {
    let (t0, tk) = (settings.cooling.t0(), settings.cooling.tk());
    if settings.shape == CoolingShape::Constant { t0 } else { t0 * (tk / t0).sqrt().sqrt() }
}

impl Walk {
    /// The start of a run: from the anchor or the problem's own order, and else as the settings say.
    pub fn new(
        problem: &Problem,
        mut evaluator: Evaluator,
        settings: &Settings,
        run: u64,
        weighting: Weighting,
    ) -> Self {
        let mut generator = generator(settings.seed, run);
        let acceptance = Acceptance::new(settings, problem.units(), run, weighting.clone());
        let order = match weighting.anchor.as_ref().or(problem.start()) {
            Some(order) => order.to_vec(),
            None => {
                let weight = acceptance.weight().map_or(0.0, Weight::get);
                let cost = (weight, |objectives| acceptance.cost(objectives));
                settings.initial.order(problem, &mut evaluator, &mut generator, cost)
            }
        };
        let temperature = if acceptance.is_aimed() {
            anchored_temperature(settings)
        } else {
            settings.cooling.t0()
        };
        let state = WalkState {
            gate: acceptance.gate(problem, settings, evaluator.load(&order)),
            run,
            step: 0,
            order,
            generator,
            cooling_state: CoolingState::at(temperature, settings.cooling_plan(), false),
            adaptive: AdaptiveLookahead::default(),
            fingerprint: 0,
            least_cost: None,
            weighting,
        };
        Self::resume(problem, evaluator, settings, state)
    }

    pub fn resume(
        problem: &Problem,
        mut evaluator: Evaluator,
        settings: &Settings,
        state: WalkState,
    ) -> Self {
        let WalkState { run, step, cooling_state, adaptive, fingerprint, .. } = state;
        let current = evaluator.load(&state.order);
        let acceptance = Acceptance::new(settings, problem.units(), run, state.weighting);
        Self {
            least_cost: state.least_cost.unwrap_or(acceptance.cost(current)),
            current,
            evaluator,
            cooling_state,
            run,
            step,
            fingerprint,
            acceptance,
            gate: state.gate,
            stream: Stream::new(state.generator, problem.jobs(), settings.moves(), settings.simd),
            adaptive,
            results: [Objectives::default(); MAX_LOOKAHEAD],
            last: LastBatch::default(),
            cooling_before: cooling_state,
            bars: [0.0; MAX_LOOKAHEAD + 1],
            spare_results: 0,
        }
    }

    pub fn state(&self) -> WalkState {
        let Self { run, step, cooling_state, adaptive, fingerprint, .. } = *self;
        WalkState {
            run,
            step,
            order: self.evaluator.order().to_vec(),
            generator: self.stream.generator(),
            gate: self.gate.clone(),
            least_cost: Some(self.least_cost),
            cooling_state,
            adaptive,
            fingerprint,
            weighting: self.acceptance.weighting(),
        }
    }

    /// What the next run inherits. The anchor gives way to the order reached, unless that is worse.
    pub fn next_weighting(&self, problem: &Problem) -> Weighting {
        let mut weighting = self.acceptance.weighting();
        if let Some(anchor) = &mut weighting.anchor
            && self.acceptance.worsening(problem.evaluate_jobs(anchor), self.current).is_none()
        {
            *anchor = self.evaluator.order().into();
        }
        weighting
    }

    /// The cost at which it stands, and the least at which it has stood in this run.
    pub fn costs(&self) -> [f64; 2] {
        [self.acceptance.cost(self.current), self.least_cost]
    }

    /// The moves in the next batch, unless the run ends first.
    fn lanes(&self, settings: &Settings) -> usize {
        match settings.algorithm {
            Algorithm::Psa => settings.lookahead.get().or(self.adaptive.g.get()).unwrap_or(1),
            _ => 1,
        }
    }

    #[inline(never)]
    fn advance_under<C: Criterion>(&mut self, criterion: C, steps: u64, context: Context<'_>) {
        let Context { settings, front, stats, is_watched, .. } = context;
        let goal = self.step.saturating_add(steps);
        let is_adaptive =
            settings.algorithm == Algorithm::Psa && settings.lookahead.get().is_none();
        while self.step < goal && self.cooling_state.remaining > 0 {
            let left =
                if self.cooling_state.held { u64::MAX } else { self.cooling_state.remaining };
            match left.min(self.lanes(settings) as u64) as usize {
                // The constant gives SA its own copy of `batch`, with no loops over lanes.
                1 => self.batch(criterion, 1, front, stats),
                lanes => self.batch(criterion, lanes, front, stats),
            }
            if is_watched {
                self.count_details(criterion, stats);
            }
            if is_adaptive {
                let cost = |g| C::batch_cost(&self.evaluator, g);
                self.adaptive.observe(self.last.tested, self.last.hit.is_some(), C::WINDOW, cost);
            }
        }
    }

    /// What only the explorer shows of the last batch.
    fn count_details(&self, criterion: impl Criterion, stats: &mut Stats) {
        let LastBatch { before, tested, hit, .. } = self.last;
        let cost = criterion.cost(before);
        for (lane, (&change, &next)) in
            self.stream.window(tested, tested).0.iter().zip(&self.results).enumerate()
        {
            criterion
                .worsening(before, next)
                .into_iter()
                .for_each(|delta| stats.count_delta(delta, cost));
            stats.count_move(change, hit == Some(lane));
        }
    }

    #[inline(always)]
    fn batch<C: Criterion>(
        &mut self,
        criterion: C,
        lanes: usize,
        front: &mut Front,
        stats: &mut Stats,
    ) {
        self.stream.peek(MAX_LOOKAHEAD);
        let (moves, current) = (self.stream.window(0, lanes).0, self.current);
        // The kernel hides the wait for each product.
        let is_sifted = matches!(self.gate, Gate::Metropolis)
            && self.cooling_state.look_ahead(&mut self.bars[..=lanes]);
        if self.spare_results >= lanes {
            self.results.copy_within(self.last.tested..self.last.tested + self.spare_results, 0);
        } else {
            self.spare_results = self.evaluator.costless_lanes(lanes);
            match moves {
                [change] if change.is_identity() => self.results[0] = current,
                [change] => self.results[0] = self.evaluator.neighbour(*change),
                _ => self
                    .evaluator
                    .first_neighbours(self.stream.moves(), &mut self.results[..self.spare_results]),
            }
        }

        let (results, simd) = (&self.results, self.evaluator.simd());
        let judge = Judge { criterion, current, moves, results, draws: self.stream.draws(), stats };
        self.cooling_before = self.cooling_state;
        let hit = match is_sifted {
            true => judge.sifted(simd, &self.bars),
            false => judge.in_turn(&mut self.gate, &mut self.cooling_state, &mut self.bars),
        };
        stats.count_batch(lanes, hit);

        let tested = hit.map_or(lanes, |lane| lane + 1);
        if is_sifted {
            self.cooling_state.skip(tested, self.bars[tested]);
        }
        self.spare_results = if hit.is_some() { 0 } else { self.spare_results - tested };
        let order = self.evaluator.order();
        let entered = front.offer(&Offer { order, moves, results, simd, tested, run: self.run });
        self.step += tested as u64;
        if let Some(lane) = hit {
            self.current = results[lane];
            self.least_cost = self.least_cost.min(criterion.cost(self.current));
            if !moves[lane].is_identity() {
                self.evaluator.apply(moves[lane]);
            }
            let event = self.step ^ self.current.makespan << 20 ^ self.current.total << 32;
            self.fingerprint =
                (self.fingerprint.rotate_left(5) ^ event).wrapping_mul(0x2545_F491_4F6C_DD1D);
        }
        self.stream.consume(tested);
        self.last = LastBatch { before: current, lanes, tested, hit, entered };
    }
}

impl Metaheuristic for Walk {
    fn advance(&mut self, steps: u64, context: Context<'_>) {
        match self.acceptance {
            Acceptance::Pareto(dominance) => self.advance_under(dominance, steps, context),
            Acceptance::Weighted { cost, .. } => self.advance_under(cost, steps, context),
        }
    }

    fn follow(&mut self, change: &Change, before: &Settings, context: Context<'_>) {
        let (Context { problem, settings, .. }, mut weighting) =
            (context, self.acceptance.weighting());
        self.spare_results = 0;
        match change {
            Change::Hold(held) => return self.cooling_state.held = *held,
            Change::Set(_) => {
                if settings.cooling_plan() != before.cooling_plan() {
                    self.cooling_state.replan(before.cooling_plan(), settings.cooling_plan());
                }
                if settings.moves() != before.moves() {
                    self.stream = Stream::new(
                        self.stream.generator(),
                        problem.jobs(),
                        settings.moves(),
                        settings.simd,
                    );
                    self.last = LastBatch::default();
                }
                let is_let_go = settings.weight.is_none() && before.weight.is_some();
                if settings.seed != before.seed {
                    weighting = Weighting::default();
                } else if settings.rule != before.rule || is_let_go {
                    weighting = Weighting { first_run: self.run, anchor: None };
                } else if (settings.weight, settings.delta, settings.test)
                    == (before.weight, before.delta, before.test)
                {
                    return self.gate.resize(settings.memory_steps(problem));
                }
            }
            Change::StartFrom(order) => {
                self.current = self.evaluator.load(order);
                weighting.anchor = Some(order.clone());
                self.set_temperature(anchored_temperature(settings), settings);
            }
            _ => return,
        }
        self.acceptance = Acceptance::new(settings, problem.units(), self.run, weighting);
        self.gate = self.acceptance.gate(problem, settings, self.current);
        self.least_cost = self.acceptance.cost(self.current);
        // It was judged by another rule, or from another order.
        self.last = LastBatch::default();
    }

    fn set_temperature(&mut self, temperature: f64, settings: &Settings) {
        self.cooling_state.set(temperature, settings.cooling_plan());
    }

    fn reheat(&mut self, settings: &Settings) {
        let (t0, held) = (settings.cooling.t0(), self.cooling_state.held);
        self.cooling_state = CoolingState::at(t0, settings.cooling_plan(), held);
    }

    fn progress(&self, settings: &Settings) -> Progress {
        let CoolingState { temperature, remaining, held, .. } = self.cooling_state;
        Progress {
            run: self.run,
            step: self.step,
            remaining,
            temperature,
            held,
            lanes: self.lanes(settings),
            current: self.current,
            weight: self.acceptance.weight().map(Weight::get),
            is_aimed: self.acceptance.is_aimed(),
            phase: None,
        }
    }

    fn order(&self) -> &[usize] {
        self.evaluator.order()
    }

    fn last_batch(&self) -> Option<BatchReport> {
        let (moves, draws) = self.stream.window(self.last.tested, self.last.lanes);
        let (before, mut cooling) = (self.last.before, self.cooling_before);
        let odds = |lane: usize| {
            let (temperature, next) = (cooling.temperature, self.results[lane]);
            cooling.cool(moves[lane].is_identity());
            let delta = self.acceptance.worsening(before, next);
            let bar = match self.gate {
                Gate::Metropolis => Bar::Draw {
                    draw: Some(draws[lane]),
                    chance: delta.map_or(1.0, |delta| probability(delta, temperature)),
                },
                Gate::Threshold => Bar::Allowance(Some(temperature)),
                Gate::Descent => Bar::Allowance(Some(0.0)),
                Gate::Late(..) | Gate::Deluge(..) => Bar::Allowance(
                    (lane < self.last.tested)
                        .then(|| self.bars[lane] - self.acceptance.cost(before)),
                ),
            };
            (delta, bar)
        };
        self.last.report(self.evaluator.order(), moves, &self.results, odds)
    }
}
