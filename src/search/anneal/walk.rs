//! One run of SA or PSA. They are one walk, taken one step or one batch at a time.

use rand_pcg::Pcg64Mcg;

use super::delta::DeltaMetric;
use super::stream::Stream;
use super::{AdaptiveLookahead, CoolingState, MAX_LOOKAHEAD};
use crate::eval::Evaluator;
use crate::search::front::Offer;
use crate::search::metaheuristic::{Context, Metaheuristic};
use crate::search::metropolis::{probability, takes_worse};
use crate::search::random::{generator, random_order};
use crate::search::report::LastBatch;
use crate::search::stats::MAX_COUNT;
use crate::search::{Algorithm, BatchReport, Change, Front, Progress, Settings, Stats, Verdict};
use crate::shop::{Objectives, Problem};

/// All that decides how a walk goes on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct WalkState {
    pub run: u64,
    pub step: u64,
    pub order: Vec<usize>,
    pub generator: Pcg64Mcg,
    pub cooling_state: CoolingState,
    pub adaptive: AdaptiveLookahead,
    pub fingerprint: u64,
}

impl WalkState {
    pub fn is_sound(&self, problem: &Problem) -> bool {
        problem.check(&self.order).is_ok()
            && self.cooling_state.is_sound()
            && self.run.max(self.step) < MAX_COUNT
    }
}

#[derive(Clone)]
pub struct Walk {
    pub evaluator: Evaluator,
    pub current: Objectives,
    pub cooling_state: CoolingState,
    pub run: u64,
    step: u64,
    /// A hash of every accepted step: equal for equal trajectories.
    pub fingerprint: u64,
    stream: Stream,
    adaptive: AdaptiveLookahead,
    metric: DeltaMetric,
    results: [Objectives; MAX_LOOKAHEAD],
    last: LastBatch,
    /// As the last batch found it.
    cooling_before: CoolingState,
}

impl Walk {
    /// The start of a run, from a random order.
    pub fn new(problem: &Problem, evaluator: Evaluator, settings: &Settings, run: u64) -> Self {
        let mut generator = generator(settings.seed, run);
        let order = random_order(&mut generator, problem.jobs());
        let cooling_state = CoolingState::at(settings.cooling.t0(), &settings.cooling, false);
        let state = WalkState {
            run,
            step: 0,
            order,
            generator,
            cooling_state,
            adaptive: AdaptiveLookahead::default(),
            fingerprint: 0,
        };
        Self::resume(problem, evaluator, settings, state)
    }

    pub fn resume(
        problem: &Problem,
        mut evaluator: Evaluator,
        settings: &Settings,
        state: WalkState,
    ) -> Self {
        let WalkState { run, step, order, generator, cooling_state, adaptive, fingerprint } = state;
        Self {
            current: evaluator.load(&order),
            evaluator,
            cooling_state,
            run,
            step,
            fingerprint,
            stream: Stream::new(generator, problem.jobs()),
            adaptive,
            metric: DeltaMetric::new(settings.delta, problem.units()),
            results: [Objectives::default(); MAX_LOOKAHEAD],
            last: LastBatch::default(),
            cooling_before: cooling_state,
        }
    }

    pub fn state(&self) -> WalkState {
        let Self { run, step, cooling_state, adaptive, fingerprint, .. } = *self;
        WalkState {
            run,
            step,
            order: self.evaluator.order().to_vec(),
            generator: self.stream.generator(),
            cooling_state,
            adaptive,
            fingerprint,
        }
    }

    /// The moves in the next batch, unless the run ends first.
    fn lanes(&self, settings: &Settings) -> usize {
        match settings.algorithm {
            Algorithm::Psa => settings.lookahead.get().or(self.adaptive.g.get()).unwrap_or(1),
            _ => 1,
        }
    }

    #[inline(always)]
    fn batch(&mut self, lanes: usize, front: &mut Front, stats: &mut Stats) {
        let (moves, draws) = self.stream.peek(lanes);
        let (results, current) = (&mut self.results[..lanes], self.current);
        match moves {
            [change] if change.is_identity() => results[0] = current,
            [change] => results[0] = self.evaluator.neighbour(*change),
            _ => self.evaluator.neighbours(moves, results),
        }

        self.cooling_before = self.cooling_state;
        let mut hit = None;
        for (lane, &next) in results.iter().enumerate() {
            let unmoved = moves[lane].is_identity();
            let verdict = Verdict::outright(current, next, unmoved).unwrap_or_else(|| {
                let delta = self.metric.delta(current, next);
                stats.count_delta(delta);
                let taken = takes_worse(delta, self.cooling_state.temperature, draws[lane]);
                if taken { Verdict::WorseAccepted } else { Verdict::Rejected }
            });
            stats.count_steps(verdict, 1);
            self.cooling_state.cool();
            if verdict != Verdict::Rejected {
                hit = Some(lane);
                break;
            }
        }
        stats.count_batch(lanes, hit);

        let tested = hit.map_or(lanes, |lane| lane + 1);
        let order = self.evaluator.order();
        let entered = front.offer(&Offer { order, moves, results, tested, run: self.run });
        self.step += tested as u64;
        if let Some(lane) = hit {
            self.current = results[lane];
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
    fn advance(&mut self, steps: u64, Context { settings, front, stats, .. }: Context<'_>) {
        let goal = self.step.saturating_add(steps);
        let is_adaptive =
            settings.algorithm == Algorithm::Psa && settings.lookahead.get().is_none();
        while self.step < goal && self.cooling_state.remaining > 0 {
            let left =
                if self.cooling_state.held { u64::MAX } else { self.cooling_state.remaining };
            match left.min(self.lanes(settings) as u64) as usize {
                // The constant gives SA its own copy of `batch`, with no loops over lanes.
                1 => self.batch(1, front, stats),
                lanes => self.batch(lanes, front, stats),
            }
            if is_adaptive {
                let cost = |g| self.evaluator.estimated_cost(g);
                self.adaptive.observe(self.last.tested, self.last.hit.is_some(), cost);
            }
        }
    }

    fn follow(&mut self, change: Change, before: &Settings, _: Context<'_>) {
        match change {
            Change::Cooling(cooling) => self.cooling_state.replan(&before.cooling, &cooling),
            Change::Hold(held) => self.cooling_state.held = held,
            _ => {}
        }
    }

    fn set_temperature(&mut self, temperature: f64, settings: &Settings) {
        self.cooling_state.set(temperature, &settings.cooling);
    }

    fn reheat(&mut self, settings: &Settings) {
        self.set_temperature(settings.cooling.t0(), settings);
    }

    fn progress(&self, settings: &Settings) -> Progress {
        let (Self { run, step, current, .. }, CoolingState { temperature, remaining, held, .. }) =
            (self, self.cooling_state);
        Progress {
            run: *run,
            step: *step,
            remaining,
            temperature,
            held,
            lanes: self.lanes(settings),
            current: *current,
            hybrid: None,
        }
    }

    fn order(&self) -> &[usize] {
        self.evaluator.order()
    }

    fn last_batch(&self) -> Option<BatchReport> {
        let (moves, draws) = self.stream.window(self.last.tested, self.last.lanes);
        let (before, mut cooling_state) = (self.last.before, self.cooling_before);
        let odds = |lane: usize| {
            let (temperature, next) = (cooling_state.temperature, self.results[lane]);
            cooling_state.cool();
            let delta = Verdict::outright(before, next, false)
                .is_none()
                .then(|| self.metric.delta(before, next));
            (delta.map(|delta| (delta, probability(delta, temperature))), Some(draws[lane]))
        };
        self.last.report(self.evaluator.order(), moves, &self.results, odds)
    }
}
