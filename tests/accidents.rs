//! Nothing steers unseen: not a config, a paste, or a key that arrives in pieces.

#![cfg(all(unix, feature = "cli"))]

mod common;

use std::time::Duration;

use common::Sandbox;
use common::pty::Terminal;

#[test]
fn every_command_names_the_config_that_it_read() {
    let sandbox = Sandbox::new();
    assert!(!sandbox.run_on("solve ta001 --steps 9", "").stderr.contains("settings from"));
    sandbox
        .write("config.ron", "(algorithm: psa, steps: 50, seed: 1)")
        .write("s.csv", "saw,mill\n1,2\n3,4\n5,6\n");
    for call in ["solve", "eval --order 1,2,3", "compare", "sweep", "tune --budget 50", ""] {
        let stderr = sandbox.run_on(&format!("{call} s.csv"), "").stderr;
        assert_eq!(
            stderr.matches("settings from config.ron: algorithm psa, steps 50\n").count(),
            1,
            "{call}: {stderr}"
        );
    }
    Terminal::explorer(&sandbox, "ta001").expect("Settings from config.ron");
}

#[test]
fn written_settings_hold_only_what_was_chosen() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.ron", include_str!("../assets/joinery.ron"));
    Terminal::explorer(&sandbox, "shop.ron --seed 4").press("w\r").expect("Settings written");
    assert_eq!(sandbox.read("config.ron"), "// Settings for flowanneal.\n(\n    seed: 4,\n)\n");
    assert_eq!(sandbox.json("solve ta001 --steps 9")["parameters"]["algorithm"], "hybrid");
}

#[test]
fn flow_time_carries_over_only_if_it_was_chosen() {
    let sandbox = Sandbox::new();
    sandbox.write("s.csv", "saw,mill\n1,2\n3,4\n5,6\n");
    for (first, objective) in [("s.csv", "tardiness"), ("ta002 --objective flowtime", "flowtime")] {
        sandbox.output(&format!("solve {first} --steps 9 --save run.ron"));
        let mut terminal = Terminal::explorer(&sandbox, "--resume run.ron --format csv");
        terminal.press("ota001\r").expect("ta001 20x5").press("q").exit_code();
        assert!(terminal.farewell().starts_with(&format!("makespan,total_{objective}")));
    }
}

#[test]
fn a_reference_must_be_of_this_instance() {
    let sandbox = Sandbox::new();
    for format in ["csv", "json", "dat"] {
        sandbox.output(&format!("solve ta001 --steps 999 -o f.{format}"));
        sandbox
            .assert_refuses(&format!("ta051 --reference f.{format}"), "it is not a front of ta051");
    }
    sandbox.assert_refuses("ta002 --reference f.csv", "but here its order gives");
    Terminal::explorer(&sandbox, "ta001 --reference f.dat").expect("nothing proves");
}

#[test]
fn the_state_folder_is_found_without_a_home() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::shell(
        &sandbox,
        "unset HOME; mkdir -p -m 755 state/flowanneal; exec \"$FLOWANNEAL\" ta001",
    );
    terminal.expect("running").press("q").expect("saved in");
    let mode =
        std::os::unix::fs::MetadataExt::mode(&sandbox.path("state/flowanneal").metadata().unwrap());
    assert_eq!(mode & 0o777, 0o700);
}

#[test]
fn a_paste_goes_only_into_a_prompt() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::explorer(&sandbox, "ta001");
    assert!(terminal.screen().bracketed_paste());
    terminal
        .press("\x1b[200~Rush\rweekly.csv\r\x1b[201~")
        .expect("taken only in a prompt")
        .expect("Hit position");
    terminal.press("w\x1b[200~mine.ron\n\x1b[201~").expect("mine.ron");
    assert!(!sandbox.path("mine.ron").exists());
    terminal.press("\r").expect("Wrote mine.ron").press("\x03").exit_code();
    assert_eq!(sandbox.read("mine.ron"), "// Settings for flowanneal.\n(\n)\n");
    assert!(!terminal.screen().bracketed_paste());
}

#[test]
fn arrows_in_pieces_and_alt_chords_do_not_steer() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::explorer(&sandbox, "ta011");
    terminal.press(" 3").expect("on M1 ");
    terminal.press("\x1b\x1b[B").expect("on M2 ");
    terminal.press("\x1b").watch(Duration::from_millis(30));
    terminal.press("[A").expect("on M1 ");
    terminal.press("\x1b").watch(Duration::from_millis(400));
    terminal.press("[B").expect("on M2 ");
    terminal
        .press("\x1ba\x1bG\x1bqф")
        .expect("switch to a Latin keyboard layout")
        .expect("PSA g=8");
}

#[test]
fn a_terminal_with_no_size_gets_80_by_24_and_a_dumb_one_gets_advice() {
    let sandbox = Sandbox::new();
    Terminal::shell(&sandbox, "stty rows 0 cols 0; exec \"$FLOWANNEAL\" ta001")
        .expect("Pareto front")
        .expect("q quit");
    let mut dumb = Terminal::shell(&sandbox, "TERM=dumb exec \"$FLOWANNEAL\" ta001");
    assert_eq!(dumb.exit_code(), 2);
    assert!(
        !dumb.written.contains(&0x1b)
            && String::from_utf8_lossy(&dumb.written).contains("flowanneal solve ta001")
    );
}

#[test]
fn a_message_blames_what_the_user_got_wrong() {
    let sandbox = Sandbox::new();
    sandbox.assert_refuses(
        "slove ta001",
        "\"slove\" is neither a command nor a file; did you mean solve?",
    );
    sandbox.assert_refuses("optimise ta001", "the commands are solve, eval");
    sandbox.assert_refuses("ta001 solve", "the command comes first");
    assert_eq!(
        sandbox.json("solve ta001 --algorithm sa --steps 9 --t0 0.5")["parameters"]["tk"],
        0.005
    );
}
