//! The explorer's files: exports, opening instances, and autosaves.

#![cfg(all(unix, feature = "cli"))]

mod common;

use common::Sandbox;
use common::pty::Terminal;
use rustix::process::Signal;

const DOWN: &str = "\x1b[B";
/// Ctrl-U clears the suggested name.
const CLEAR: &str = "\x15";

fn autosaves(sandbox: &Sandbox) -> usize {
    let entries = sandbox.path("state/flowanneal").read_dir().into_iter().flatten();
    entries
        .filter(|entry| {
            entry.as_ref().unwrap().file_name().to_string_lossy().starts_with("autosave-")
        })
        .count()
}

#[test]
fn every_export_is_written_and_a_failure_leaves_the_run_going() {
    let sandbox = Sandbox::new();
    sandbox.write("ta001-front.csv", "mine");
    let mut terminal = Terminal::explorer(&sandbox, "ta001 --pace unlimited");
    terminal
        .press(&format!("e\r{CLEAR}missing/front.csv\r"))
        .expect("cannot write missing/front.csv");
    terminal
        .press(&format!("{CLEAR}ta001-front.csv\r"))
        .expect("already exists")
        .press(&format!("n{CLEAR}\r"));
    let files = [
        ("2-front.csv", "makespan,total_tardiness,order\n"),
        ("front.json", "{\n"),
        ("front.dat", "1"),
        ("front.svg", "<svg"),
        ("schedule.csv", "position,job"),
        ("gantt.svg", "<svg"),
        ("trace.csv", "run,step"),
        ("run.ron", "SavedRun("),
    ];
    for (index, (ending, start)) in files.into_iter().enumerate() {
        terminal
            .press(&format!("e{}\r\r", DOWN.repeat(index)))
            .expect(&format!("Wrote ta001-{ending}"))
            .expect("running");
        assert!(sandbox.read(&format!("ta001-{ending}")).starts_with(start), "{ending}");
    }
    assert_eq!(sandbox.read("ta001-front.csv"), "mine");
    Terminal::explorer(&sandbox, "ta001 --reference ta001-front.dat")
        .press("2")
        .expect("% of reference ─");
}

#[test]
fn it_offers_a_files_instances_and_opens_others() {
    let sandbox = Sandbox::new();
    let instance = |name| format!("instance {name}\n+++\nabout\n2 1\n0 4\n0 5\n");
    sandbox
        .write("two shops", instance("first") + &instance("second"))
        .write("wide.csv", "5,8,4\n7,2,6\n");
    let mut terminal = Terminal::explorer(&sandbox, "'two shops'");
    terminal.expect("Instances in this file").press(&format!("{DOWN}\r")).expect("second 2x1");
    terminal.press("onowhere\r").expect("nowhere: cannot read it");
    terminal.press(&format!("{CLEAR}wide.csv --transpose\r")).expect("wide 3x2").expect("Rows are");
    terminal.press(&format!("o\r{DOWN}\r")).expect("ta002 20x5").press("q");
    assert_eq!((terminal.exit_code(), autosaves(&sandbox)), (0, 4));
}

#[test]
fn quitting_sigterm_and_a_hang_up_all_save_for_resume() {
    let endings: [fn(&mut Terminal); 3] = [
        |terminal| _ = terminal.press("q"),
        |terminal| terminal.signal(Signal::TERM),
        Terminal::hang_up,
    ];
    for end in endings {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::explorer(&sandbox, "ta011 --algorithm sa");
        end(terminal
            .press(" r:g 5 algorithm psa\rhL")
            .expect("run 2  step 0/held")
            .expect("20,000 steps"));
        terminal.exit_code();
        Terminal::explorer(&sandbox, "--resume")
            .expect("ta011 20x10  PSA g=5")
            .expect("run 2")
            .expect("/held");
    }
}

#[test]
fn a_replay_makes_each_change_again_and_pauses_at_the_end() {
    let sandbox = Sandbox::new();
    sandbox.write("run.ron", include_str!("fixtures/0.1.0/steered-hybrid.ron"));
    let mut terminal =
        Terminal::explorer(&sandbox, "--replay run.ron --pace unlimited --format csv");
    assert_eq!(terminal.expect("paused").press("q").exit_code(), 0);
    assert!(
        terminal.farewell().starts_with(&sandbox.output("solve --replay run.ron --format csv"))
    );
}

#[test]
fn two_explorers_keep_their_own_autosaves_and_old_ones_are_pruned() {
    let sandbox = Sandbox::new();
    (0..30).for_each(|number| {
        _ = sandbox.write(&format!("state/flowanneal/autosave-{number}-1.ron"), "old")
    });
    sandbox.write("state/flowanneal/keep.ron", "mine");
    let terminals = ["ta001", "ta002"].map(|name| Terminal::explorer(&sandbox, name));
    for (mut terminal, name) in terminals.into_iter().zip(["ta001", "ta002"]) {
        terminal.press("q").exit_code();
        assert_eq!(sandbox.json("solve --resume")["instance"]["name"], name);
    }
    let saves = sandbox
        .path("state/flowanneal")
        .read_dir()
        .unwrap()
        .map(|entry| std::fs::read(entry.unwrap().path()).unwrap());
    assert_eq!(saves.filter(|save| save.starts_with(b"SavedRun")).count(), 2);
    assert_eq!(
        (autosaves(&sandbox), sandbox.read("state/flowanneal/keep.ron")),
        (20, "mine".to_owned())
    );
}

#[test]
fn an_autosave_comes_unasked_and_outlives_kill_9() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::explorer(&sandbox, "ta003");
    terminal.until("an autosave", |_| autosaves(&sandbox) == 1).signal(Signal::KILL);
    assert_eq!(sandbox.json("solve --resume")["instance"]["name"], "ta003");
}
