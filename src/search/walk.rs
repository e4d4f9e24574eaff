//! One run of SA or PSA. They are one walk, taken one step or one batch at a time.

use super::acceptance::{Ruler, probability, takes_worse};
use super::cooling::Thermostat;
use super::front::Offer;
use super::lookahead::Autopilot;
use super::report::LastBatch;
use super::stream::{Stream, generator, random_order};
use super::{Algorithm, BatchReport, Front, MAX_LOOKAHEAD, Settings, Stats, Verdict};
use crate::eval::Evaluator;
use crate::shop::{Objectives, Problem};

#[derive(Clone)]
pub(super) struct Walk {
    pub evaluator: Evaluator,
    pub current: Objectives,
    pub thermostat: Thermostat,
    pub run: u64,
    pub step: u64,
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
    pub fn new(problem: &Problem, mut evaluator: Evaluator, settings: &Settings, run: u64) -> Self {
        let mut generator = generator(settings.seed, run);
        let current = evaluator.load(&random_order(&mut generator, problem.jobs()));
        let thermostat = Thermostat::at(settings.cooling.t0(), &settings.cooling, false);
        Self {
            evaluator,
            current,
            thermostat,
            run,
            step: 0,
            fingerprint: 0,
            stream: Stream::new(generator, problem.jobs()),
            autopilot: Autopilot::default(),
            ruler: Ruler::new(settings.delta, problem.units()),
            results: [Objectives::default(); MAX_LOOKAHEAD],
            last: LastBatch::default(),
            last_thermostat: thermostat,
        }
    }

    /// The moves in the next batch, unless the run ends first.
    pub fn lanes(&self, settings: &Settings) -> usize {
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
                self.autopilot.observe(self.last.tested(), self.last.hit.is_some(), cost);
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
        self.last = LastBatch { before: current, lanes, hit, entered };
    }

    pub fn last_batch(&self) -> Option<BatchReport> {
        let (moves, draws) = self.stream.window(self.last.tested(), self.last.lanes);
        let (before, mut thermostat) = (self.last.before, self.last_thermostat);
        let odds = |next| {
            let temperature = thermostat.temperature;
            thermostat.cool();
            let worse = Verdict::outright(before, next, false).is_none();
            let delta = worse.then(|| self.ruler.delta(before, next))?;
            Some((delta, probability(delta, temperature)))
        };
        let lanes = (moves, draws, &self.results[..]);
        (self.last.lanes > 0).then(|| self.last.report(self.evaluator.order(), lanes, odds))
    }
}
