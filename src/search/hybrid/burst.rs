//! Runs a burst: construction and annealing here, and any other method by the specialist.

use std::hint::select_unpredictable;

use rand::Rng;

use super::plan::{Annealing, Burst, Construction, Findings, LANES, Method, TemperatureControl};
use super::specialist::Specialist;
use super::weighted_sum::WeightedSum;
use crate::eval::Evaluator;
use crate::search::construction::try_places;
use crate::search::front::Offer;
use crate::search::metropolis::{probability, takes_worse};
use crate::search::random::{below, unit};
use crate::search::report::LastBatch;
use crate::search::{Bar, BatchReport, Solution, Stats, Verdict};
use crate::shop::{Move, Objectives};

/// The moves of a batch begin within this many positions of each other.
const SPREAD: usize = 12;
/// A near move ends within this many positions of where it begins.
const NEAR: usize = 10;
/// Chances in 256.
const FAR_MOVES: u64 = 144;
const SWAP_BATCHES: u32 = 40;
/// The pauses in a construction, for each position that a job may try.
const PAUSES: usize = 16;

/// A burst's current order and its last batch of neighbours.
#[derive(Clone)]
#[repr(align(128))] // as a burst is
pub(super) struct Neighbourhood {
    evaluator: Evaluator,
    pub specialist: Specialist,
    /// The user's units in a tick.
    tick: f64,
    pub current: Objectives,
    /// The positions that may change, rising. Empty if all may.
    pub free: Vec<usize>,
    moves: [Move; LANES],
    results: [Objectives; LANES],
    last: LastBatch,
    /// The last batch's best lane, the temperature that it met and its draw.
    trial: (usize, f64, f64),
}

impl Neighbourhood {
    pub fn new(evaluator: Evaluator, specialist: Specialist, tick: f64) -> Self {
        let (current, moves) = (Objectives::default(), [Move::default(); LANES]);
        Self {
            evaluator,
            specialist,
            tick,
            current,
            free: Vec::new(),
            moves,
            results: [current; LANES],
            last: LastBatch::default(),
            trial: (0, 0.0, 0.0),
        }
    }

    pub fn load(&mut self, order: &[usize]) {
        self.current = self.evaluator.load(order);
    }

    pub fn last_batch(&self, cost: WeightedSum) -> Option<BatchReport> {
        let (best, temperature, draw) = self.trial;
        let odds = |lane: usize| {
            let rise =
                Some(cost.rise()(self.last.before, self.results[lane])).filter(|&rise| rise > 0.0);
            let chance = rise.map_or(1.0, |rise| probability(rise, temperature));
            (
                rise.map(|rise| rise * self.tick),
                Bar::Draw { draw: (lane == best).then_some(draw), chance },
            )
        };
        self.last.report(self.evaluator.order(), &self.moves, &self.results, odds)
    }
}

/// The nearest move between two of the `free` positions. It is a swap if others lie between.
fn among(free: &[usize], change: Move) -> Move {
    let rank = |position| free.partition_point(|&own| own < position).min(free.len() - 1);
    let (first, second) = (rank(change.positions().0), rank(change.positions().1));
    let second = if second == first { (first + 1) % free.len() } else { second };
    let (from, to) = (free[first], free[second]);
    if change.is_swap() || from.abs_diff(to) > first.abs_diff(second) {
        Move::swap(from, to)
    } else {
        Move::insert(from, to)
    }
}

impl Burst {
    /// Works until `steps` more are done or the burst is over, and says how many that was.
    pub(super) fn advance(
        &mut self,
        steps: u64,
        control: TemperatureControl,
        neighbourhood: &mut Neighbourhood,
        findings: &mut Findings<'_>,
    ) -> u64 {
        let mut done = 0;
        match self.method {
            Method::Construct(mut construction) => {
                // Each pause evaluates the whole order, so a long one pauses only after a group of jobs.
                let group = (self.order.len() / PAUSES / (construction.reach + 1)).max(1);
                while construction.unplaced > 0
                    && (done < steps || !construction.unplaced.is_multiple_of(group))
                {
                    done += self.place_next_job(construction, neighbourhood, findings.stats);
                    construction.unplaced -= 1;
                }
                self.method = Method::Construct(construction);
                neighbourhood.load(&self.order);
                if done > 0 && self.is_over() {
                    findings.front.add(Solution::new(
                        neighbourhood.current,
                        &self.order,
                        findings.run,
                    ));
                }
            }
            Method::Anneal(mut annealing) => {
                if neighbourhood.evaluator.order() != self.order {
                    neighbourhood.load(&self.order);
                }
                while done < steps && self.batches > 0 {
                    self.anneal(&mut annealing, control, neighbourhood, findings);
                    done += LANES as u64;
                }
                self.method = Method::Anneal(annealing);
                self.order.copy_from_slice(neighbourhood.evaluator.order());
            }
            Method::Greedy | Method::Grow(..) => {
                while done < steps && self.batches > 0 {
                    let Some(taken) =
                        neighbourhood.specialist.take_turn(self, control.heat, findings)
                    else {
                        break;
                    };
                    done += taken;
                }
                neighbourhood.load(&self.order);
                neighbourhood.last = LastBatch::default();
            }
        }
        done
    }

    /// At its best place by this burst's weights.
    fn place_next_job(
        &mut self,
        Construction { unplaced, reach }: Construction,
        neighbourhood: &mut Neighbourhood,
        stats: &mut Stats,
    ) -> u64 {
        let last = self.order.len() - unplaced;
        let at_end = neighbourhood.evaluator.load(&self.order[..=last]);
        let (mut best, places) = ((Move::insert(last, last), at_end), last.min(reach) as u64 + 1);
        try_places(&mut neighbourhood.evaluator, reach, |moves, results| {
            let tried = moves.iter().copied().zip(results.iter().copied());
            best = self.cost.best([best].into_iter().chain(tried), |tried| tried.1).unwrap_or(best);
            stats.count_batch(moves.len(), moves.iter().position(|&change| change == best.0));
        });
        best.0.apply(&mut self.order);
        stats.count_steps(Verdict::Rejected, places - 1);
        stats.count_steps(Verdict::accepted(at_end, best.1, best.0), 1);
        neighbourhood.last = LastBatch::default();
        places
    }

    /// Moves that all begin near a cursor, which sweeps along the order: the batch then shares a
    /// long prefix, and that prefix only ever needs extending by a job.
    fn draw_moves(&mut self, cursor: &mut usize, moves: &mut [Move; LANES]) {
        let last = self.order.len() - 1;
        if last == 0 {
            return;
        }
        let spread = SPREAD.min(last);
        *cursor = cursor.wrapping_add(1) % (last + spread - 1);
        let begins = (*cursor + 1).saturating_sub(spread)..(*cursor + 1).min(last);
        // A batch of one kind, drawn without branches, spares the CPU its mispredictions.
        let swaps = self.generator.next_u32() & 0xFF < SWAP_BATCHES;
        for change in moves {
            let bits = self.generator.next_u64();
            let low = begins.start + below(begins.len(), (bits as u32) << 16);
            let limit = select_unpredictable(bits >> 16 & 0xFF < FAR_MOVES, last, NEAR);
            let high = low + 1 + below(limit.min(last - low), (bits >> 32) as u32);
            let (from, to) = select_unpredictable(bits >> 24 & 1 == 0, (low, high), (high, low));
            *change = if swaps { Move::swap(from, to) } else { Move::insert(from, to) };
        }
    }

    /// Puts the best of a batch to the Metropolis test.
    fn anneal(
        &mut self,
        annealing: &mut Annealing,
        control: TemperatureControl,
        neighbourhood: &mut Neighbourhood,
        findings: &mut Findings<'_>,
    ) {
        self.draw_moves(&mut annealing.cursor, &mut neighbourhood.moves);
        let Neighbourhood { evaluator, moves, results, free, .. } = neighbourhood;
        if !free.is_empty() {
            moves.iter_mut().for_each(|change| *change = among(free, *change));
        }
        evaluator.neighbours(moves, results);
        let (before, rise_to) = (neighbourhood.current, self.cost.rise());
        let (mut rise, mut best) = (f64::INFINITY, 0);
        for (lane, &result) in results.iter().enumerate() {
            let next = rise_to(before, result);
            (rise, best) = select_unpredictable(next < rise, (next, lane), (rise, best));
        }
        let (temperature, draw) =
            (self.temperature * control.heat, unit(self.generator.next_u64()));
        if rise > 0.0 {
            findings.stats.count_delta(
                rise * neighbourhood.tick,
                before.makespan as f64 * neighbourhood.tick,
            );
        }
        let hit = (rise <= 0.0 || takes_worse(rise, temperature, draw)).then_some(best);

        let entered = findings.front.offer(&Offer {
            order: evaluator.order(),
            moves,
            results,
            simd: evaluator.simd(),
            tested: LANES,
            run: findings.run,
        });
        findings.stats.count_batch(LANES, hit);
        findings.stats.count_steps(Verdict::Rejected, LANES as u64 - u64::from(hit.is_some()));
        if hit.is_some() {
            findings.stats.count_steps(Verdict::accepted(before, results[best], moves[best]), 1);
            evaluator.apply(moves[best]);
            neighbourhood.current = results[best];
        }
        neighbourhood.last = LastBatch { before, lanes: LANES, tested: LANES, hit, entered };
        neighbourhood.trial = (best, temperature, draw);
        self.batches -= 1;
        if !control.held {
            self.temperature *= annealing.lambda;
        }
    }
}
