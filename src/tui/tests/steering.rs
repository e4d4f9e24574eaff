//! What the keys do to the search.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::harness::{Bench, named_shop};
use crate::config::{Config, Pace};
use crate::search::{AcceptanceTest, Algorithm, CoolingShape, MoveKind, Rule, Scales, Settings};
use crate::shop::arbitrary::builtin;

#[test]
fn quick_keys_build_on_each_other_and_releases_do_nothing() {
    let mut bench = Bench::new(builtin(1));
    bench.app.press(KeyEvent::new_with_kind(
        KeyCode::Char('G'),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    ));
    let snapshot = &bench.press(" GGLL+h").app.snapshot;
    assert_eq!((snapshot.progress.lanes, snapshot.progress.remaining), (16, 40_000));
    assert_eq!(snapshot.controls.pace, Pace::StepsPerSecond(5_000));
    assert!(snapshot.controls.paused && snapshot.progress.held);
    assert_eq!(bench.press(&"-".repeat(30)).app.controls.pace, Pace::StepsPerSecond(1));
    assert_eq!(bench.press(&"+".repeat(30)).app.controls.pace, Pace::Unlimited);
}

#[test]
fn the_algorithm_key_cycles_through_all_three_and_the_panels_follow() {
    let mut bench = Bench::new(builtin(1));
    assert!(bench.wait(1).press("a").screen().contains("SA scalar"));
    let front = bench.wait(1).app.snapshot.outcome.front.clone();
    let screen = bench.press("a").wait(1).screen();
    assert!(
        screen.contains("hybrid beam") && screen.contains("weight 0.") && screen.contains("Chains"),
        "{screen}"
    );
    let now = &bench.app.snapshot.outcome.front;
    assert!(front.points().iter().all(|point| now.points().contains(point) || now.beats(*point)));
    assert!(bench.press("a").screen().contains("PSA g=8"));
    assert_eq!(bench.press("A").app.controls.settings.algorithm, Algorithm::Hybrid);
}

#[test]
fn typed_values_apply_together_or_not_at_all() {
    let mut bench = Bench::new(builtin(1));
    let settings =
        bench.press(":t0=0.5 tk 0.01 λ 0.99 g 13 seed 7\n").app.snapshot.controls.settings;
    assert_eq!((settings.cooling.t0(), settings.cooling.lambda(), settings.seed), (0.5, 0.99, 7));
    assert_eq!(bench.press(":t 0.25\n").app.snapshot.progress.temperature, 0.25);
    let refusals = [
        ("g 0", "from 1 to 64"),
        ("lambda 1", "below 1"),
        ("t0 NaN", "a temperature"),
        ("tk 9", "tk below t0"),
        ("x 1", "cannot be set"),
        ("g", "needs a value"),
    ];
    for (typed, expected) in refusals {
        let screen = bench.press(&format!(":seed 9 {typed}\n")).screen();
        assert!(screen.contains(expected) && screen.contains(typed), "{screen}");
        assert_eq!(bench.press("\x1b").app.snapshot.controls.settings, settings);
    }
}

#[test]
fn writing_the_settings_asks_before_it_overwrites() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tuned.ron");
    std::fs::write(&path, "mine").unwrap();
    let mut bench = Bench::new(builtin(1));
    bench.press(&format!("Gw{}{}\n", "⌫".repeat(10), path.display()));
    assert!(bench.screen().contains("Overwrite?"));
    bench.press("n\n");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "mine");
    assert!(bench.press("y").screen().contains("flowanneal solve shop.csv --algorithm psa"));
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        "// Settings for flowanneal.\n(\n    g: 12,\n)\n"
    );
    let written =
        Config::load(Some(&path)).unwrap().settings(&bench.app.problem, Algorithm::Psa).unwrap();
    assert_eq!(
        Settings { simd: bench.app.controls.settings.simd, ..written },
        bench.app.controls.settings
    );
}

#[test]
fn enter_adopts_the_selected_cell_of_the_sweep() {
    let mut bench = Bench::new(builtin(1));
    bench.press(":steps 200\ns");
    let cooling = bench.press("↓↓↓↓→→→→\n").app.snapshot.controls.settings.cooling;
    assert_eq!((cooling.t0(), cooling.lambda()), (1000.0, 0.9943));
}

#[test]
fn switching_rule_lands_on_its_temperatures_and_covers_the_front_in_half_a_minute() {
    let mut bench = Bench::new(builtin(45));
    let before = bench.wait(3).press(":t0 70\n").app.controls.settings;
    let own = before.with_rule(Rule::Weighted, &bench.app.problem).cooling;
    assert!(bench.press("u").screen().contains("weighted PSA g=auto"));
    assert_eq!(
        (bench.app.controls.settings.cooling, bench.app.snapshot.progress.temperature),
        (own, own.t0())
    );
    let mut weights: Vec<_> =
        (0..26).filter_map(|_| bench.wait(1).app.snapshot.progress.weight).collect();
    weights.dedup();
    assert!(weights.len() > 5 && weights[1] <= 0.1 && weights[2] > 0.9, "{weights:?}");
    assert_eq!(bench.press("u").app.snapshot.controls.settings, before);
    assert_eq!(bench.press(":rule weighted\n").app.snapshot.controls.settings.cooling, own);
}

#[test]
fn keys_hold_a_weight_and_aim_at_a_point() {
    let mut bench = Bench::new(builtin(45));
    assert_eq!(bench.press("VV").app.snapshot.progress.weight, Some(0.7));
    assert_eq!(bench.wait(6).app.snapshot.progress.weight, Some(0.7));
    bench.press("C").wait(16).press("2→");
    let chosen = bench.app.front()[bench.app.selected().unwrap()].clone();
    let snapshot = &bench.press("\n").app.snapshot;
    assert!(snapshot.outcome.final_order == chosen.order() && snapshot.progress.is_aimed);
    assert!(bench.app.saved_run().contains("StartFrom(["));
    let (weight, scales) = (
        bench.app.snapshot.progress.weight.unwrap(),
        Option::<Scales>::from(bench.app.controls.settings.rule).unwrap(),
    );
    let best = |bench: &Bench| {
        let cost =
            |&[x, y]: &[u64; 2]| (1.0 - weight) * x as f64 + weight * y as f64 / scales.slope;
        bench.app.snapshot.outcome.front.points().iter().map(cost).fold(f64::MAX, f64::min)
    };
    let before = best(&bench);
    assert!(best(bench.wait(20)) < before);
}

#[test]
fn one_key_tunes_and_another_adopts() {
    let mut bench = Bench::new(builtin(15));
    assert!(bench.press("y").screen().contains("nothing to adopt"));
    let screen = bench.press(":rule weighted t0 900 steps 2000\nS").screen();
    assert!(screen.contains("gains +") && screen.contains("y adopts"), "{screen}");
    assert!(bench.press("y").app.snapshot.controls.settings.cooling.t0() < 100.0);
}

#[test]
fn a_proof_pauses_the_search_once() {
    let mut bench = Bench::new(named_shop());
    let screen = bench.press("A").wait(20).screen();
    assert!(screen.contains("proven optimal") && screen.contains("space goes on"), "{screen}");
    assert!(screen.contains("run 1"), "{screen}");
    let steps = bench.app.snapshot.outcome.stats.steps();
    assert_eq!(bench.wait(1).app.snapshot.outcome.stats.steps(), steps);
    assert!(!bench.press(" ").wait(1).app.controls.paused);
    assert!(bench.app.snapshot.outcome.stats.steps() > steps);
}

#[test]
fn the_menu_changes_parts_at_once_and_passes_over_what_means_nothing() {
    let mut bench = Bench::new(builtin(11));
    let screen = bench.wait(2).press("m→↓→↓→→").screen();
    assert!(screen.contains("[linear]") && screen.contains("Passed over: accept late"), "{screen}");
    let Settings { shape, move_kind, test, .. } = bench.app.snapshot.controls.settings;
    assert_eq!(
        (shape, move_kind, test),
        (CoolingShape::Linear, MoveKind::Swap, AcceptanceTest::Descent)
    );
    let snapshot = &bench.press("↓→\x1b").app.snapshot;
    assert_eq!((snapshot.progress.run, &snapshot.outcome.final_order), (1, &Vec::from_iter(0..20)));
}

#[test]
fn a_typed_order_starts_each_run_and_is_in_the_printed_command() {
    let mut bench = Bench::new(named_shop());
    assert!(bench.press(":initial 3,1\n").screen().contains("job 2 is missing"));
    bench.press("\x1b:initial 3,1,2 move mixed\n").wait(1);
    assert_eq!(bench.press("R ").app.snapshot.outcome.final_order, [2, 0, 1]);
    let command =
        bench.app.current_config().solve_command(&bench.app.controls.settings, "shop", &[]);
    assert!(command.replace('\'', "").ends_with("--move mixed --initial 3,1,2"), "{command}");
}

#[test]
fn one_key_races_the_settings_in_force_against_the_pinned() {
    let mut bench = Bench::new(builtin(11));
    assert!(bench.press("d").screen().contains("p pins these"));
    assert!(
        bench.press(":rule weighted steps 3000\npd").screen().contains("No winner: +0.0 points")
    );
    let screen = bench.press(":move adjacent\nd").screen();
    assert!(screen.contains("The pinned settings win, by +"), "{screen}");
}
