use proptest::prelude::*;

use super::stream::Stream;
use crate::eval::SimdLevel;
use crate::search::arbitrary::any_parts;
use crate::search::random::{generator, random_order};
use crate::search::*;
use crate::shop::arbitrary::{builtin, problem};
use crate::shop::{Instance, Objective, Objectives, Problem};
use crate::text::Word;

fn settings(algorithm: Algorithm, seed: u64, steps: u64) -> Settings {
    Settings {
        seed,
        cooling: Cooling::with_steps(100.0, 1.0, steps).unwrap(),
        ..Settings::new(algorithm)
    }
}

fn finished(problem: &Problem, settings: Settings) -> Search {
    let mut search = Search::new(problem, settings, 0);
    search.advance(u64::MAX);
    search
}

/// SA as the method states it, with none of the engine's shortcuts: the order after each step.
/// The moves, the starts and the falling curves have tests of their own.
fn textbook_sa(problem: &Problem, settings: &Settings) -> Vec<Vec<usize>> {
    let mut generator = generator(settings.seed, 0);
    let mut orders = vec![match settings.initial {
        Initial::Random => random_order(&mut generator, problem.jobs()),
        _ => Search::new(problem, *settings, 0).order().to_vec(),
    }];
    let mut stream = Stream::new(generator, problem.jobs(), settings.moves(), settings.simd);
    let (steps, tick) = (settings.cooling.steps(), problem.units().value(1));
    let plan = CoolingState::at(settings.cooling.t0(), settings.cooling_plan(), false);
    let (mut temperature, mut rate) = (plan.temperature, 0.5);
    let weights = Option::from(settings.rule).map(|Scales { slope, total_heat }| {
        let w = settings.weight.unwrap_or(Weight::covering(0)).get();
        let unit = tick / (1.0 - w + w * total_heat);
        [unit * (1.0 - w), unit * w / slope]
    });
    let cost = |order: &[usize]| {
        let Objectives { makespan, total } = problem.evaluate(order).unwrap();
        weights.map_or(0.0, |[a, b]| a * makespan as f64 + b * total as f64)
    };
    let memory = settings.memory_steps(problem);
    let (mut level, mut history) = (cost(&orders[0]), vec![cost(&orders[0]); memory as usize]);
    for step in 0..steps {
        let (moves, draws) = stream.peek(1);
        let (change, draw) = (moves[0], draws[0]);
        stream.consume(1);

        let (order, (from, to)) = (orders.last().unwrap().clone(), change.positions());
        let mut next = order.clone();
        if change.is_swap() {
            next.swap(from, to);
        } else {
            let job = next.remove(from);
            next.insert(to, job);
        }
        let [old, new] = [&order, &next].map(|order| problem.evaluate(order).unwrap());
        let (x, y) =
            (new.makespan as f64 - old.makespan as f64, new.total as f64 - old.total as f64);
        let delta = match weights {
            None if x >= 0.0 && y >= 0.0 => (x * tick).hypot(y * tick),
            None => 0.0,
            Some([a, b]) => a * x + b * y,
        };
        let remembered = &mut history[(step % memory) as usize];
        let is_accepted = delta <= 0.0
            || match settings.test {
                AcceptanceTest::Metropolis => draw < (-delta / temperature).exp(),
                AcceptanceTest::Threshold => delta < temperature,
                AcceptanceTest::Late => cost(&next) < *remembered,
                AcceptanceTest::Deluge => cost(&next) < level,
                AcceptanceTest::Descent => false,
            };
        orders.push(if is_accepted { next } else { order });

        let now = cost(orders.last().unwrap());
        (*remembered, level) = (remembered.min(now), level - (level - now) / memory as f64);
        let haste = 10_000.0 / steps as f64;
        rate += (f64::from(is_accepted) - rate) * haste / 500.0;
        temperature = plan.planned(step + 1).unwrap_or_else(|| {
            match rate > target_acceptance((step + 1) as f64 / steps as f64) {
                true => (temperature * (1.0 - 0.001 * haste)).max(settings.cooling.tk()),
                false => temperature / (1.0 - 0.001 * haste),
            }
        });
    }
    orders
}

/// The paper's rule, or the weighted one with a weight held or not.
fn any_rule() -> impl Strategy<Value = Option<Option<Weight>>> {
    prop::option::of(prop_oneof![Just(0.0), Just(1.0), -1.0..1.0].prop_map(Weight::new))
}

fn under(rule: Option<Option<Weight>>, problem: &Problem, settings: Settings) -> Settings {
    let Some(weight) = rule else { return settings };
    let weighted = settings.with_rule(Rule::Weighted, problem);
    Settings { weight, cooling: weighted.cooling.stretched(settings.cooling.steps()), ..weighted }
}

fn any_lookahead() -> impl Strategy<Value = Lookahead> {
    (0..=64usize).prop_map(|g| Lookahead::fixed(g).unwrap_or(Lookahead::AUTO))
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(1_500))]

    #[test]
    fn every_g_walks_the_textbook_trajectory_through_any_changes(
        problem in problem(25, 12),
        seed: u64,
        rule in any_rule(),
        parts in any_parts(),
        level in prop::sample::select(SimdLevel::available()),
        switches in prop::collection::vec((any::<bool>(), any_lookahead(), 1..60usize), 1..8),
    ) {
        let settings = under(rule, &problem, parts.on(settings(Algorithm::Psa, seed, 600)));
        let settings = Settings { simd: level, ..settings };
        let expected = textbook_sa(&problem, &settings);
        let mut search = Search::new(&problem, settings, 0);
        for &(sa, lookahead, batches) in switches.iter().cycle() {
            let algorithm = if sa { Algorithm::Sa } else { Algorithm::Psa };
            search.change(Change::Set(Settings { algorithm, lookahead, ..settings }));
            for _ in 0..batches {
                search.advance(1);
                prop_assert_eq!(search.order(), &expected[search.progress().step as usize]);
            }
            if search.run_is_over() {
                break;
            }
        }
        let sa = finished(&problem, Settings { algorithm: Algorithm::Sa, ..settings });
        prop_assert_eq!(search.stats().steps(), 600);
        prop_assert_eq!(search.stats().verdicts(), sa.stats().verdicts());
        prop_assert_eq!(search.fingerprint(), sa.fingerprint());
    }

    #[test]
    fn psa_covers_sa_and_knows_which_points_are_its_own(
        problem in problem(25, 12), seed: u64, lookahead in any_lookahead(), rule in any_rule(), parts in any_parts(),
    ) {
        let settings = under(rule, &problem, parts.on(settings(Algorithm::Sa, seed, 500)));
        let sa = finished(&problem, settings);
        let psa = finished(&problem, Settings { algorithm: Algorithm::Psa, lookahead, ..settings });
        for point in sa.front().points() {
            prop_assert!(psa.front().points().contains(point) || psa.front().beats(*point));
        }
        for (solution, point) in psa.front().solutions().iter().zip(psa.front().points()) {
            prop_assert_eq!(problem.evaluate(solution.order()), Ok(solution.objectives()));
            prop_assert_eq!(solution.by_lookahead, !sa.front().points().contains(point));
        }
    }
}

#[test]
fn a_seed_gives_the_result_that_it_always_gave() {
    let search = finished(&builtin(1), Settings::new(Algorithm::Psa));
    let (stats, front) = (search.stats(), search.front());
    insta::assert_snapshot!(format!(
        "{:?}\n{:?}\n{} accepted, {} evaluations",
        front.points(),
        search.order(),
        stats.accepted(),
        stats.evaluations()
    ));
}

#[test]
fn other_seeds_and_runs_take_other_trajectories() {
    let fingerprint = |seed, run| {
        let mut search = Search::new(&builtin(1), settings(Algorithm::Sa, seed, 100), run);
        search.advance(100);
        search.fingerprint()
    };
    assert_ne!(fingerprint(1, 1), fingerprint(2, 0));
    assert_ne!(fingerprint(1, 0), fingerprint(1, 1));
}

#[test]
fn the_batch_report_tells_what_the_batch_did() {
    check_batch_reports(Rule::Pareto, AcceptanceTest::Metropolis);
    AcceptanceTest::WORDS.iter().for_each(|&(_, test)| check_batch_reports(Rule::Weighted, test));
}

fn check_batch_reports(rule: Rule, test: AcceptanceTest) {
    let problem = builtin(11);
    let mut search = Search::new(
        &problem,
        Settings { test, ..Settings::new(Algorithm::Psa) }.with_rule(rule, &problem),
        0,
    );
    assert_eq!(search.last_batch(), None);
    for _ in 0..500 {
        let (order, before, known) =
            (search.order().to_vec(), search.progress(), search.front().clone());
        search.advance(1);
        let report = search.last_batch().unwrap();
        assert_eq!(report.before, before.current);
        let tested = report.lanes.iter().filter(|lane| lane.verdict.is_some()).count();
        assert_eq!(tested as u64, search.progress().step - before.step);
        for lane in &report.lanes {
            let mut neighbour = order.clone();
            lane.change.apply(&mut neighbour);
            assert_eq!(problem.evaluate(&neighbour), Ok(lane.objectives));
            assert_eq!(lane.job, order[lane.change.positions().0]);
            let Objectives { makespan, total } = lane.objectives;
            assert!(!(lane.entered_front && known.beats([makespan, total])));
            if let Some(verdict) = lane.verdict {
                let fails = match lane.bar {
                    Bar::Draw { draw, chance } => draw.unwrap() >= chance,
                    Bar::Allowance(most) => lane.delta.is_some_and(|delta| delta >= most.unwrap()),
                };
                assert_eq!(verdict == Verdict::Rejected, fails);
            }
        }
    }
}

#[test]
fn a_held_run_goes_on_and_its_trace_stays_bounded_and_complete() {
    let problem = builtin(1);
    let mut search = Search::new(&problem, settings(Algorithm::Psa, 1, 100), 0);
    let mut trace = Trace::new(&search, frame(&problem));
    search.change(Change::Hold(true));
    trace.follow(&mut search, 300_000);
    trace.sample(&search);
    assert_eq!(search.progress().temperature, 100.0);
    assert!(trace.samples.len() < 400);
    assert_eq!(trace.samples.iter().map(Sample::steps).sum::<u64>(), search.stats().steps());
    assert!(search.stats().steps() >= 300_000);
}

fn weighted(problem: &Problem) -> Settings {
    Settings::new(Algorithm::Psa).with_rule(Rule::Weighted, problem)
}

#[test]
fn a_move_that_changes_nothing_does_not_end_a_weighted_batch() {
    let problem = Problem::new(Instance::new(&[[4, 2]]).unwrap(), Objective::Flowtime);
    let settings = Settings { lookahead: Lookahead::fixed(10).unwrap(), ..weighted(&problem) };
    let stats = finished(&problem, settings).stats().clone();
    assert_eq!((stats.accepted(), 10 * stats.batches()), (stats.steps(), stats.steps()));
}

#[test]
fn the_weight_decides_where_on_the_front_a_run_ends() {
    let problem = builtin(45);
    let [makespan, middle, total] = [0.0, 0.5, 1.0].map(|weight| {
        finished(&problem, Settings { weight: Weight::new(weight), ..weighted(&problem) })
            .progress()
            .current
    });
    assert!(makespan.makespan < middle.makespan && middle.makespan < total.makespan);
    assert!(makespan.total > middle.total && middle.total > total.total);
}

#[test]
fn the_weighted_walk_is_the_same_in_any_unit_of_time() {
    let (minutes, times) =
        (builtin(15), |values: &[u64]| values.iter().map(|value| value * 100).collect::<Vec<_>>());
    let rows: Vec<_> = minutes.instance().rows().map(times).collect();
    let instance = Instance::new(&rows).unwrap().with_due_dates(times(minutes.due())).unwrap();
    let [small, large] = [minutes.clone(), Problem::new(instance, minutes.objective())]
        .map(|problem| finished(&problem, weighted(&problem)));
    assert_eq!(small.order(), large.order());
}

#[test]
fn a_switch_of_rule_counts_the_weights_anew() {
    let problem = builtin(1);
    let mut search = Search::new(&problem, Settings::new(Algorithm::Psa), 6);
    search.change(Change::Set(weighted(&problem)));
    for run in 0..3 {
        assert_eq!(search.progress().weight, Some(Weight::covering(run).get()));
        search.change(Change::Restart);
    }
}

#[test]
fn an_aimed_search_starts_from_the_order_and_never_from_a_worse_one() {
    let problem = builtin(45);
    let cooling = weighted(&problem).cooling.stretched(5_000);
    let mut search = Search::new(
        &problem,
        Settings { cooling, weight: Weight::new(1.0), ..weighted(&problem) },
        0,
    );
    let chosen: Vec<_> = (0..50).rev().collect();
    search.change(Change::StartFrom(chosen.clone().into()));
    assert_eq!(search.order(), chosen);
    let mut starts = vec![search.progress().current.total];
    for _ in 0..20 {
        search.advance(u64::MAX);
        search.change(Change::Restart);
        starts.push(search.progress().current.total);
    }
    assert!(starts.iter().rev().is_sorted() && starts[20] < starts[1], "{starts:?}");
    search.change(Change::Set(Settings { weight: None, ..*search.settings() }));
    search.change(Change::Restart);
    assert!(!search.progress().is_aimed && search.progress().current.total > starts[1]);
}

#[test]
fn adaptive_cooling_keeps_the_acceptance_rate_on_lams_target() {
    let targets = [0.0, 0.15, 0.5, 1.0].map(|done| (1e3 * target_acceptance(done)).round());
    assert_eq!(targets, [1_000.0, 440.0, 440.0, 1.0]);
    let problem = builtin(51);
    let settings = Settings { shape: CoolingShape::Adaptive, ..weighted(&problem) };
    let mut search = Search::new(&problem, settings.with_run_steps(100_000), 0);
    for fiftieth in 0..38 {
        let before = search.stats().clone();
        search.advance(2_000);
        let error = search.stats().since(&before).acceptance()
            - target_acceptance((f64::from(fiftieth) + 0.5) / 50.0);
        assert!(fiftieth < 7 || error.abs() < 0.06, "{error} in part {fiftieth}");
    }
}

#[test]
fn a_new_move_takes_over_at_the_very_next_step() {
    let problem = builtin(11);
    let mut search = Search::new(&problem, Settings::new(Algorithm::Psa), 0);
    search.advance(10);
    search.change(Change::Set(Settings { move_kind: MoveKind::Adjacent, ..*search.settings() }));
    search.advance(1);
    let mut moves =
        search.last_batch().unwrap().lanes.into_iter().map(|lane| lane.change.positions());
    assert!(moves.all(|(from, to)| to == from + 1));
}
