//! Problems for tests.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Instance, Objective, Problem};

pub fn builtin(number: usize) -> Problem {
    Problem::new(Instance::taillard(number).unwrap(), Objective::Tardiness)
}

/// Problems with many zero times, at scales that need each lane width.
pub fn problem(max_jobs: usize, max_machines: usize) -> impl Strategy<Value = Problem> {
    let longest = prop::sample::select(vec![1u64, 99, 3_000, 100_000_000, 10_000_000_000]);
    (1..=max_jobs, 1..=max_machines, longest).prop_flat_map(|(jobs, machines, longest)| {
        let time = prop_oneof![1 => Just(0), 5 => 0..=longest];
        let due = prop_oneof![9 => 0..=longest * (jobs + machines) as u64 / 2, 1 => any::<u64>()];
        let objective =
            prop_oneof![3 => Just(Objective::Tardiness), 1 => Just(Objective::Flowtime)];
        (vec(vec(time, machines), jobs), vec(due, jobs), objective).prop_map(
            |(times, due, objective)| {
                Problem::new(Instance::new(&times).unwrap().with_due_dates(due).unwrap(), objective)
            },
        )
    })
}

pub fn problem_and_order(
    max_jobs: usize,
    max_machines: usize,
) -> impl Strategy<Value = (Problem, Vec<usize>)> {
    problem(max_jobs, max_machines).prop_flat_map(|problem| {
        let order = Just((0..problem.jobs()).collect::<Vec<_>>()).prop_shuffle();
        (Just(problem), order)
    })
}
