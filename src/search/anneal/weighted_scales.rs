//! The weighted rule's scales, temperatures and run lengths for a shop.
//!
//! None reads a front or follows the user's seed. The constants were chosen on generated shops of
//! 20 to 200 jobs, under both objectives.

use super::stream::Stream;
use super::{AcceptanceTest, Cooling, CoolingShape, MoveKind, Scales};
use crate::eval::{Evaluator, SimdLevel};
use crate::search::metropolis::{COLDEST, HOTTEST};
use crate::search::random::generator;
use crate::search::sampling::{SAMPLE_SEED, affordable, rounded};
use crate::shop::Problem;

/// t0 over tk.
pub(crate) const WEIGHTED_SPAN: f64 = 20.0;
/// The middle of the front, its ends and its quarters.
pub(crate) const FEWEST_WEIGHTED_RUNS: u64 = 5;
/// t0, in standard deviations of the times on a machine.
const HEAT: f64 = 0.18;
/// A typical front's slope, for each job.
const SLOPE: f64 = 0.7;
/// Few jobs may be late at the end of the front, but more are on the way there.
const LEAST_LATE_SHARE: f64 = 0.15;

pub(crate) fn scales(problem: &Problem) -> Scales {
    if let Some(worth) = problem.worth_of_a_job() {
        // One job more is on time for about the time that jobs differ by.
        return Scales { slope: rounded(worth / time_spread(problem), 3), total_heat: 1.0 };
    }
    let (jobs, machines) = (problem.jobs() as f64, problem.instance().machines() as f64);
    // A move shifts every late job after it, so its effect on the total grows with their number.
    let late = (late_jobs(problem) as f64).max(LEAST_LATE_SHARE * jobs).max(1.0);
    // With few machines to a job, good orders lie closer together.
    let heat_of_one = (0.8 * (machines / jobs).sqrt().sqrt()).clamp(0.25, 1.0);
    Scales {
        slope: rounded(SLOPE * jobs * problem.mean_weight(), 3),
        total_heat: rounded(heat_of_one * late / (SLOPE * jobs), 3),
    }
}

/// After a short descent on the total from the order of the due dates.
fn late_jobs(problem: &Problem) -> usize {
    let mut order: Vec<_> = (0..problem.jobs()).collect();
    order.sort_by_key(|&job| problem.due()[job]);
    let mut evaluator = Evaluator::new(problem, SimdLevel::best());
    let mut total = evaluator.load(&order).total;
    let mut stream = Stream::new(
        generator(SAMPLE_SEED, 0),
        problem.jobs(),
        (MoveKind::Insert, 0),
        evaluator.simd(),
    );
    for _ in 0..affordable(problem, 2_000, 0) {
        let change = stream.peek(1).0[0];
        stream.consume(1);
        let next = evaluator.neighbour(change).total;
        if next < total {
            evaluator.apply(change);
            total = next;
        }
    }
    problem.late_jobs(evaluator.order())
}

/// How much the jobs differ on a machine, in ticks: only that makes one order better than another.
fn time_spread(problem: &Problem) -> f64 {
    let instance = problem.instance();
    let (jobs, machines) = (instance.jobs() as f64, instance.machines() as f64);
    let mut means = vec![0.0; instance.machines()];
    for times in instance.rows() {
        means.iter_mut().zip(times).for_each(|(mean, &time)| *mean += time as f64 / jobs);
    }
    let deviations = instance.rows().flat_map(|times| times.iter().zip(&means));
    let squares: f64 =
        deviations.map(|(&time, mean)| (time as f64 - mean) * (time as f64 - mean)).sum();
    // Jobs that are all alike may still differ in their due dates.
    let spread =
        (squares / (jobs * machines)).sqrt().max(0.1 * means.iter().sum::<f64>() / machines);
    if spread > 0.0 { spread } else { 1.0 }
}

/// The t0 that suits these parts, over that for Metropolis and a falling temperature. A threshold
/// lets nothing through that is above it, so it must start higher.
pub(crate) fn relative_heat(test: AcceptanceTest, shape: CoolingShape) -> f64 {
    let for_test = if test == AcceptanceTest::Threshold { 2.0 } else { 1.0 };
    if shape == CoolingShape::Constant { 0.35 * for_test } else { for_test }
}

/// A run tries every move some dozens of times, unless that would take more than a few seconds.
pub(crate) fn weighted_cooling(
    problem: &Problem,
    test: AcceptanceTest,
    shape: CoolingShape,
) -> Cooling {
    let t0 = HEAT * relative_heat(test, shape) * time_spread(problem) * problem.units().value(1);
    let t0 = rounded(t0, 2).clamp(COLDEST * 1e3, HOTTEST);
    let (jobs, effort) = (problem.jobs() as f64, problem.instance().effort() as f64);
    let steps = (80.0 * jobs * jobs).max(10_000.0).min(2e10 / (500.0 + effort));
    Cooling::with_steps(t0, rounded(t0 / WEIGHTED_SPAN, 12), rounded(steps, 2) as u64)
        .expect("the temperatures and steps are in range")
}

/// A walk settles in about five times its memory for each job.
pub(crate) fn usual_memory(problem: &Problem, steps: u64) -> u64 {
    steps / (5 * problem.jobs() as u64)
}

/// How many runs should share `steps`: more weights pay only once each run can settle.
pub(crate) fn weighted_runs(problem: &Problem, steps: f64) -> u64 {
    let sweeps = steps / (problem.jobs() * problem.jobs()) as f64;
    ((0.1 * sweeps.sqrt()) as u64).clamp(FEWEST_WEIGHTED_RUNS, 1_000)
}
