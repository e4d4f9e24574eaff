//! Signals and limits end a command on time, and with its result.

#![cfg(all(unix, feature = "cli"))]

mod common;

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::Duration;

use common::Sandbox;
use common::pty::Terminal;
use flowanneal::{Algorithm, Budget, Instance, Objective, Problem, Rule, Settings, solve};
use rustix::process::{Pid, Signal, kill_process};

const FOR_EVER: &str = "--time-limit 9999";

/// Waits until it has read its instance, and a little longer for it to begin.
fn started(mut command: std::process::Command) -> Child {
    let mut child = command.stderr(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap())
        .lines()
        .find(|line| line.as_ref().unwrap().contains("Minella"));
    std::thread::sleep(Duration::from_millis(700));
    child
}

fn send(child: &Child, signal: Signal) {
    kill_process(Pid::from_child(child), signal).unwrap();
}

#[test]
fn a_signal_that_comes_twice_still_leaves_every_file() {
    for signal in [Signal::TERM, Signal::HUP] {
        let sandbox = Sandbox::new();
        let mut child =
            started(sandbox.command(&format!("solve ta051 {FOR_EVER} --save s.ron -o t.csv")));
        (0..50).for_each(|_| send(&child, signal));
        assert!(child.wait().unwrap().success());
        assert!(
            sandbox.read("t.csv").starts_with("makespan,")
                && sandbox.read("s.ron").starts_with("SavedRun")
        );
    }
}

#[test]
fn the_other_commands_stop_at_the_first_signal_too() {
    for call in [
        "compare ta051 --steps 1e12",
        "sweep ta051 --steps 1e11",
        "tune ta051 --budget 1e11 --time-limit 9999",
    ] {
        for signal in [Signal::INT, Signal::HUP] {
            let sandbox = Sandbox::new();
            let mut child = started(sandbox.command(&format!("{call} -o r.json")));
            send(&child, signal);
            assert!(
                child.wait().unwrap().success() && sandbox.read("r.json").starts_with('{'),
                "{call}"
            );
        }
    }
}

#[test]
fn only_a_second_ctrl_c_abandons_a_result() {
    let sandbox = Sandbox::new();
    sandbox.shell("mkfifo pipe");
    let mut child = started(sandbox.command(&format!("solve ta051 {FOR_EVER} -o pipe")));
    send(&child, Signal::INT);
    std::thread::sleep(Duration::from_millis(400));
    send(&child, Signal::INT);
    assert_eq!(child.wait().unwrap().code(), None);
}

#[test]
#[cfg(target_os = "linux")]
fn under_nohup_a_hang_up_changes_nothing() {
    let script = "trap '' HUP; \"$FLOWANNEAL\" solve ta051 --time-limit 1.5 & sleep 0.7; kill -HUP $!; wait $!";
    let finished = Sandbox::new().shell(script);
    assert!(
        finished.stderr.contains("hybrid: ") && finished.stdout.starts_with("makespan"),
        "{}",
        finished.stderr
    );
}

#[test]
fn a_suspended_explorer_that_is_killed_saves_and_exits() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::shell(&sandbox, "PS1='ready> ' exec sh -i");
    terminal
        .expect("ready>")
        .press("\"$FLOWANNEAL\" ta004\r")
        .expect("running")
        .press("\x1a")
        .expect("Stopped");
    // bash continues a stopped job that it kills, and sh must be told to.
    terminal.press("kill %1; kill -CONT %1\r").expect("stopped by SIGTERM");
    assert!(!terminal.screen().alternate_screen());
    assert_eq!(sandbox.json("solve --resume")["instance"]["name"], "ta004");
}

#[test]
fn a_time_limit_is_kept_and_used() {
    let sandbox = Sandbox::new();
    assert!(
        sandbox.json("compare ta051 --time-limit 0.2 --steps 1e12")["mean"]["slpr"].as_f64()
            > Some(1.0)
    );
    for algorithm in ["hybrid", "psa"] {
        let stats = &sandbox
            .json(&format!("solve ta051 --threads 1024 --time-limit 1 --algorithm {algorithm}"))["stats"];
        assert!(stats["steps"].as_u64() > Some(0));
    }
    let first = sandbox.json("solve ta051 --steps 9000 --save run.ron");
    let more = sandbox.json("solve --resume run.ron --time-limit 1 --save more.ron");
    assert!(more["stats"]["seconds"].as_f64() >= Some(0.99));
    assert!(more["hypervolume"]["value"].as_f64() > first["hypervolume"]["value"].as_f64());
    assert_eq!(sandbox.json("solve --replay more.ron")["front"], more["front"]);
}

#[test]
fn no_budget_makes_the_library_panic() {
    let problem =
        Problem::new(Instance::new(&[[3, 2], [1, 4], [2, 1]]).unwrap(), Objective::Flowtime);
    let limits =
        [Duration::ZERO, Duration::from_nanos(1), Duration::from_secs(1 << 40), Duration::MAX];
    for (algorithm, rule) in [
        (Algorithm::Hybrid, Rule::Pareto),
        (Algorithm::Psa, Rule::Pareto),
        (Algorithm::Sa, Rule::Weighted),
    ] {
        for limit in limits {
            let runs = if limit > Duration::from_secs(1) { 2 } else { u64::MAX };
            let mut budget = Budget::default();
            (budget.time_limit, budget.runs, budget.threads) =
                (Some(limit), runs.try_into().ok(), usize::MAX.try_into().ok());
            let outcome =
                solve(&problem, &Settings::new(algorithm).with_rule(rule, &problem), &budget);
            assert!(!outcome.front.solutions().is_empty());
        }
    }
}
