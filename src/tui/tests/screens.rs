//! How the views look, at any size and in any theme.

use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::harness::{Bench, COLOUR, PLAIN, named_shop, text};
use crate::experiment::Outcome;
use crate::input::ReadOptions;
use crate::pareto::Yardstick;
use crate::search::Front;
use crate::shop::arbitrary::builtin;
use crate::shop::{Instance, Objective, Problem};
use crate::tui::model::View;
use crate::tui::view::Theme;

#[test]
fn every_view_looks_as_it_did() {
    let mut bench = Bench::new(builtin(11));
    bench.app.standing.yardstick = Yardstick::new(&[[1582, 900], [1600, 300], [1690, 0]]);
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
    benches[3].press("u:steps 20\nSpd").wait(1);
    benches[2].wait(1).press("aa.");
    let outcome =
        Outcome { front: Front::new(), ..Outcome::clone(&benches[4].app.snapshot.outcome) };
    benches[4].app.snapshot.outcome = outcome.into();
    let sides = [0, 1, 2, 3, 4, 5, 6, 7, 9, 12, 16, 21, 33, 61];
    for bench in &mut benches {
        for keys in [
            "1→",
            "2",
            "3",
            "n",
            "4",
            "5",
            "6",
            "7",
            "?",
            "\x1b:g 歯車\n",
            "\x1bi",
            "\x1bm",
            "\x1b",
        ] {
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
fn labels_on_black_and_white_families_do_not_rely_on_the_background() {
    let options = ReadOptions::new().setups("assets/paint-changeovers.csv");
    let reading = options.start("2027-01-11 08:00").hours("Mon-Fri 08:00-16:00");
    let instance = reading.read("assets/paint-line.csv").unwrap().into_instance();
    let mut bench = Bench::new(Problem::new(instance, Objective::Tardiness));
    let frame = bench.wait(2).press("3F").frame(COLOUR, 160, 48);
    for (text, bar) in [(231, 239), (16, 250)] {
        let colours = (Color::Indexed(text), Color::Indexed(bar));
        let mut digits = frame.content.iter().filter(|cell| cell.symbol().parse::<u8>().is_ok());
        assert!(digits.any(|cell| (cell.fg, cell.bg) == colours), "no label on {bar}");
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
fn the_gantt_chart_shows_only_what_can_be_read() {
    let colours = |bench: &Bench| {
        let frame = bench.frame(COLOUR, 80, 24);
        let bars =
            frame.content[80 * 3..80 * 19].iter().filter(|cell| "▆█▒".contains(cell.symbol()));
        bars.map(|cell| cell.fg).collect::<std::collections::HashSet<_>>().len()
    };
    let mut bench = Bench::new(builtin(51));
    assert_eq!(colours(bench.press("3")), 2);
    assert_eq!(colours(bench.press(&format!("{}ZZ", "→".repeat(20)))), 4);
    let wall = text(&Bench::new(builtin(111)).press("3").frame(PLAIN, 80, 24));
    assert!(wall.contains("= busy") && !wall.contains("xx"), "{wall}");
}

#[test]
fn the_sequence_lists_names_ends_due_dates_and_lateness() {
    let names = Some(["Door", "Table"].map(str::to_owned).to_vec());
    let instance = Instance::assemble(&[[3, 2], [1, 4]], Some(vec![5, 5]), names, None).unwrap();
    let mut bench = Bench::new(Problem::new(instance, Objective::Tardiness));
    let screen = bench.wait(1).press("3").screen();
    let words: Vec<_> = screen.split_whitespace().filter(|&word| word != "│").collect();
    assert!(words.join(" ").contains("# job ends due late 1 Table 5 5 - 2 Door 7 5 2"), "{screen}");
    assert!(!bench.press("n").screen().contains("Sequence"));
}

#[test]
fn the_heat_map_colours_only_what_is_beyond_noise() {
    let coloured = |problem, keys: &str| {
        let frame = Bench::new(problem).press(keys).frame(COLOUR, 80, 24);
        frame.content.iter().filter(|cell| cell.bg != Color::Reset).count()
    };
    assert_eq!(coloured(named_shop(), ":steps 300\ns"), 0);
    assert!(coloured(builtin(15), ":rule weighted t0 200 steps 2000\ns") > 100);
}

#[test]
fn a_long_machine_name_is_marked_as_cut() {
    let mut bench = Bench::new(named_shop());
    for view in ["1", "3"] {
        assert!(bench.press(view).screen().contains("旋盤旋盤旋盤旋盤旋…"), "{}", bench.screen());
    }
}

#[test]
fn a_long_job_name_is_cut_only_where_there_is_no_room() {
    let names =
        ["Kitchen carcases for the show house in the high street", "Lamp posts"].map(String::from);
    let instance =
        Instance::assemble(&[[1, 9], [9, 1]], Some(vec![9, 9]), Some(names.to_vec()), None)
            .unwrap();
    let mut bench = Bench::new(Problem::new(instance, Objective::Tardiness));
    let [narrow, wide] = [60, 120].map(|width| text(&bench.press("3").frame(COLOUR, width, 30)));
    assert!(narrow.contains('…') && narrow.contains("Lamp posts"), "{narrow}");
    assert!(wide.contains(&names[0]) && !wide.contains('…'), "{wide}");
}

#[test]
fn neighbours_on_one_machine_of_a_station_are_told_apart() {
    let instance = Instance::new(&[[9]; 4]).unwrap().with_stations(&[2]).unwrap();
    let mut bench = Bench::new(Problem::new(instance, Objective::Flowtime));
    let theme = Theme { colour: false, ..COLOUR };
    let screen = text(&bench.press("3").press("x").frame(theme, 80, 24));
    // The second machine has the second and the fourth job, and neither is selected.
    let lane = screen.lines().find(|line| line.contains("M1-2")).expect(&screen);
    assert!(lane.contains('▆') && lane.contains('█'), "{screen}");
}

#[test]
fn the_hybrids_phases_all_show_and_only_annealing_has_a_temperature() {
    let screen = Bench::new(named_shop()).press("A").screen();
    assert!(screen.contains("anneal  fill") && screen.contains("waits for anneal"), "{screen}");
}

#[test]
fn the_help_keeps_its_columns_at_any_width() {
    for width in [60, 80] {
        let screen = text(&Bench::new(builtin(1)).press("?").frame(COLOUR, width, 120));
        let line = |words| {
            screen.lines().skip_while(|line| !line.contains(words)).take(2).collect::<Vec<_>>()
        };
        let column = |line: &str, words| line[..line.find(words).unwrap()].chars().count();
        let rows = line("switch from PSA");
        assert_eq!(
            column(rows[0], "switch"),
            column(rows[1], if width == 60 { "other" } else { "switch" }),
            "{screen}"
        );
    }
}
