use std::mem::discriminant;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::beam::{Beam, BeamPlan};
use super::proof::Proof;
use super::{Method, Phase};
use crate::eval::SimdLevel;
use crate::eval::guides::Columns;
use crate::pareto::Archive;
use crate::search::{Algorithm, Change, Search, Session, Settings, frame};
use crate::shop::arbitrary::{builtin, line, problem};
use crate::shop::{Instance, Objective, Problem, Schedule, Setups};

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
        steps in prop_oneof![1..500u64, 500..40_000u64, 100_000..300_000u64],
        slice in 1..900u64,
        simd in prop::sample::select(SimdLevel::available()),
    ) {
        let whole = finished(&problem, settings(steps));
        prop_assert!(whole.stats().steps() < steps + 32);
        prop_assert!(whole.stats().steps() >= steps || whole.front().is_proven());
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

proptest! {
    #[test]
    fn a_proof_from_any_known_points_gives_the_front_of_brute_force(problem in line(7, 5), known in 0..4usize) {
        let mut exact = Archive::default();
        enumerate(&problem, &mut (0..problem.jobs()).collect::<Vec<_>>(), 0, &mut exact);
        // With few of the points known, the bounds and the dominance must find the rest.
        let known: Vec<_> = exact.points().iter().copied().skip(1).step_by(2).take(known).collect();
        let (mut proof, mut found) = (Proof::new(&problem, &known), Archive::default());
        while !proof.is_complete() {
            proof.advance(&problem);
        }
        let values = proof.orders(&problem).map(|order| problem.evaluate(&order).unwrap());
        values.map(|values| [values.makespan, values.total]).chain(known).for_each(|point| _ = found.offer(point, || ()));
        prop_assert_eq!(found.points(), exact.points());
        let search = finished(&problem, Settings::new(Algorithm::Hybrid));
        prop_assert!(search.front().is_proven());
        prop_assert_eq!(search.front().points(), exact.points());
    }
}

fn first_jobs(number: usize, jobs: usize) -> Problem {
    let times: Vec<_> = builtin(number).instance().rows().take(jobs).map(<[_]>::to_vec).collect();
    Problem::new(Instance::new(&times).unwrap(), Objective::Flowtime)
}

#[test]
fn twelve_jobs_on_ten_machines_are_proved_early_and_too_few_steps_prove_nothing() {
    let problem = first_jobs(11, 12);
    let search = finished(&problem, Settings::new(Algorithm::Hybrid));
    assert!(search.front().is_proven() && search.stats().steps() < search.planned_steps() / 4);
    assert!(!finished(&problem, settings(20_000)).front().is_proven());
}

#[test]
fn a_run_resumes_exactly_from_the_middle_of_each_method() {
    let mut seen = std::collections::HashSet::new();
    for (problem, steps) in [(builtin(51), 400_000), (first_jobs(11, 9), 3_000_000)] {
        let (whole, mut session) =
            (finished(&problem, settings(steps)), Session::new(&problem, settings(steps)));
        while !session.search().run_is_over() {
            session.advance(steps / 300);
            let checkpoint = session.checkpoint();
            let state = checkpoint.hybrid.as_ref().unwrap();
            seen.extend(Some(&state.bursts[state.active]).filter(|burst| !burst.is_over()).map(
                |burst| match &burst.method {
                    Method::Grow(growth, _) => Err(discriminant(growth)),
                    method => Ok(discriminant(method)),
                },
            ));
            assert_eq!(checkpoint.flaw(&problem), None);
            session = checkpoint.resume(&problem, SimdLevel::best());
        }
        assert_eq!(
            (session.search().front(), session.search().stats().steps()),
            (whole.front(), whole.stats().steps())
        );
    }
    assert_eq!(seen.len(), 5);
}

#[test]
fn beams_alone_come_close_to_both_ends() {
    let problem = Problem::new(Instance::taillard(41).unwrap(), Objective::Flowtime);
    let columns = Columns::new(&problem, SimdLevel::best());
    let [makespan, total] = [(0.05, Some(3_200)), (1.0, None)].map(|(idle, to_beat)| {
        let mut beam = Beam::new(BeamPlan { width: 500, idle, lean: 0.0, to_beat }, &columns);
        while !beam.is_over(&columns) {
            beam.advance(&columns);
        }
        beam.orders(&columns)
            .iter()
            .map(|order| problem.evaluate(order).unwrap())
            .collect::<Vec<_>>()
    });
    // Within 1.5% of the best known: 2,991 and 87,114.
    assert!(
        makespan[0].makespan < 3_036 && total.iter().any(|values| values.total < 88_420),
        "{makespan:?} {total:?}"
    );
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
    search.change(Change::Set(settings(300_000)));
    search.advance(u64::MAX);
    assert!(before.points().iter().all(|&point| search.front().beats(point)));
    assert!(
        frame(&problem).share(search.front().points())
            > 1.1 * frame(&problem).share(before.points())
    );
    search.change(Change::Set(Settings::new(Algorithm::Sa)));
    search.advance(u64::MAX);
    assert_eq!(
        search.fingerprint(),
        finished(&problem, Settings::new(Algorithm::Sa)).fingerprint()
    );
}

#[test]
fn a_long_construction_pauses_seldom_and_where_a_replay_can_find_it() {
    let times: Vec<_> = (0..1_000).map(|job| vec![job * 37 % 101, job * 53 % 97]).collect();
    let problem = Problem::new(Instance::new(&times).unwrap(), Objective::Flowtime);
    let pauses = |slice| {
        let (mut search, mut steps) = (Search::new(&problem, settings(80_000), 0), Vec::new());
        while search.progress().phase == Some(Phase::Construct) {
            steps.push(search.stats().steps());
            search.advance(slice);
        }
        steps
    };
    let finest = pauses(1);
    assert!((100..200).contains(&finest.len()), "{}", finest.len());
    assert!(pauses(333).iter().all(|step| finest.contains(step)));
}

#[test]
fn on_one_machine_it_leaves_no_more_jobs_late_than_any_order_does() {
    for seed in 0..20 {
        let mut random = Pcg64Mcg::seed_from_u64(seed);
        let mut jobs = Vec::from_iter(
            (0..150).map(|_| (random.random_range(0..4_000), [random.random_range(1..100)])),
        );
        let (due, times): (Vec<_>, Vec<_>) = jobs.iter().copied().unzip();
        // The least time in which so many jobs are all on time, after Lawler and Moore.
        let mut least = vec![0];
        jobs.sort_unstable();
        for (due, [time]) in jobs {
            least.push(u64::MAX);
            for count in (1..least.len()).rev() {
                let end = Some(least[count - 1].saturating_add(time)).filter(|&end| end <= due);
                least[count] = least[count].min(end.unwrap_or(u64::MAX));
            }
        }
        let problem = Problem::new(
            Instance::new(&times).unwrap().with_due_dates(due).unwrap(),
            Objective::LateJobs,
        );
        let late = least.iter().filter(|&&time| time == u64::MAX).count() as u64;
        assert_eq!(finished(&problem, settings(1)).front().points()[0][1], late);
    }
}

#[test]
fn changeovers_that_hide_behind_a_slow_oven_are_spared() {
    let times = Vec::from_iter((0..40).map(|_| [5, 60]));
    let booth = Vec::from_iter(
        (0..4).map(|from| Vec::from_iter((0..4).map(|to| 20 * u64::from(from != to)))),
    );
    let setups =
        Setups::new((0..40).map(|job| job % 4).collect(), &[booth, vec![vec![0; 4]; 4]]).unwrap();
    // The first eight are urgent, so they cannot wait for the rest of their colours.
    for (urgent, least) in [(0, 60), (8, 120)] {
        let due = (0..40).map(|job| if job < urgent { 485 } else { 9_000 }).collect();
        let instance =
            Instance::new(&times).unwrap().with_due_dates(due).unwrap().with_setups(setups.clone());
        let problem = Problem::new(instance.unwrap(), Objective::Tardiness);
        let search = finished(&problem, settings(1_500_000));
        assert_eq!(search.front().points(), [[2_405, 0]]);
        assert_eq!(
            Schedule::new(problem.instance(), search.front().solutions()[0].order())
                .changeover_time(),
            least
        );
    }
}

proptest! {
    #[test]
    fn before_its_first_step_some_point_is_as_good_as_the_files_order(problem in problem(30, 5)) {
        let (search, own) = (Search::new(&problem, settings(1), 0), problem.file_order());
        prop_assert!(search.front().points().iter().any(|point| point[0] <= own.makespan && point[1] <= own.total));
    }
}
