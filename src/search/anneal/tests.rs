use proptest::prelude::*;

use super::stream::Stream;
use crate::eval::SimdLevel;
use crate::search::random::{generator, random_order};
use crate::search::*;
use crate::shop::arbitrary::{builtin, problem};
use crate::shop::{Instance, Objective, Objectives, Problem};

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
fn textbook_sa(problem: &Problem, settings: &Settings) -> Vec<Vec<usize>> {
    let mut generator = generator(settings.seed, 0);
    let mut orders = vec![random_order(&mut generator, problem.jobs())];
    let (mut stream, mut temperature) =
        (Stream::new(generator, problem.jobs(), settings.moves()), settings.cooling.t0());
    for _ in 0..settings.cooling.steps() {
        let (moves, draws) = stream.peek(1);
        let ((from, to), draw) = (moves[0].positions(), draws[0]);
        stream.consume(1);
        let order = orders.last().unwrap().clone();
        let mut next = order.clone();
        let job = next.remove(from);
        next.insert(to, job);
        let [old, new] = [&order, &next].map(|order| problem.evaluate(order).unwrap());
        let (x, y) =
            (new.makespan as f64 - old.makespan as f64, new.total as f64 - old.total as f64);
        let (x, y) = (x * problem.units().value(1), y * problem.units().value(1));
        let delta = match settings.rule {
            ScaledRule::Pareto if x >= 0.0 && y >= 0.0 => x.hypot(y),
            ScaledRule::Pareto => 0.0,
            ScaledRule::Weighted(Scales { slope, total_heat }) => {
                let w = settings.weight.unwrap_or(Weight::covering(0)).get();
                ((1.0 - w) * x + w * y / slope) / (1.0 - w + w * total_heat)
            }
        };
        orders.push(if draw < (-delta / temperature).exp() { next } else { order });
        temperature *= settings.cooling.lambda();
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
    #[test]
    fn every_g_walks_the_textbook_trajectory_through_any_changes(
        problem in problem(25, 12),
        seed: u64,
        rule in any_rule(),
        level in prop::sample::select(SimdLevel::available()),
        switches in prop::collection::vec((any::<bool>(), any_lookahead(), 1..60usize), 1..8),
    ) {
        let settings = under(rule, &problem, settings(Algorithm::Psa, seed, 600));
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
        problem in problem(25, 12), seed: u64, lookahead in any_lookahead(), rule in any_rule(),
    ) {
        let settings = under(rule, &problem, settings(Algorithm::Sa, seed, 500));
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
    [Rule::Pareto, Rule::Weighted].into_iter().for_each(check_batch_reports);
}

fn check_batch_reports(rule: Rule) {
    let problem = builtin(11);
    let mut search =
        Search::new(&problem, Settings::new(Algorithm::Psa).with_rule(rule, &problem), 0);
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
    assert!(trace.samples.len() < 400 && trace.growth.len() < 400);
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
