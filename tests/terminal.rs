//! The real binary on a pseudo-terminal.

#![cfg(all(unix, feature = "cli"))]

mod common;

use std::time::{Duration, Instant};

use common::Sandbox;
use common::pty::Terminal;
use rustix::process::Signal;

const MOMENT: Duration = Duration::from_millis(600);

#[test]
fn it_opens_on_all_five_panels_obeys_keys_and_prints_the_front() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::explorer(&sandbox, "--format csv");
    for text in [
        "ta051 50x20",
        "PSA g=8",
        "Temperature",
        "Acceptance",
        "Hit position",
        "Pareto front",
        "Gantt",
    ] {
        terminal.expect(text);
    }
    terminal.press(" ").expect("paused").press("G").expect("g=12").press("L").expect("λ 0.99977");
    terminal.press(":t 40\r").expect("Temperature  40").press("T").expect("Temperature  60");
    terminal.press("r").expect("run 2  step 0/").press(":algorithm sa\r.").expect("step 1/");
    terminal.press("?").expect("pause or go on").press("qq");
    assert_eq!(terminal.exit_code(), 0);
    terminal.assert_restored();

    let front = terminal.farewell();
    let row = front.lines().nth(1).unwrap();
    let order = row.rsplit(',').next().unwrap();
    assert_eq!(
        sandbox.output(&format!("eval ta051 --order '{order}' --format csv")).lines().nth(1),
        Some(row)
    );
}

#[test]
fn ctrl_c_and_sigterm_restore_the_terminal_and_print_the_front() {
    let sandbox = Sandbox::new();
    for (signal, code, message) in [(None, 0, ""), (Some(Signal::TERM), 1, "stopped by SIGTERM")] {
        let mut terminal = Terminal::explorer(&sandbox, "ta001");
        terminal.press(":").expect("Set values");
        match signal {
            Some(signal) => terminal.signal(signal),
            None => drop(terminal.press("\x03")),
        }
        assert_eq!(terminal.exit_code(), code);
        terminal.assert_restored();
        assert!(
            terminal.farewell().starts_with("makespan") && terminal.farewell().contains(message)
        );
    }
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_in_either_thread_restores_the_terminal_and_shows_its_message() {
    for thread in ["solver", "screen"] {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::shell(
            &sandbox,
            &format!("FLOWANNEAL_PANIC={thread} exec \"$FLOWANNEAL\" ta001"),
        );
        assert_eq!(terminal.exit_code(), 1);
        terminal.assert_restored();
        let farewell = terminal.farewell();
        assert!(
            farewell.contains(&format!("asked the {thread} to panic"))
                && farewell.contains("makespan"),
            "{farewell}"
        );
    }
}

#[test]
fn a_dropped_connection_ends_the_process() {
    // In the last, the shell leads the session and ignores SIGHUP, so none reaches the explorer.
    let scripts = [
        "exec \"$FLOWANNEAL\"",
        "trap '' HUP; exec \"$FLOWANNEAL\"",
        "trap '' HUP; \"$FLOWANNEAL\"; exit $?",
    ];
    for script in scripts {
        for (keys, state) in [("", "running"), (" ", "paused")] {
            let sandbox = Sandbox::new();
            let mut terminal = Terminal::shell(&sandbox, script);
            terminal.expect("running").press(keys).expect(state).hang_up();
            assert_eq!(terminal.exit_code(), 1, "{script}, {state}");
        }
    }
}

#[test]
fn ctrl_z_gives_a_usable_shell_and_fg_repaints() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::shell(&sandbox, "PS1='ready> ' exec sh -i");
    terminal
        .expect("ready>")
        .press("\"$FLOWANNEAL\" ta001\r")
        .expect("running")
        .press(" ")
        .expect("paused");
    terminal.press("\x1a").expect("Stopped").press("echo $((6 * 7))th\r").expect("42th");
    assert!(!terminal.screen().alternate_screen() && !terminal.screen().hide_cursor());
    terminal
        .press("fg\r")
        .expect("Pareto front")
        .press("G")
        .expect("g=12")
        .press("q")
        .expect("total_tardiness");
}

#[test]
fn it_keeps_to_its_bandwidth_and_is_silent_when_paused() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::explorer(&sandbox, "--pace unlimited");
    terminal.press("f").watch(MOMENT);
    let started = Instant::now();
    let bytes = terminal.watch(Duration::from_secs(4));
    assert!(bytes > 0 && (bytes as f64) < 20e3 * started.elapsed().as_secs_f64(), "{bytes} bytes");
    terminal.press(" ").expect("paused").until("quiet", |terminal| terminal.watch(MOMENT) == 0);
    assert_eq!(terminal.watch(2 * MOMENT), 0);
}

#[test]
fn fps_limits_the_frames() {
    let sandbox = Sandbox::new();
    let started = Instant::now();
    let mut terminal = Terminal::explorer(&sandbox, "--fps 2");
    terminal.watch(Duration::from_secs(2));
    let frames = String::from_utf8_lossy(&terminal.written).matches("\x1b[?2026h").count();
    assert!(
        (1.0..=2.0 + 2.0 * started.elapsed().as_secs_f64()).contains(&(frames as f64)),
        "{frames} frames"
    );
}

#[test]
fn a_slow_link_gets_fewer_frames_not_a_queue_of_them() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::explorer(&sandbox, "--pace unlimited --fps 60");
    terminal.resize(160, 48);
    // At most 100 bytes every 5 ms.
    (0..800).for_each(|_| _ = terminal.drain(100));
    let before = terminal.written.len();
    terminal.press(" ").expect("paused");
    assert!(
        terminal.written.len() - before < 30_000,
        "{} bytes were queued",
        terminal.written.len() - before
    );
}

#[test]
fn keys_act_while_the_link_is_stalled() {
    let sandbox = Sandbox::new();
    let mut terminal =
        Terminal::explorer(&sandbox, "--pace unlimited --fps 120 --bandwidth unlimited");
    terminal.press("f").resize(200, 60);
    std::thread::sleep(2 * MOMENT);
    terminal.press("w\r");
    assert!((0..600).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        sandbox.path("config.ron").exists()
    }));
}

#[test]
fn the_environment_limits_the_bytes_and_colours() {
    let tour = |script: &str| {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::shell(&sandbox, script);
        terminal.expect("Overview").watch(MOMENT);
        for (key, title) in [
            ("2b", "Points"),
            ("3", "idle"),
            ("4", "Lookahead"),
            ("5", "Settings"),
            ("6", "Last batch"),
            ("?", "Keys"),
        ] {
            terminal.press(key).expect(title);
        }
        assert!(
            terminal.screen().cell(1, 60).is_some_and(|_| (0..80).any(|x| terminal
                .screen()
                .cell(1, x)
                .unwrap()
                .inverse()))
        );
        terminal.press("qq").exit_code();
        String::from_utf8(terminal.written.clone()).unwrap()
    };
    let usual = tour("exec \"$FLOWANNEAL\"");
    assert!(!usual.is_ascii() && usual.contains("38;5;") && !usual.contains("8;2;"));
    assert!(tour("exec \"$FLOWANNEAL\" --ascii").is_ascii());
    assert!(tour("LC_ALL=C exec \"$FLOWANNEAL\"").is_ascii());
    assert!(!tour("NO_COLOR=1 exec \"$FLOWANNEAL\"").contains("8;5;"));
}

#[test]
fn it_survives_any_resize_and_ignores_key_releases() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::explorer(&sandbox, "ta001");
    for (view, (columns, rows)) in
        ('1'..).zip([(0, 0), (1, 1), (3, 50), (200, 2), (9, 9), (60, 20)])
    {
        terminal.press(&view.to_string()).resize(columns, rows);
        terminal.watch(MOMENT / 6);
    }
    // A press and a release of G, as the kitty keyboard protocol sends them.
    terminal.expect("Last batch").press("\x1b[71;1:1u\x1b[71;1:3u ").expect("paused");
    assert!(terminal.screen().contents().contains("g=12"));
}

#[test]
fn the_demo_shows_captions_until_a_key_takes_over() {
    let sandbox = Sandbox::new();
    Terminal::explorer(&sandbox, "--demo")
        .expect("1/10")
        .press("x")
        .expect("You are in control")
        .expect("q quit");
}

#[test]
fn a_shop_in_hours_opens_calibrated_unless_a_temperature_is_given() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.ron", include_str!("../assets/joinery.ron"));
    let t0 = |arguments: &str, greeting: &str| {
        let mut terminal = Terminal::explorer(&sandbox, &format!("{arguments} -o front.json"));
        assert_eq!(terminal.expect(greeting).press("q").exit_code(), 0);
        serde_json::from_str::<serde_json::Value>(&sandbox.read("front.json")).unwrap()["parameters"]["t0"].as_f64()
    };
    assert!(t0("shop.ron", "calibrated") < Some(10.0));
    assert_eq!(
        [t0("shop.ron --t0 100 --tk 50 --pace 9000", "Too hot"), t0("ta021", "running")]
            .map(|t0| t0.unwrap()),
        [100.0; 2]
    );
}

#[test]
fn a_front_far_behind_the_yardstick_points_to_solve() {
    let sandbox = Sandbox::new();
    for (flags, headline, points) in
        [("", "% of yardstick", true), ("--yardstick off", "Pareto front", false)]
    {
        let mut terminal = Terminal::explorer(&sandbox, &format!("ta011 --pace 5 {flags}"));
        terminal.expect(headline).press("q").exit_code();
        assert_eq!(
            terminal.farewell().contains("does better in a few seconds: flowanneal solve ta011\n"),
            points
        );
    }
}
