use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use crate::eval::SimdLevel;
use crate::pareto::Archive;
use crate::search::{Algorithm, Change, Search, Settings, frame};
use crate::shop::arbitrary::{builtin, problem};
use crate::shop::{Instance, Objective, Problem};

fn settings(steps: u64) -> Settings {
    Settings { hybrid_steps: steps.try_into().ok(), ..Settings::new(Algorithm::Hybrid) }
}

fn finished(problem: &Problem, settings: Settings) -> Search {
    let mut search = Search::new(problem, settings, 0);
    search.advance(u64::MAX);
    search
}

fn enumerate(problem: &Problem, order: &mut [usize], fixed: usize, exact: &mut Archive<()>) {
    if fixed == order.len() {
        let objectives = problem.evaluate_jobs(order);
        exact.offer([objectives.makespan, objectives.total], || ());
    }
    for next in fixed..order.len() {
        order.swap(fixed, next);
        enumerate(problem, order, fixed + 1, exact);
        order.swap(fixed, next);
    }
}

#[test]
fn it_finds_the_exact_front_of_up_to_eight_jobs() {
    for seed in 0..48 {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let (jobs, machines) =
            (if seed < 16 { 1 + seed as usize / 2 } else { 8 }, random.random_range(2..=12));
        let times: Vec<Vec<u64>> = (0..jobs)
            .map(|_| (0..machines).map(|_| random.random_range(1..100)).collect())
            .collect();
        let due = times
            .iter()
            .map(|row| row.iter().sum::<u64>() * random.random_range(10..20) / 10)
            .collect();
        let objective = if seed % 2 == 0 { Objective::Tardiness } else { Objective::Flowtime };
        let problem =
            Problem::new(Instance::new(&times).unwrap().with_due_dates(due).unwrap(), objective);
        let mut exact = Archive::default();
        enumerate(&problem, &mut (0..jobs).collect::<Vec<_>>(), 0, &mut exact);
        assert_eq!(
            finished(&problem, Settings::new(Algorithm::Hybrid)).front().points(),
            exact.points(),
            "seed {seed}"
        );
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]
    #[test]
    fn slices_shared_rounds_and_simd_levels_all_give_one_result(
        problem in problem(40, 7),
        steps in prop_oneof![1..500u64, 500..40_000u64],
        slice in 1..900u64,
        simd in prop::sample::select(SimdLevel::available()),
    ) {
        let whole = finished(&problem, settings(steps));
        prop_assert!((steps..steps + 32).contains(&whole.stats().steps()));
        for solution in whole.front().solutions() {
            prop_assert_eq!(problem.evaluate(solution.order()), Ok(solution.objectives()));
        }
        let mut mixed = Search::new(&problem, Settings { simd, ..settings(steps) }, 0);
        while !mixed.run_is_over() {
            mixed.advance(slice);
            mixed.share_round(|tasks| tasks.iter_mut().rev().for_each(|task| while task.advance(slice) {}));
        }
        prop_assert_eq!((mixed.front(), mixed.stats(), mixed.order()), (whole.front(), whole.stats(), whole.order()));
        prop_assert_eq!(mixed.progress(), whole.progress());
    }
}

#[test]
fn the_unit_of_time_changes_nothing() {
    // A power of two scales floats exactly, so the two runs must agree step for step.
    let (small, scaled) =
        (builtin(41), |values: &[u64]| values.iter().map(|value| value * 64).collect::<Vec<_>>());
    let times: Vec<_> = small.instance().rows().map(scaled).collect();
    let large = Problem::new(
        Instance::new(&times).unwrap().with_due_dates(scaled(small.due())).unwrap(),
        Objective::Tardiness,
    );
    let [small, large] = [small, large].map(|problem| finished(&problem, settings(200_000)));
    assert!(
        small.front().solutions().iter().map(|s| s.order()).eq(large
            .front()
            .solutions()
            .iter()
            .map(|s| s.order()))
    );
}

#[test]
fn it_takes_over_a_front_improves_it_and_gives_the_walk_back_untouched() {
    let problem = builtin(41);
    let mut search =
        Search::new(&problem, Settings { algorithm: Algorithm::Psa, ..settings(300_000) }, 0);
    search.advance(5_000);
    let before = search.front().clone();
    search.change(Change::Algorithm(Algorithm::Hybrid));
    search.advance(u64::MAX);
    assert!(before.points().iter().all(|&point| search.front().beats(point)));
    assert!(
        frame(&problem).share(search.front().points())
            > 1.1 * frame(&problem).share(before.points())
    );
    search.change(Change::Algorithm(Algorithm::Sa));
    search.advance(u64::MAX);
    assert_eq!(
        search.fingerprint(),
        finished(&problem, Settings::new(Algorithm::Sa)).fingerprint()
    );
}
