//! The advice, on runs that are known to be hot, cold or well tuned.

use std::mem::discriminant;

use super::harness::Bench;
use crate::input::read_instance;
use crate::shop::arbitrary::builtin;
use crate::shop::{Instance, Objective, Problem};
use crate::tui::model::Advice;

/// Several sizes, both objectives, and times in hours and in seconds.
fn shops() -> Vec<Problem> {
    let joinery =
        read_instance(concat!(env!("CARGO_MANIFEST_DIR"), "/assets/joinery.ron")).unwrap();
    let seconds: Vec<Vec<u64>> = builtin(12)
        .instance()
        .rows()
        .map(|row| row.iter().map(|time| time * 60).collect())
        .collect();
    let own = [joinery.into_instance(), Instance::new(&seconds).unwrap()]
        .map(|instance| Problem::new(instance, Objective::Tardiness));
    [2, 22, 32, 52, 62].map(builtin).into_iter().chain(own).collect()
}

/// The weighted rule, with its own t0 and tk multiplied by these.
fn weighted(problem: Problem, factors: [f64; 2]) -> Bench {
    let mut bench = Bench::new(problem);
    let cooling = bench.press("u").app.controls.settings.cooling;
    bench.press(&format!(":t0 {} tk {}\n", cooling.t0() * factors[0], cooling.tk() * factors[1]));
    bench
}

/// What is advised after 15 s. From the moment that it first appeared, it must have stayed.
fn settled(bench: &mut Bench) -> Option<Advice> {
    let mut seen: Vec<_> =
        (0..60).map(|_| bench.wait_millis(250).app.advice.as_ref().map(discriminant)).collect();
    seen.dedup();
    let (name, advice) = (bench.app.problem.instance().name(), bench.app.advice);
    assert!(
        seen.iter().skip_while(|advice| advice.is_none()).count() <= 1,
        "{name}: {seen:?} flickers, ending on {advice:?}"
    );
    advice
}

#[test]
fn a_calibrated_run_gets_none() {
    for problem in shops() {
        assert_eq!(
            settled(&mut weighted(problem.clone(), [1.0; 2])),
            None,
            "{}",
            problem.instance().name()
        );
    }
}

#[test]
fn a_hot_or_cold_run_is_told_so_and_the_key_cures_it() {
    for (problem, (factor, words)) in shops().into_iter().flat_map(|shop| {
        [(30.0, "Too hot: even at tk"), (0.03, "Too cold: even at t0")]
            .map(|case| (shop.clone(), case))
    }) {
        let mut bench = weighted(problem, [factor; 2]);
        settled(&mut bench);
        for view in ["1", "5"] {
            let screen = bench.press(view).screen();
            assert!(screen.contains(words) && screen.contains("c calibrates"), "{screen}");
        }
        bench.press("c").wait(6);
        assert_eq!(bench.app.advice, None, "{}", bench.screen());
    }
}

#[test]
fn other_parts_are_not_told_that_their_own_calibration_is_off_but_are_told_of_a_wrong_one() {
    let parts = [
        "cooling linear",
        "cooling constant",
        "move adjacent",
        "move near",
        "move swap",
        "accept threshold",
    ];
    let mut wrong = Vec::new();
    for (part, number) in parts.into_iter().flat_map(|part| [(part, 12), (part, 42), (part, 62)]) {
        for factor in [1.0, 60.0, 0.02] {
            let mut bench = Bench::new(builtin(number));
            let cooling = bench.press(&format!("u:{part}\n")).app.controls.settings.cooling;
            bench.press(&format!(":t0 {} tk {}\nR", cooling.t0() * factor, cooling.tk() * factor));
            let advice = bench.wait(6).app.advice;
            let told = (
                matches!(advice, Some(Advice::TooHot(_))),
                matches!(advice, Some(Advice::TooCold(_))),
            );
            wrong.extend(
                (told != (factor > 1.0, factor < 1.0)).then_some((part, number, factor, advice)),
            );
        }
    }
    assert_eq!(wrong, []);
}

#[test]
fn a_test_without_a_temperature_gets_no_advice_on_one() {
    let advice = settled(weighted(builtin(12), [100.0; 2]).press(":accept descent\nr"));
    assert!(matches!(advice, Some(Advice::Frozen(_))), "{advice:?}");
    let mut bench = weighted(builtin(12), [100.0; 2]);
    assert_eq!(settled(bench.press(":accept late\nR")), None);
    assert!(bench.press("T").screen().contains("This test has no temperature"));
}

#[test]
fn a_run_that_is_too_short_or_mostly_frozen_is_told_so() {
    for number in [12, 52] {
        let short = settled(weighted(builtin(number), [1.0; 2]).press("llllll"));
        assert!(matches!(short, Some(Advice::TooFast(sweeps)) if sweeps < 2.0), "{short:?}");
        let frozen = settled(weighted(builtin(number), [1.0, 1e-9]).press("r"));
        assert!(matches!(frozen, Some(Advice::Frozen(0.75..))), "{frozen:?}");
    }
}

#[test]
fn a_poor_g_is_named_with_a_better_one() {
    let small = settled(weighted(builtin(52), [1.0; 2]).press(":g 2\n"));
    assert!(matches!(small, Some(Advice::SmallG(0.8.., (16.., _)))), "{small:?}");
    let large = settled(Bench::new(builtin(52)).press(":g 64\n"));
    assert!(matches!(large, Some(Advice::LargeG(0.9.., (..=8, _)))), "{large:?}");
}

#[test]
fn the_papers_rule_is_told_of_its_trade_offs_unless_it_is_too_hot() {
    for problem in shops() {
        let mut bench = Bench::new(problem);
        settled(bench.press("c"));
        assert!(bench.screen().contains("u weighted rule"), "{}", bench.screen());
        assert!(matches!(settled(bench.press(":t0 9e6 tk 1e6\n")), Some(Advice::TooHot(0.9..))));
        assert_eq!(bench.press("A").app.advice, None);
    }
}
