//! Temperatures for the paper's rule to suit an instance.

use super::rule::{Criterion, Dominance};
use super::stream::Stream;
use super::{AcceptanceTest, DeltaForm, MoveKind};
use crate::eval::{Evaluator, SimdLevel};
use crate::search::metropolis::{COLDEST, HOTTEST};
use crate::search::random::{generator, random_order};
use crate::search::sampling::{SAMPLE_SEED, affordable, rounded};
use crate::shop::Problem;

/// The share of worse neighbours accepted at t0 and at tk.
const ACCEPTANCE: [f64; 2] = [0.15, 0.001];

/// A t0 and a tk to suit the Δ that a walk at temperature 0 meets.
pub(crate) fn calibrate(
    problem: &Problem,
    form: DeltaForm,
    moves: (MoveKind, usize),
    test: AcceptanceTest,
) -> [f64; 2] {
    let deltas = sample_deltas(problem, form, moves);
    if deltas.is_empty() {
        // No move makes a flat instance worse, so any temperature will do.
        let tick = problem.units().value(1);
        return [tick, tick / 100.0];
    }
    let [t0, tk] = ACCEPTANCE.map(|share| rounded(temperature_for(&deltas, share, test), 3));
    // Where many Δ are equal, one threshold may give both shares.
    [t0, if tk < t0 { tk } else { t0 / 2.0 }]
}

fn sample_deltas(problem: &Problem, form: DeltaForm, moves: (MoveKind, usize)) -> Vec<f64> {
    let mut generator = generator(SAMPLE_SEED, 0);
    let mut evaluator = Evaluator::new(problem, SimdLevel::best());
    let mut current = evaluator.load(&random_order(&mut generator, problem.jobs()));
    let (mut stream, metric) = (
        Stream::new(generator, problem.jobs(), moves, evaluator.simd()),
        Dominance::new(form, problem.units()),
    );
    let mut deltas = Vec::new();
    for _ in 0..affordable(problem, 2_000, 40) {
        let change = stream.peek(1).0[0];
        stream.consume(1);
        let next = evaluator.neighbour(change);
        if let Some(delta) = metric.worsening(current, next) {
            deltas.push(delta);
        } else {
            evaluator.apply(change);
            current = next;
        }
    }
    deltas
}

/// The temperature at which `share` of these worsenings would be accepted, by bisection.
fn temperature_for(deltas: &[f64], share: f64, test: AcceptanceTest) -> f64 {
    let (mut cold, mut hot) = (COLDEST, HOTTEST);
    for _ in 0..24 {
        let middle = (cold * hot).sqrt();
        let accepted: f64 = deltas.iter().map(|&delta| test.chance(delta, middle)).sum();
        *(if accepted < share * deltas.len() as f64 { &mut cold } else { &mut hot }) = middle;
    }
    hot
}

#[cfg(test)]
mod tests {
    use crate::search::{Algorithm, Settings, frame};
    use crate::shop::{Instance, Objective, Problem};

    fn scaled(factor: u64) -> Problem {
        let instance = Instance::taillard(11).unwrap();
        let times: Vec<Vec<u64>> =
            instance.rows().map(|row| row.iter().map(|t| t * factor).collect()).collect();
        Problem::new(Instance::new(&times).unwrap(), Objective::Flowtime)
    }

    #[test]
    fn temperatures_follow_the_unit_of_time() {
        let [hours, seconds] =
            [1, 3600].map(|factor| Settings::new(Algorithm::Sa).calibrated(&scaled(factor)));
        assert!(hours[1] < hours[0]);
        for end in 0..2 {
            assert!((seconds[end] / hours[end] / 3600.0 - 1.0).abs() < 0.02);
        }
    }

    #[test]
    fn a_flat_instance_gets_a_valid_cooling_and_frame() {
        assert_eq!(Settings::new(Algorithm::Sa).calibrated(&scaled(0)), [1.0, 0.01]);
        assert_eq!(frame(&scaled(0)).share(&[[0, 0]]), 1.0);
    }
}
