use proptest::prelude::*;

use super::file::parse;
use super::*;
use crate::input::Origin;
use crate::search::arbitrary::{Parts, any_parts};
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

/// A change to make, given the search as it then stands.
#[derive(Clone, Debug)]
enum Act {
    Plain(Change),
    /// Takes one setting from these, by its place in `play`.
    Take(usize, Settings),
    Parts(Parts),
    Aim,
    StartAtBest,
}

fn any_settings() -> impl Strategy<Value = Settings> {
    let parts = (
        prop::sample::select(&ALGORITHMS[..]),
        0..40usize,
        0.9..0.999f64,
        1..9_000u64,
        prop::option::of(1.0..30.0),
        -0.5..1.0,
    );
    parts.prop_map(|(algorithm, g, lambda, steps, slope, weight)| Settings {
        lookahead: Lookahead::fixed(g).unwrap_or(Lookahead::AUTO),
        cooling: Cooling::with_lambda(70.0, 0.3, lambda).unwrap(),
        hybrid_steps: steps.try_into().ok(),
        rule: slope.map(|slope| Scales { slope, total_heat: 0.7 }).into(),
        weight: Weight::new(weight),
        seed: steps % 2,
        ..Settings::new(algorithm)
    })
}

fn any_act() -> impl Strategy<Value = Act> {
    let plain = vec![
        Change::Reheat,
        Change::Restart,
        Change::Initial(None),
        Change::Temperature(3.0),
        Change::Hold(true),
        Change::Hold(false),
    ];
    prop_oneof![
        6 => (0..8usize, any_settings()).prop_map(|(which, settings)| Act::Take(which, settings)),
        1 => (0.1..9.0).prop_map(|factor| Act::Plain(Change::Heat(factor))),
        4 => any_parts().prop_map(Act::Parts),
        1 => Just(Act::Aim),
        1 => Just(Act::StartAtBest),
        2 => prop::sample::select(plain).prop_map(Act::Plain),
    ]
}

fn play(session: &mut Session, script: &[(u64, Option<Act>)]) {
    for (steps, act) in script.iter().cloned() {
        session.advance(steps);
        let now = *session.search().settings();
        session.change(match act {
            None => continue,
            Some(Act::Plain(change)) => change,
            Some(Act::Parts(parts)) => Change::Set(parts.on(now)),
            Some(Act::StartAtBest) => {
                Change::Initial(Some(session.search().front().solutions()[0].order.clone()))
            }
            Some(Act::Aim) => {
                Change::StartFrom(session.search().front().solutions()[0].order.clone())
            }
            Some(Act::Take(which, new)) => Change::Set(match which {
                0 => Settings { algorithm: new.algorithm, ..now },
                1 => Settings { lookahead: new.lookahead, ..now },
                2 => Settings { cooling: new.cooling, ..now },
                3 => Settings { hybrid_steps: new.hybrid_steps, ..now },
                4 => Settings { rule: new.rule, ..now },
                5 => Settings { weight: new.weight, ..now },
                6 => Settings { seed: now.seed, ..new },
                _ => new,
            }),
        });
    }
}

proptest! {
    #[test]
    fn a_resumed_run_and_a_replay_both_equal_the_unbroken_run(
        problem in problem(20, 6),
        algorithm in prop::sample::select(&ALGORITHMS[..]),
        script in prop::collection::vec((1..1500u64, prop::option::weighted(0.4, any_act())), 1..14),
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
        parts in any_parts(),
    ) {
        let rule = Some(Scales { slope: 9.0, total_heat: 0.7 }).into();
        let mut session = Session::new(&builtin(1), parts.on(Settings { rule, ..short_runs(algorithm) }));
        play(&mut session, &[(300, Some(Act::Plain(Change::Heat(2.0)))), (300, None)]);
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

#[test]
fn a_run_resumed_within_a_beam_returns_while_it_works_its_way_back() {
    let settings =
        Settings { hybrid_steps: 30_000_000.try_into().ok(), ..Settings::new(Algorithm::Hybrid) };
    let mut unbroken = Session::new(&crate::shop::arbitrary::builtin(51), settings);
    unbroken.advance(3_000_000);
    let checkpoint = unbroken.checkpoint();
    let mut resumed = checkpoint.resume(unbroken.search().problem(), settings.simd);
    let idle_calls =
        std::iter::repeat_with(|| resumed.advance(1)).take_while(|&steps| steps == 0).count();
    unbroken.advance(1);
    assert!(idle_calls > 0);
    assert_eq!(resumed.checkpoint(), unbroken.checkpoint());
}
