//! The explorer without a terminal or a thread: keys in, a screen of text out.

use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::model::{App, Effect, View};
use super::{Theme, view};
use crate::cli::parse_request;
use crate::eval::SimdLevel;
use crate::experiment::{BatchCosts, Outcome};
use crate::input::Origin;
use crate::live::Driver;
use crate::search::{Algorithm, Front, Rule, Session, Settings};
use crate::shop::arbitrary::builtin;
use crate::shop::{Instance, Objective, Problem};
use crate::store::config::{Config, Pace};

const COLOUR: Theme = Theme { ascii: false, colour: true };
const PLAIN: Theme = Theme { ascii: true, colour: false };

struct Bench {
    app: App,
    driver: Driver,
    now: Instant,
}

impl Bench {
    fn new(problem: Problem) -> Self {
        let settings =
            Settings { simd: SimdLevel::available()[0], ..Settings::new(Algorithm::Psa) };
        let now = Instant::now();
        let driver = Driver::new(Session::new(&problem, settings), Pace::Auto, now);
        let origin =
            Origin { arguments: "shop.csv".into(), format: "test".into(), notes: Vec::new() };
        let costs = BatchCosts(
            [1, 2, 4, 8, 16, 32, 64].map(|g| (g, 1e-7 * (3.0 + g as f64 / 8.0))).to_vec(),
        );
        Self {
            app: App::new(
                problem,
                origin,
                Config::default(),
                costs,
                driver.snapshot(now),
                parse_request,
            ),
            driver,
            now,
        }
    }

    fn exchange(&mut self) {
        for effect in std::mem::take(&mut self.app.effects) {
            match effect {
                Effect::Solver(command) => self.driver.obey(command, self.now),
                Effect::Start(job) => {
                    let (sender, reports) = crossbeam_channel::unbounded();
                    let send = |report| sender.send(report).unwrap();
                    job.run(&self.app.problem, &self.app.job_budget(), send);
                    reports.try_iter().for_each(|report| self.app.take_report(report));
                }
                _ => {}
            }
        }
        self.app.receive(self.driver.snapshot(self.now));
    }

    /// Lets simulated time pass.
    fn wait(&mut self, seconds: u64) -> &mut Self {
        let end = self.now + Duration::from_secs(seconds);
        while self.now < end {
            self.app.tick(self.now);
            self.exchange();
            self.now += self.driver.work(self.now).unwrap_or(Duration::from_secs(1));
        }
        self
    }

    /// Types all the keys before the solver answers any.
    fn press(&mut self, keys: &str) -> &mut Self {
        self.type_unanswered(keys);
        self.exchange();
        self
    }

    fn type_unanswered(&mut self, keys: &str) {
        for key in keys.chars() {
            let code = match key {
                '\n' => KeyCode::Enter,
                '\x1b' => KeyCode::Esc,
                '→' => KeyCode::Right,
                '↓' => KeyCode::Down,
                '⌫' => KeyCode::Backspace,
                key => KeyCode::Char(key),
            };
            self.app.press(code.into());
        }
    }

    fn frame(&self, theme: Theme, width: u16, height: u16) -> Buffer {
        view::render(&self.app, theme, Rect::new(0, 0, width, height))
    }

    fn screen(&self) -> String {
        text(&self.frame(COLOUR, 80, 24))
    }
}

/// As a terminal shows it: a wide character hides the cell after it.
fn text(buffer: &Buffer) -> String {
    let row = |cells: &[ratatui::buffer::Cell]| {
        let mut line = String::new();
        for (column, cell) in cells.iter().enumerate() {
            if line.width() <= column {
                line += cell.symbol();
            }
        }
        line.trim_end().to_owned() + "\n"
    };
    buffer.content.chunks(buffer.area.width.max(1).into()).map(row).collect()
}

fn named_shop() -> Problem {
    let names = |names: &[&str]| Some(names.iter().map(|name| name.to_string()).collect());
    let (jobs, machines) = (
        names(&["歯車ケース", "Część\x07", "e\u{301}tau"]),
        names(&["旋盤旋盤旋盤旋盤旋盤", "Säge"]),
    );
    let instance = Instance::assemble(&[[30, 9], [2, 40], [25, 25]], None, jobs, machines).unwrap();
    Problem::new(instance.named("工場\x1b[2J".repeat(9)), Objective::Flowtime)
}

#[test]
fn every_view_looks_as_it_did() {
    let mut bench = Bench::new(builtin(11));
    bench.wait(9).press("Tp").wait(4).press("s");
    for (key, view) in ('1'..).zip(View::ALL) {
        insta::assert_snapshot!(format!("{view:?}"), bench.press(&key.to_string()).screen());
    }
    insta::assert_snapshot!("small_ascii", text(&bench.press("1P").frame(PLAIN, 60, 20)));
}

#[test]
fn no_size_panics_and_the_plain_theme_is_seven_bit_and_colourless() {
    let flat = Problem::new(Instance::new(&[[0]]).unwrap(), Objective::Flowtime);
    let mut benches = [builtin(1), builtin(111), named_shop(), flat.clone(), flat].map(Bench::new);
    benches[0].wait(22).press("pGGGGGGGhZZb.s");
    benches[1].wait(1).press("A3ZZZ>→↓");
    benches[2].wait(1).press("aa.");
    let outcome =
        Outcome { front: Front::new(), ..Outcome::clone(&benches[4].app.snapshot.outcome) };
    benches[4].app.snapshot.outcome = outcome.into();
    let sides = [0, 1, 2, 3, 4, 5, 6, 7, 9, 12, 16, 21, 33, 61];
    for bench in &mut benches {
        for keys in ["1→", "2", "3", "4", "5", "6", "?", "\x1b:g 歯車\n", "\x1bi"] {
            bench.type_unanswered(keys);
            for (width, height) in
                sides.iter().flat_map(|&w| sides.map(|h| (w, h))).chain([(300, 90)])
            {
                assert!(!text(&bench.frame(COLOUR, width, height)).contains(['\x1b', '\x07']));
                let plain = bench.frame(PLAIN, width, height);
                assert!(text(&plain).is_ascii());
                assert!(
                    plain
                        .content
                        .iter()
                        .all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset))
                );
            }
        }
    }
}

#[test]
fn wide_names_keep_the_borders_straight() {
    let mut bench = Bench::new(named_shop());
    for keys in ["1", "3", "3i"] {
        let screen = bench.wait(1).press(keys).screen();
        assert!(screen.contains('旋') || screen.contains('工'));
        for line in screen.lines().skip(2).take(21) {
            assert!(line.width() >= 79 && line.ends_with(['│', '╮', '╯', '┤']), "{screen}");
        }
    }
}

#[test]
fn the_selection_shows_without_colour() {
    let mut bench = Bench::new(builtin(1));
    let frame = bench.wait(2).press("2").frame(PLAIN, 80, 24);
    let reversed = frame.content.iter().filter(|cell| cell.modifier.contains(Modifier::REVERSED));
    let reversed: String = reversed.map(|cell| cell.symbol()).collect();
    assert!(
        reversed.contains("2 Front") && (reversed.contains("(*)") || reversed.contains("(+)")),
        "{reversed}"
    );
}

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
        screen.contains("hybrid anneal")
            && screen.contains("weight 0.")
            && screen.contains("Lane taken"),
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
fn the_demo_loops_until_a_key_gives_the_settings_back() {
    let mut bench = Bench::new(builtin(1));
    let before = bench.app.controls;
    bench.app.start_demo(bench.now);
    assert!(bench.wait(12).screen().contains("2/10 Hot"));
    assert!(bench.app.snapshot.recent.acceptance() > 0.7);
    assert!(bench.wait(10).app.snapshot.recent.acceptance() < 0.4);
    assert!(bench.wait(8).screen().contains("SA scalar"));
    assert!(bench.wait(54).screen().contains("1/10"));
    assert_eq!(bench.wait(24).press("a").app.snapshot.controls, before);
    assert!(bench.app.demo.is_none());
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
    let (weight, scales) =
        (bench.app.snapshot.progress.weight.unwrap(), bench.app.controls.settings.scales.unwrap());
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
