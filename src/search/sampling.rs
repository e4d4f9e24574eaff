//! Scales that are sampled from an instance, so that its unit of time does not matter.

use super::random::{generator, random_order};
use crate::eval::{Evaluator, SimdLevel};
use crate::pareto::Frame;
use crate::shop::Problem;

/// Samples never follow the user's seed: an instance always has the same scales.
pub(super) const SAMPLE_SEED: u64 = 0;

/// Fewer samples of a huge instance, to stay within some tens of milliseconds.
pub(super) fn affordable(problem: &Problem, most: usize, least: usize) -> usize {
    (40_000_000 / (problem.jobs() * problem.instance().machines())).clamp(least, most)
}

/// The box for hypervolume: from the lower bounds to just past the worst of some random orders.
/// It depends on the problem alone, so any two fronts of one problem can be compared.
pub(crate) fn frame(problem: &Problem) -> Frame {
    let mut generator = generator(SAMPLE_SEED, 0);
    let count = (affordable(problem, 512, 64) / 8).next_multiple_of(8);
    let orders: Vec<_> = (0..count).map(|_| random_order(&mut generator, problem.jobs())).collect();
    let samples = Evaluator::new(problem, SimdLevel::best()).orders(&orders);
    let worst = samples.iter().fold([0, 0], |[x, y], s| [s.makespan.max(x), s.total.max(y)]);
    let bounds = problem.lower_bounds();
    Frame { ideal: [bounds.makespan, bounds.total], reference: worst.map(|value| value + 1) }
}

/// To this many significant digits, so that a derived setting is short enough to type.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}
