//! One run of SA or PSA. They are one walk, taken one step or one batch at a time.

use rand_pcg::Pcg64Mcg;
use serde::{Deserialize, Serialize};

use super::acceptance::{Ruler, probability, takes_worse};
use super::cooling::Thermostat;
use super::front::Offer;
use super::lookahead::Autopilot;
use super::report::LastBatch;
use super::stats::MAX_COUNT;
use super::stream::{Stream, generator, random_order};
use super::{Algorithm, BatchReport, Front, MAX_LOOKAHEAD, Progress, Settings, Stats, Verdict};
use crate::eval::Evaluator;
use crate::shop::{Objectives, Problem};

/// All that decides how a walk goes on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Stance {
    run: u64,
    step: u64,
    order: Vec<usize>,
    generator: Pcg64Mcg,
    thermostat: Thermostat,
    autopilot: Autopilot,
    fingerprint: u64,
}

impl Stance {
    pub fn is_sound(&self, problem: &Problem) -> bool {
        problem.check(&self.order).is_ok()
            && self.thermostat.is_sound()
            && self.run.max(self.step) < MAX_COUNT
    }
}

#[derive(Clone)]
pub(super) struct Walk {
    pub evaluator: Evaluator,
    pub current: Objectives,
    pub thermostat: Thermostat,
    pub run: u64,
    step: u64,
    /// A hash of every accepted step: equal for equal trajectories.
    pub fingerprint: u64,
    stream: Stream,
    autopilot: Autopilot,
    ruler: Ruler,
    results: [Objectives; MAX_LOOKAHEAD],
    last: LastBatch,
    /// The thermostat as the last batch found it.
    last_thermostat: Thermostat,
}

impl Walk {
    /// The start of a run, from a random order.
    pub fn new(problem: &Problem, evaluator: Evaluator, settings: &Settings, run: u64) -> Self {
        let mut generator = generator(settings.seed, run);
        let order = random_order(&mut generator, problem.jobs());
        let thermostat = Thermostat::at(settings.cooling.t0(), &settings.cooling, false);
        let stance = Stance {
            run,
            step: 0,
            order,
            generator,
            thermostat,
            autopilot: Autopilot::default(),
            fingerprint: 0,
        };
        Self::resume(problem, evaluator, settings, stance)
    }

    pub fn resume(
        problem: &Problem,
        mut evaluator: Evaluator,
        settings: &Settings,
        stance: Stance,
    ) -> Self {
        let Stance { run, step, order, generator, thermostat, autopilot, fingerprint } = stance;
        Self {
            current: evaluator.load(&order),
            evaluator,
            thermostat,
            run,
            step,
            fingerprint,
            stream: Stream::new(generator, problem.jobs()),
            autopilot,
            ruler: Ruler::new(settings.delta, problem.units()),
            results: [Objectives::default(); MAX_LOOKAHEAD],
            last: LastBatch::default(),
            last_thermostat: thermostat,
        }
    }

    pub fn stance(&self) -> Stance {
        let Self { run, step, thermostat, autopilot, fingerprint, .. } = *self;
        Stance {
            run,
            step,
            order: self.evaluator.order().to_vec(),
            generator: self.stream.generator(),
            thermostat,
            autopilot,
            fingerprint,
        }
    }

    pub fn progress(&self, settings: &Settings) -> Progress {
        let (Self { run, step, current, .. }, Thermostat { temperature, remaining, held, .. }) =
            (self, self.thermostat);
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

    /// The moves in the next batch, unless the run ends first.
    fn lanes(&self, settings: &Settings) -> usize {
        match settings.algorithm {
            Algorithm::Psa => settings.lookahead.get().or(self.autopilot.g.get()).unwrap_or(1),
            _ => 1,
        }
    }

    /// Takes whole batches until `steps` more are done or the run is over.
    pub fn advance(
        &mut self,
        steps: u64,
        settings: &Settings,
        front: &mut Front,
        stats: &mut Stats,
    ) {
        let goal = self.step.saturating_add(steps);
        let on_autopilot =
            settings.algorithm == Algorithm::Psa && settings.lookahead.get().is_none();
        while self.step < goal && self.thermostat.remaining > 0 {
            let left = if self.thermostat.held { u64::MAX } else { self.thermostat.remaining };
            match left.min(self.lanes(settings) as u64) as usize {
                // The constant gives SA its own copy of `batch`, with no loops over lanes.
                1 => self.batch(1, front, stats),
                lanes => self.batch(lanes, front, stats),
            }
            if on_autopilot {
                let cost = |g| self.evaluator.estimated_cost(g);
                self.autopilot.observe(self.last.tested, self.last.hit.is_some(), cost);
            }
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

        self.last_thermostat = self.thermostat;
        let mut hit = None;
        for (lane, &next) in results.iter().enumerate() {
            let unmoved = moves[lane].is_identity();
            let verdict = Verdict::outright(current, next, unmoved).unwrap_or_else(|| {
                let delta = self.ruler.delta(current, next);
                stats.count_delta(delta);
                let taken = takes_worse(delta, self.thermostat.temperature, draws[lane]);
                if taken { Verdict::WorseAccepted } else { Verdict::Rejected }
            });
            stats.count_steps(verdict, 1);
            self.thermostat.cool();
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

    pub fn last_batch(&self) -> Option<BatchReport> {
        let (moves, draws) = self.stream.window(self.last.tested, self.last.lanes);
        let (before, mut thermostat) = (self.last.before, self.last_thermostat);
        let odds = |lane: usize| {
            let (temperature, next) = (thermostat.temperature, self.results[lane]);
            thermostat.cool();
            let delta = Verdict::outright(before, next, false)
                .is_none()
                .then(|| self.ruler.delta(before, next));
            (delta.map(|delta| (delta, probability(delta, temperature))), Some(draws[lane]))
        };
        self.last.report(self.evaluator.order(), moves, &self.results, odds)
    }
}
