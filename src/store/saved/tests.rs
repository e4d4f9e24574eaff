use proptest::prelude::*;

use super::file::parse;
use super::*;
use crate::input::Origin;
use crate::search::{
    Algorithm, Change, Cooling, HYBRID_REVISION, Lookahead, Scales, Session, Settings, Weight,
};
use crate::shop::arbitrary::{builtin, problem};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Sa, Algorithm::Psa, Algorithm::Hybrid];

fn saved(session: &Session) -> String {
    let origin = Origin {
        arguments: "shop".into(),
        format: "test".into(),
        notes: Vec::new(),
        doubts: Vec::new(),
    };
    render(session.search().problem(), &origin, &session.checkpoint())
}

fn short_runs(algorithm: Algorithm) -> Settings {
    let cooling = Cooling::with_steps(100.0, 1.0, 900).unwrap();
    Settings { cooling, hybrid_steps: 4_000.try_into().ok(), ..Settings::new(algorithm) }
}

fn any_change() -> impl Strategy<Value = Change> {
    prop_oneof![
        prop::sample::select(&ALGORITHMS[..]).prop_map(Change::Algorithm),
        (0..40usize)
            .prop_map(|g| Change::Lookahead(Lookahead::fixed(g).unwrap_or(Lookahead::AUTO))),
        (0.9..0.999f64)
            .prop_map(|lambda| Change::Cooling(Cooling::with_lambda(70.0, 0.3, lambda).unwrap())),
        (1..9_000u64).prop_map(|steps| Change::HybridSteps(steps.try_into().ok())),
        (0.1..9.0).prop_map(Change::Heat),
        prop::option::of(1.0..30.0)
            .prop_map(|slope| Change::Rule(slope.map(|slope| Scales { slope, total_heat: 0.7 }))),
        (-0.5..1.0).prop_map(|weight| Change::Weight(Weight::new(weight))),
        Just(Change::StartFrom([].into())),
        any::<bool>().prop_map(Change::Hold),
        prop::sample::select(vec![
            Change::Reheat,
            Change::Restart,
            Change::Seed(5),
            Change::Temperature(3.0),
            Change::Lookahead(Lookahead::AUTO)
        ]),
    ]
}

fn play(session: &mut Session, script: &[(u64, Option<Change>)]) {
    for (steps, change) in script.iter().cloned() {
        session.advance(steps);
        match change {
            Some(Change::StartFrom(_)) => {
                let order = session.search().front().solutions()[0].order.clone();
                session.change(Change::StartFrom(order));
            }
            change => change.into_iter().for_each(|change| session.change(change)),
        }
    }
}

proptest! {
    #[test]
    fn a_resumed_run_and_a_replay_both_equal_the_unbroken_run(
        problem in problem(20, 6),
        algorithm in prop::sample::select(&ALGORITHMS[..]),
        script in prop::collection::vec((1..1500u64, prop::option::weighted(0.4, any_change())), 1..14),
        cut: prop::sample::Index,
    ) {
        let (before, after) = script.split_at(cut.index(script.len()));
        let settings = short_runs(algorithm);
        let mut unbroken = Session::new(&problem, settings);
        play(&mut unbroken, before);
        let run = parse(&saved(&unbroken), HYBRID_REVISION)?;
        prop_assert_eq!(&run.problem, &problem);
        let mut resumed = run.checkpoint.resume(&problem, settings.simd);
        play(&mut unbroken, after);
        play(&mut resumed, after);
        prop_assert_eq!(saved(&resumed), saved(&unbroken));

        let mut replayed = parse(&saved(&resumed), HYBRID_REVISION)?.checkpoint.replay(&problem, settings.simd);
        while replayed.is_replaying() {
            replayed.advance(77);
        }
        prop_assert_eq!(saved(&replayed), saved(&unbroken));
    }

    #[test]
    fn a_damaged_file_is_refused_or_still_runs(
        place: prop::sample::Index,
        replacement in "[0-9]{0,3}|9{19}|-1|NaN|inf|[\\[\\](),]",
        algorithm in prop::sample::select(&ALGORITHMS[..]),
    ) {
        let mut session = Session::new(&builtin(1), short_runs(algorithm));
        play(&mut session, &[(300, Some(Change::Heat(2.0))), (300, None)]);
        let mut text = saved(&session);
        let digits: Vec<_> = text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
        let at = *place.get(&digits);
        prop_assert!(parse(&text[..at], HYBRID_REVISION).is_err_and(|error| error.to_string().contains("damaged")));
        text.replace_range(at..=at, &replacement);
        if let Ok(run) = parse(&text, HYBRID_REVISION) {
            let mut session = run.checkpoint.resume(&run.problem, session.search().settings().simd);
            prop_assert!((0..9).all(|_| session.advance(900) > 0));
        }
    }
}

#[test]
fn a_revised_hybrid_goes_on_from_an_old_runs_front_and_says_so() {
    let text = include_str!("../../../tests/fixtures/0.1.0/steered-hybrid.ron");
    let SavedRun { problem, checkpoint, .. } = parse(text, u32::MAX).unwrap();
    assert!(checkpoint.hybrid_is_outdated && checkpoint.hybrid.is_none());
    assert_eq!((checkpoint.changes.len(), checkpoint.settings.seed), (13, 9));
    let simd = checkpoint.settings.simd;
    for mut session in
        [checkpoint.clone().resume(&problem, simd), checkpoint.clone().replay(&problem, simd)]
    {
        assert!(session.advance(100) > 0);
        let mut front = session.search().front().clone();
        front.merge(session.earlier());
        for solution in checkpoint.front.iter().chain(&checkpoint.earlier_front) {
            let point = [solution.objectives.makespan, solution.objectives.total];
            assert!(front.points().contains(&point) || front.beats(point));
        }
    }
    let walk = include_str!("../../../tests/fixtures/0.1.0/steered-psa.ron");
    assert!(!parse(walk, u32::MAX).unwrap().checkpoint.hybrid_is_outdated);
}
