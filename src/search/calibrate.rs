//! Scales that are sampled from an instance, so that its unit of time does not matter.

use super::acceptance::{Ruler, probability};
use super::cooling::{COLDEST, HOTTEST};
use super::stream::{Stream, generator, random_order};
use super::{DeltaForm, Verdict};
use crate::eval::{Evaluator, SimdLevel};
use crate::pareto::Frame;
use crate::shop::Problem;

/// Samples never follow the user's seed: an instance always has the same scales.
const SAMPLE_SEED: u64 = 0;
/// The share of worse neighbours accepted at t0 and at tk.
const ACCEPTANCE: [f64; 2] = [0.15, 0.001];

/// Fewer samples of a huge instance, to stay within some tens of milliseconds.
fn affordable(problem: &Problem, most: usize, least: usize) -> usize {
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

/// A t0 and a tk to suit the Δ that a walk at temperature 0 meets.
pub(crate) fn calibrate(problem: &Problem, form: DeltaForm) -> [f64; 2] {
    let deltas = sample_deltas(problem, form);
    if deltas.is_empty() {
        // No move makes a flat instance worse, so any temperature will do.
        let tick = problem.units().value(1);
        return [tick, tick / 100.0];
    }
    ACCEPTANCE.map(|share| rounded(temperature_for(&deltas, share), 3))
}

fn sample_deltas(problem: &Problem, form: DeltaForm) -> Vec<f64> {
    let mut generator = generator(SAMPLE_SEED, 0);
    let mut evaluator = Evaluator::new(problem, SimdLevel::best());
    let mut current = evaluator.load(&random_order(&mut generator, problem.jobs()));
    let (mut stream, ruler) =
        (Stream::new(generator, problem.jobs()), Ruler::new(form, problem.units()));
    let mut deltas = Vec::new();
    for _ in 0..affordable(problem, 2_000, 40) {
        let change = stream.peek(1).0[0];
        stream.consume(1);
        let next = evaluator.neighbour(change);
        if Verdict::outright(current, next, false).is_some() {
            evaluator.apply(change);
            current = next;
        } else {
            deltas.push(ruler.delta(current, next));
        }
    }
    deltas
}

/// The temperature at which `share` of these worsenings would be accepted, by bisection.
fn temperature_for(deltas: &[f64], share: f64) -> f64 {
    let (mut cold, mut hot) = (COLDEST, HOTTEST);
    for _ in 0..24 {
        let middle = (cold * hot).sqrt();
        let accepted: f64 = deltas.iter().map(|&delta| probability(delta, middle)).sum();
        *(if accepted < share * deltas.len() as f64 { &mut cold } else { &mut hot }) = middle;
    }
    hot
}

/// To this many significant digits, so that a derived setting is short enough to type.
pub(crate) fn rounded(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shop::{Instance, Objective};

    fn scaled(factor: u64) -> Problem {
        let instance = Instance::taillard(11).unwrap();
        let times: Vec<Vec<u64>> =
            instance.rows().map(|row| row.iter().map(|t| t * factor).collect()).collect();
        Problem::new(Instance::new(&times).unwrap(), Objective::Flowtime)
    }

    #[test]
    fn temperatures_follow_the_unit_of_time() {
        let [hours, seconds] =
            [1, 3600].map(|factor| calibrate(&scaled(factor), DeltaForm::Euclidean));
        assert!(hours[1] < hours[0]);
        for end in 0..2 {
            assert!((seconds[end] / hours[end] / 3600.0 - 1.0).abs() < 0.02);
        }
    }

    #[test]
    fn a_flat_instance_gets_a_valid_cooling_and_frame() {
        assert_eq!(calibrate(&scaled(0), DeltaForm::Euclidean), [1.0, 0.01]);
        assert_eq!(frame(&scaled(0)).share(&[[0, 0]]), 1.0);
    }
}
