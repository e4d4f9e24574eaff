//! Problems for tests.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Instance, MachineState, Objective, Problem, Setups, Units};

pub fn builtin(number: usize) -> Problem {
    Problem::new(Instance::taillard(number).unwrap(), Objective::Tardiness)
}

/// Problems with many zero times, at scales that need each lane width. Half are plain, and the rest
/// have release dates, weights, setups, and machines that are busy or down, in any combination.
pub fn line(max_jobs: usize, max_machines: usize) -> impl Strategy<Value = Problem> {
    let longest = prop::sample::select(vec![1u64, 99, 3_000, 100_000_000, 10_000_000_000]);
    (1..=max_jobs, 1..=max_machines, longest).prop_flat_map(|(jobs, machines, longest)| {
        let time = prop_oneof![1 => Just(0), 5 => 0..=longest];
        let due = prop_oneof![18 => 0..=longest * (jobs + machines) as u64 / 2, 1 => any::<u64>(), 1 => Just(Instance::NO_DUE_DATE)];
        let objective = prop::sample::select([&Objective::ALL[..], &[Objective::Tardiness]].concat());
        let extras = (prop_oneof![Just([false; 4]), any::<[bool; 4]>()], any::<u64>());
        (vec(vec(time, machines), jobs), vec(due, jobs), objective, extras).prop_map(
            move |(times, due, objective, (extras, seed))| {
                let instance = Instance::new(&times).unwrap().with_due_dates(due).unwrap();
                Problem::new(with_extras(instance, extras, longest, seed), objective)
            },
        )
    })
}

/// The same, and a third of them with stations: of identical machines or not, and passed by or not.
pub fn problem(max_jobs: usize, max_machines: usize) -> impl Strategy<Value = Problem> {
    (line(max_jobs, max_machines), 0..12u8, any::<u64>()).prop_map(|(problem, kind, seed)| {
        if kind > 3 { problem } else { with_stations(&problem, kind == 1, kind == 2, seed) }
    })
}

pub fn with_stations(problem: &Problem, has_own_times: bool, passes: bool, seed: u64) -> Problem {
    use rand::{RngExt, SeedableRng};
    let (line, mut random) = (problem.instance(), rand_pcg::Pcg64Mcg::seed_from_u64(seed));
    let counts = Vec::from_iter(
        (0..line.machines()).map(|_| [1, 1, 2, 2, 3, 4, 5, 7][random.random_range(0..8)]),
    );
    let mut shop = line.clone().with_stations(&counts).unwrap();
    if has_own_times {
        let mut times = shop.own_times();
        for time in times.iter_mut().flatten() {
            *time =
                time.map(|it| it * random.random_range(1..3)).filter(|_| random.random_bool(0.8));
        }
        shop = shop.with_own_times(&times).unwrap();
    }
    Problem::new(if passes { shop.passing_skipped().unwrap() } else { shop }, problem.objective())
}

/// Adds seeded release dates, weights, setups and an initial state, as `wanted` says, on the scale of `longest`.
pub fn with_extras(mut instance: Instance, wanted: [bool; 4], longest: u64, seed: u64) -> Instance {
    use rand::{RngExt, SeedableRng};
    let (jobs, mut random) = (instance.jobs(), rand_pcg::Pcg64Mcg::seed_from_u64(seed));
    let mut draw = |count: usize, most: u64| -> Vec<u64> {
        (0..count).map(|_| random.random_range(0..=most)).collect()
    };
    if wanted[0] {
        instance = instance.with_release_dates(draw(jobs, longest * jobs as u64 / 2)).unwrap();
    }
    if wanted[2] {
        let count = 1 + seed as usize % jobs;
        let tables = if seed.is_multiple_of(3) { 1 } else { instance.machines() };
        let tables: Vec<Vec<_>> =
            (0..tables).map(|_| (0..count).map(|_| draw(count, longest)).collect()).collect();
        let families =
            draw(jobs, count as u64 - 1).into_iter().map(|family| family as usize).collect();
        instance = instance.with_setups(Setups::new(families, &tables).unwrap()).unwrap();
    }
    if wanted[3] {
        let (machines, families) =
            (instance.machines(), instance.setups().map_or(0, Setups::family_count));
        let state =
            |(free, family): (u64, u64)| MachineState::new(free, (family as usize).checked_sub(1));
        let states = draw(machines, 3 * longest).into_iter().zip(draw(machines, families as u64));
        instance = instance.with_initial_state(states.map(state).collect()).unwrap();
    }
    if wanted[3] && !seed.is_multiple_of(5) {
        let horizon = longest * (jobs + instance.machines()) as u64;
        let mut windows = vec![Vec::new(); instance.machines()];
        for ((machine, start), length) in draw(4, windows.len() as u64 - 1)
            .into_iter()
            .zip(draw(4, horizon))
            .zip(draw(4, 2 * longest))
        {
            windows[machine as usize].push(start..start + length);
        }
        instance = instance.with_downtime(windows).unwrap();
    }
    if wanted[1] {
        let is_small = longest < 100;
        let units = Units::decimal(u32::from(is_small && seed.is_multiple_of(2)));
        instance = instance
            .with_decimal_weights(draw(jobs, if is_small { 100_000 } else { 9 }), units)
            .unwrap();
    }
    instance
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
