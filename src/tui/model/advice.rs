//! What is wrong with a run, if anything, from its own statistics.

use std::mem::discriminant;

use crate::experiment::BatchCosts;
use crate::live::Snapshot;
use crate::search::{
    Algorithm, CoolingShape, MoveKind, Rule, Stats, Verdict, WEIGHTED_SPAN, expected_advance,
    relative_heat,
};

/// Fewer worse moves than this say too little.
const LEAST_WORSE: u64 = 400;
/// Temperatures over the mean Δ, which has no unit and hardly follows the size of the shop: too
/// hot if even tk is over the first, and too cold if even t0 is under the second.
const HOT: f64 = 0.03;
const COLD: f64 = 0.02;
/// With fewer jobs, a walk that stays warm still passes through the best orders.
const SMALL_SHOP: f64 = 40.0;
/// The paper's rule never gets near the optimum, where small Δ would matter.
const HOT_FOR_PARETO: f64 = 0.25;
/// The power of a move's reach with which its mean Δ grows.
const GROWTH: f64 = 0.4;
/// The share of a run that may pass without a move.
const FROZEN: f64 = 0.75;
/// The times that a run must try each move.
const LEAST_SWEEPS: f64 = 5.0;
/// How much faster another g must be.
const SPEED_UP: f64 = 1.7;
const TRADE_OFFS: f64 = 0.02;
/// Advice that is on the screen stays until its figure is this much better than its limit.
const STICKINESS: f64 = 1.3;

/// Each with the figure behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Advice {
    /// The share of worse moves taken at the coldest, or at the hottest.
    TooHot(f64),
    TooCold(f64),
    /// The times that a run tries each move.
    TooFast(f64),
    /// The share of a run.
    Frozen(f64),
    /// The share of batches that miss, and the best g with its speed-up.
    SmallG(f64, (usize, f64)),
    /// The share of lanes that go untested, and the same.
    LargeG(f64, (usize, f64)),
    /// Their share of the steps.
    TradeOffs(f64),
}

impl Advice {
    /// The most pressing, given what is `shown` now.
    pub fn on(snapshot: &Snapshot, costs: &BatchCosts, shown: Option<Self>) -> Option<Self> {
        let stats =
            if snapshot.progress.held { &snapshot.recent } else { &snapshot.evidence.stats };
        if snapshot.progress.phase.is_some() || stats.worse() < LEAST_WORSE {
            return None;
        }
        let applies = |(advice, excess): &(Self, f64)| {
            let is_shown = shown.is_some_and(|shown| discriminant(&shown) == discriminant(advice));
            excess * if is_shown { STICKINESS } else { 1.0 } > 1.0
        };
        let trade_offs = stats.share(Verdict::TradeOff);
        let is_papers = snapshot.controls.settings.rule() == Rule::Pareto;
        let on_rule = is_papers.then_some((Self::TradeOffs(trade_offs), trade_offs / TRADE_OFFS));
        let mut all = on_cooling(snapshot, stats)?
            .into_iter()
            .chain(on_lookahead(snapshot, stats, costs))
            .chain(on_rule);
        all.find(applies).map(|(advice, _)| advice)
    }
}

/// Each with its figure as a multiple of its limit.
fn on_temperature(snapshot: &Snapshot, stats: &Stats) -> Option<Vec<(Advice, f64)>> {
    let (settings, progress) = (snapshot.controls.settings, snapshot.progress);
    let is_constant = settings.shape == CoolingShape::Constant;
    let [t0, tk] = match progress.held {
        true => [progress.temperature; 2],
        false if is_constant => [settings.cooling.t0(); 2],
        false => [settings.cooling.t0(), settings.cooling.tk()],
    };
    let taken =
        |temperature| stats.mean_over_deltas(|delta| settings.test.chance(delta, temperature));
    // The limits are for insertions. A temperature suits other moves as well, whatever their Δ.
    let jobs = snapshot.outcome.final_order.len() as f64;
    let reach = match settings.move_kind {
        MoveKind::Adjacent => 1.0,
        MoveKind::Near => settings.moves().1 as f64,
        _ => jobs,
    };
    let scale = stats.mean_over_deltas(|delta| delta)?
        * (jobs / reach).max(1.0).powf(GROWTH)
        * relative_heat(settings.test, CoolingShape::Geometric);
    // One temperature for a whole run should lie between the two ends.
    let room = if is_constant && !progress.held { WEIGHTED_SPAN.sqrt() } else { 1.0 };
    let (hot, heat) = (Advice::TooHot(taken(tk)?), tk / room / scale);
    Some(match settings.rule() {
        Rule::Pareto => vec![(hot, heat / HOT_FOR_PARETO)],
        Rule::Weighted => vec![
            (hot, heat / (HOT * (SMALL_SHOP / jobs).max(1.0))),
            (Advice::TooCold(taken(t0)?), COLD * scale / (t0 * room)),
        ],
    })
}

fn on_cooling(snapshot: &Snapshot, stats: &Stats) -> Option<Vec<(Advice, f64)>> {
    let (settings, progress) = (snapshot.controls.settings, snapshot.progress);
    let (jobs, mut found) = (snapshot.outcome.final_order.len(), Vec::new());
    if settings.test.has_temperature() && settings.shape != CoolingShape::Adaptive {
        found = on_temperature(snapshot, stats)?;
    }
    if settings.rule() == Rule::Pareto {
        return Some(found);
    }
    if !progress.held {
        let sweeps = settings.cooling.steps() as f64
            / settings.move_kind.count(jobs, settings.moves().1) as f64;
        // A walk that has had time to settle goes up about as often as down.
        let descents = stats.share(Verdict::Better) + stats.share(Verdict::TradeOff);
        let is_descending = descents > stats.share(Verdict::WorseAccepted);
        found.extend(is_descending.then_some((Advice::TooFast(sweeps), LEAST_SWEEPS / sweeps)));
        found.extend(
            snapshot
                .evidence
                .frozen
                .map(|share| (Advice::Frozen(share), (1.0 - FROZEN) / (1.0 - share))),
        );
    }
    Some(found)
}

fn on_lookahead(snapshot: &Snapshot, stats: &Stats, costs: &BatchCosts) -> Option<(Advice, f64)> {
    let (settings, hit_rate) = (snapshot.controls.settings, stats.hit_rate());
    let g = settings.lookahead.get().filter(|_| settings.algorithm == Algorithm::Psa)?;
    let (best, speed) = costs.fastest(hit_rate);
    let better = (best, speed / costs.speed(g, hit_rate));
    let advice = match best > g {
        true => Advice::SmallG((1.0 - hit_rate).powi(g as i32), better),
        false => Advice::LargeG(1.0 - expected_advance(hit_rate, g) / g as f64, better),
    };
    Some((advice, better.1 / SPEED_UP))
}
