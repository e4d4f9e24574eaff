use proptest::prelude::*;

use super::*;
use crate::shop::arbitrary::problem_and_order;
use crate::shop::{Instance, Move, Objective, Objectives, Problem, Setups};

/// The textbook table, in integers too wide to overflow, with a row of machines for each station. It
/// shares no code with the kernels.
fn naive(problem: &Problem, order: &[usize]) -> Objectives {
    let (shop, objective) = (problem.instance(), problem.objective());
    let work = |resource: usize, start: i128, time: u64| {
        let (mut now, mut left) = (start, i128::from(time));
        for window in shop.downtime(resource) {
            let done = (i128::from(window.start) - now).clamp(0, left);
            left -= done;
            now = if left > 0 { (now + done).max(window.end.into()) } else { now + done };
        }
        now + left
    };
    let mut ends = Vec::from_iter(
        (0..shop.jobs()).map(|job| shop.release_dates().map_or(0, |dates| i128::from(dates[job]))),
    );
    let (mut queue, mut turns, mut has_begun) =
        (order.to_vec(), vec![0; shop.jobs()], vec![false; shop.jobs()]);
    for k in 0..shop.machines() {
        let state = |resource| {
            (
                resource,
                i128::from(shop.initial_state(resource).free_from),
                shop.initial_state(resource).family,
            )
        };
        let mut machines = Vec::from_iter(shop.resources_of(k).map(state));
        for (place, &job) in queue.iter().enumerate() {
            let family = shop.setups().map(|setups| setups.families()[job]);
            let offer =
                |(index, &(resource, free, last)): (usize, &(usize, i128, Option<usize>))| {
                    let setup = last
                        .zip(family)
                        .map_or(0, |(last, own)| shop.setups().unwrap().row(resource, last)[own]);
                    let end = work(
                        resource,
                        work(resource, free, setup).max(ends[job]),
                        shop.time_on(job, resource)?,
                    );
                    Some((
                        end,
                        if shop.has_interchangeable_machines() { free } else { setup.into() },
                        index,
                    ))
                };
            if !shop.passes(job, k) {
                let (end, _, index) = machines.iter().enumerate().filter_map(offer).min().unwrap();
                (machines[index].1, machines[index].2, ends[job], turns[job], has_begun[job]) =
                    (end, family, end, end, true);
            } else if !has_begun[job] {
                turns[job] = queue[..=place].iter().map(|&other| turns[other]).max().unwrap();
            }
        }
        queue.sort_by_key(|&job| turns[job]);
    }
    let weights = shop.weights().filter(|_| objective.is_weighted());
    let cost = |&job: &usize| {
        let late = (ends[job] - i128::from(problem.due()[job])).max(0);
        let late = if objective.counts_jobs() {
            late.signum() * i128::from(shop.ticks_per_unit())
        } else {
            late
        };
        weights.map_or(late, |weights| {
            late * i128::from(weights[job]) / i128::from(shop.weight_scale())
        })
    };
    let (makespan, total) = (*ends.iter().max().unwrap(), order.iter().map(cost).sum::<i128>());
    Objectives { makespan: makespan.try_into().unwrap(), total: total.try_into().unwrap() }
}

/// Checks all three kernels at every level. Each batch's first move is applied before the next.
fn assert_exact(problem: &Problem, start: &[usize], batches: &[Vec<Move>]) {
    for level in SimdLevel::available() {
        let mut evaluator = Evaluator::new(problem, level);
        assert_eq!(evaluator.set_order(start), Ok(naive(problem, start)));
        for moves in batches {
            let mut orders = vec![evaluator.order().to_vec(); moves.len()];
            moves.iter().zip(&mut orders).for_each(|(change, order)| change.apply(order));
            let expected: Vec<_> = orders.iter().map(|order| naive(problem, order)).collect();
            let mut results = vec![Objectives::default(); moves.len()];
            evaluator.neighbours(moves, &mut results);
            assert_eq!(results, expected, "masked kernel, {level}");
            assert_eq!(evaluator.orders(&orders), expected, "transposing kernel, {level}");
            let scalar: Vec<_> = moves.iter().map(|&change| evaluator.neighbour(change)).collect();
            assert_eq!(scalar, expected, "scalar kernel");
            evaluator.apply(moves[0]);
        }
    }
}

fn spread_moves(jobs: usize, count: usize) -> Vec<Move> {
    (0..count).map(|lane| Move::insert(lane * 7 % jobs, (lane * 31 + 5) % jobs)).collect()
}

proptest! {
    #[test]
    fn every_level_equals_the_naive_evaluator(
        (problem, order) in prop_oneof![problem_and_order(3, 3), problem_and_order(45, 34)],
        batches in prop::collection::vec(
            (any::<u16>(), prop_oneof![1..=9usize, 1..=64usize].prop_flat_map(|g| {
                prop::collection::vec(any::<(u16, u16, bool)>(), g)
            })),
            1..5,
        ),
    ) {
        let jobs = problem.jobs();
        let batches: Vec<Vec<Move>> = batches.iter().map(|(floor, moves)| {
            // Half the batches keep to the later positions, so that the prefix is reused.
            let floor = usize::from(*floor) % (2 * jobs);
            let floor = if floor < jobs { floor } else { 0 };
            let position = |raw: u16| floor + usize::from(raw) % (jobs - floor);
            moves.iter().map(|&(a, b, swap)| {
                if swap { Move::swap(position(a), position(b)) } else { Move::insert(position(a), position(b)) }
            }).collect()
        }).collect();
        assert_exact(&problem, &order, &batches);
    }
}

#[test]
fn values_on_either_side_of_each_lane_limit_are_exact() {
    let sse_lanes = |bound: u64| {
        // With 600 jobs the sums pass the lane's range many times over.
        let jobs = 600;
        let time = bound / (jobs + 1);
        let mut times = vec![[time, 0]; jobs as usize];
        times[0][1] = bound - time * (jobs + 1);
        let instance = Instance::new(&times).unwrap();
        let due =
            (0..jobs).map(|job| [0, bound / 2, bound + 1, u64::MAX][job as usize % 4]).collect();
        assert!(instance.makespan_bound().abs_diff(bound) <= jobs);
        let problem = Problem::new(instance.with_due_dates(due).unwrap(), Objective::Tardiness);
        let order: Vec<_> = (0..problem.jobs()).collect();
        assert_exact(&problem, &order, &[spread_moves(600, 8), spread_moves(600, 37)]);
        Evaluator::new(&problem, SimdLevel::available()[1]).lanes()
    };
    let bounds =
        [0xFFFF - 600, 0xFFFF + 600, 0xFFFF_FFFF - 600, 0xFFFF_FFFF + 600, (1 << 53) / 601];
    assert_eq!(bounds.map(sse_lanes), [8, 4, 4, 2, 2]);
}

#[test]
fn the_lanes_widen_exactly_where_the_bound_passes_them() {
    for (limit, lanes) in [(0xFFFF, 8), (0xFFFF_FFFF, 4)] {
        for (bound, lanes) in [(limit, lanes), (limit + 1, lanes / 2)] {
            let mut times = vec![[bound / 4]; 3];
            times.push([bound % 4]);
            let instance = Instance::new(&times).unwrap().with_due_dates(vec![1; 4]).unwrap();
            let problem = Problem::new(instance, Objective::Tardiness);
            assert_eq!(problem.instance().makespan_bound(), bound);
            assert_eq!(Evaluator::new(&problem, SimdLevel::available()[1]).lanes(), lanes);
            assert_exact(&problem, &[0, 1, 2, 3], &[spread_moves(4, 16)]);
        }
    }
}

#[test]
fn release_dates_setups_and_weights_are_exact_at_each_lane_limit() {
    for (limit, lanes) in [(0xFFFF, 8), (0xFFFF_FFFF, 4)] {
        for (bound, lanes) in [(limit, lanes), (limit + 1, lanes / 2)] {
            for (has_release_dates, has_setups) in
                [(false, false), (true, false), (false, true), (true, true)]
            {
                // Each order ends within a job and a setup of the bound.
                let setup = if has_setups { bound / 80 } else { 0 };
                let release = if has_release_dates { bound / 3 } else { 0 };
                let work = bound - release - 40 * setup;
                let times = vec![[work / 41]; 40];
                let spare = work - 41 * (work / 41);
                let mut instance = Instance::new(&times)
                    .unwrap()
                    .with_due_dates(vec![1; 40])
                    .unwrap()
                    .with_release_dates(vec![release + spare; 40])
                    .unwrap()
                    .with_weights((1..=40).map(|job| job * 997).collect())
                    .unwrap();
                if has_setups {
                    let setups =
                        Setups::new((0..40).map(|job| job % 2).collect(), &[[[setup; 2]; 2]])
                            .unwrap();
                    instance = instance.with_setups(setups).unwrap();
                }
                assert_eq!(instance.makespan_bound(), bound);
                let problem = Problem::new(instance, Objective::WeightedTardiness);
                assert_eq!(Evaluator::new(&problem, SimdLevel::available()[1]).lanes(), lanes);
                assert_exact(&problem, &(0..40).collect::<Vec<_>>(), &[spread_moves(40, 37)]);
            }
        }
    }
}

#[test]
fn a_single_job_and_a_shop_of_zeros_are_exact() {
    for times in [vec![vec![7]], vec![vec![0; 23]; 9], vec![(0..1000).collect()]] {
        let problem = Problem::new(Instance::new(&times).unwrap(), Objective::Flowtime);
        let order: Vec<_> = (0..times.len()).collect();
        assert_exact(&problem, &order, &[spread_moves(times.len(), 64)]);
    }
}

#[test]
fn a_common_factor_does_not_widen_the_lanes() {
    let instance = Instance::new(&[[3_600, 72_000], [36_000, 0], [7_200, 10_800]]).unwrap();
    let problem = Problem::new(
        instance.with_due_dates(vec![1_800, 90_000, 0]).unwrap(),
        Objective::Tardiness,
    );
    assert_eq!(Evaluator::new(&problem, SimdLevel::available()[1]).lanes(), 8);
    assert_exact(&problem, &[0, 1, 2], &[spread_moves(3, 16)]);
}

#[test]
fn a_long_order_on_several_blocks_of_machines_is_exact() {
    // 500 jobs on 20 machines, and those of its jobs that end just beside a stretch.
    let shop = Instance::taillard(111).unwrap();
    for jobs in [120, 127, 128, 129, 500] {
        let times: Vec<_> = shop.rows().take(jobs).collect();
        let problem = Problem::new(Instance::new(&times).unwrap(), Objective::Flowtime);
        let order: Vec<_> = (0..jobs).rev().collect();
        assert_exact(&problem, &order, &[spread_moves(jobs, 8), spread_moves(jobs, 37)]);
    }
}

#[test]
fn stations_are_exact_with_any_number_of_pages_of_jobs_and_at_each_width() {
    for (jobs, scale) in
        [(64, 1), (65, 1), (190, 1), (256, 1), (300, 1), (513, 1), (70, 1_000), (70, 100_000_000)]
    {
        let time = |job: u64, machine: u64| scale * ((job * 37 + machine * 11) % 23) + job % 2;
        let times =
            Vec::from_iter((0..jobs).map(|job| [0, 1, 2].map(|machine| time(job, machine))));
        let instance = Instance::new(&times)
            .unwrap()
            .with_due_dates((0..jobs).map(|job| 3 * scale * job).collect());
        let problem = Problem::new(
            instance.unwrap().with_stations(&[3, 1, 6]).unwrap(),
            Objective::Tardiness,
        );
        assert_exact(
            &problem,
            &Vec::from_iter(0..problem.jobs()),
            &[spread_moves(problem.jobs(), 37)],
        );
    }
}
