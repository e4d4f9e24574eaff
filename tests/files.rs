//! What goes in and out of files: names, exports and saved runs.

#![cfg(feature = "cli")]

mod common;

use std::process::Stdio;

use common::Sandbox;
use serde_json::json;

const HOSTILE: &str =
    "job,<saw> & co,\u{1b}[2Jmill,due\n=1+1,0.5,2,2\n\"</text><script>\",1.25,1,9\n";

#[test]
fn decimals_come_back_in_the_users_units() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.csv", "job;saw;mill;due\na;0,1;0,2;0,25\nb;0,2;0,1;1\n");
    assert_eq!(sandbox.output("eval shop.csv --order '1 2' --format dat"), "0.4 0.05\n");
    let read = sandbox.json("inspect shop.csv");
    assert_eq!(
        (&read["times"], &read["due_dates"]),
        (&json!([[0.1, 0.2], [0.2, 0.1]]), &json!([0.25, 1]))
    );
    assert_eq!(
        (&read["job_names"], &read["machine_names"]),
        (&json!(["a", "b"]), &json!(["saw", "mill"]))
    );
    assert!(sandbox.output("inspect ta001").contains("not Minella's own"));
}

#[test]
fn names_stay_text_in_every_output() {
    let sandbox = Sandbox::new();
    sandbox.write("<b>.csv", HOSTILE);
    let solved =
        sandbox.run_on("solve '<b>.csv' -o front.svg --schedule plan.csv --schedule plan.svg", "");
    assert!(solved.code == Some(0) && !solved.stderr.contains('\x1b'));
    assert!(!sandbox.output("inspect '<b>.csv'").contains('\x1b'));
    assert!(sandbox.read("plan.csv").contains("\n1,1,'=1+1,1,<saw> & co,0,0.5,2,0.5\n"));
    for name in ["front.svg", "plan.svg"] {
        let text = sandbox.read(name);
        let picture = roxmltree::Document::parse(&text).unwrap();
        assert!(
            picture
                .descendants()
                .any(|node| node.text().is_some_and(|text| text.ends_with(" <b>")))
        );
        assert!(picture.descendants().all(|node| !node.has_tag_name("script")));
    }
    assert!(sandbox.read("plan.svg").contains("&lt;/text&gt;&lt;script&gt;"));
}

#[test]
fn the_trace_counts_every_step_of_every_run() {
    let sandbox = Sandbox::new();
    let stats = &sandbox.json("solve ta001 --algorithm psa --runs 3 --steps 999 --trace trace.csv")
        ["stats"];
    let trace = sandbox.read("trace.csv");
    let rows: Vec<Vec<f64>> = trace
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect())
        .collect();
    let sum = |columns: std::ops::Range<usize>| {
        Some(rows.iter().flat_map(|row| &row[columns.clone()]).sum::<f64>())
    };
    assert_eq!((sum(4..10), sum(4..9)), (Some(2997.0), stats["accepted"].as_f64()));
}

#[test]
fn a_failed_write_says_why_and_loses_nothing() {
    let finished = Sandbox::new().run_on("solve ta001 --steps 99 -o missing/front.csv", "");
    assert!(finished.code == Some(1) && finished.stderr.contains("cannot write missing/front.csv"));
    assert!(finished.stdout.starts_with("makespan,"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let sandbox = Sandbox::new();
    let mut child = sandbox
        .command("inspect ta111 --format table")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[test]
fn a_file_over_the_limit_is_refused() {
    let sandbox = Sandbox::new();
    std::fs::File::create(sandbox.path("huge")).unwrap().set_len((64 << 20) + 1).unwrap();
    sandbox.assert_refuses("solve huge", "huge: the file is over the limit of 64 MB");
}

#[test]
fn resuming_or_replaying_a_save_equals_the_unbroken_search() {
    let sandbox = Sandbox::new();
    let result = |arguments: &str| {
        let mut result = sandbox.json(&format!("solve {arguments}"));
        result["stats"]["seconds"].take();
        result
    };
    for algorithm in ["sa", "psa", "hybrid", "psa --rule weighted --weight 0.3"] {
        let search = format!("ta011 --algorithm {algorithm} --steps 5000");
        let first = result(&format!("{search} --save run.ron"));
        assert_eq!(result("--replay run.ron"), first);
        assert_eq!(result("--resume run.ron --runs 3"), result(&format!("{search} --runs 3")));
    }
}

/// The fixture was saved in mid-run, after changes of every kind. It must never be regenerated.
#[test]
fn a_damaged_or_newer_run_gets_a_clear_message() {
    let (sandbox, run) = (Sandbox::new(), include_str!("fixtures/0.1.0/steered-hybrid.ron"));
    sandbox
        .write("cut.ron", &run[..run.len() - 300])
        .write("newer.ron", run.replace("version: 1,", "version: 99,"));
    sandbox.write("edited.ron", run.replace("makespan: ", "makespan: 1")).write("run.ron", run);
    sandbox.assert_refuses("solve --resume cut.ron", "the saved run is damaged");
    sandbox.assert_refuses("solve --resume edited.ron", "its front does not fit its instance");
    sandbox
        .assert_refuses("--replay newer.ron", "format version 99, and this flowanneal reads up to");
    sandbox.assert_refuses("solve run.ron", "open it with --resume");
    sandbox.assert_refuses("--resume", "there is no autosave");
    sandbox.assert_refuses("--resume run.ron --seed 2", "cannot be used with");
}

#[test]
fn text_under_the_name_of_a_workbook_or_picture_is_warned_of() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.csv", "job,saw,mill\na,1,2\nb,2,1\nc,4,5\n");
    for (arguments, name, is_text) in [
        ("solve shop.csv -o", "front.xlsx", true),
        ("solve shop.csv --schedule", "plan.ods", true),
        ("solve shop.csv --schedule", "plan.PNG", true),
        ("eval shop.csv --order '1 2 3' -o", "values.xlsx", true),
        ("solve shop.csv --schedule", "plan.xlsx", false),
        ("eval shop.csv --order '1 2 3' --schedule -o", "own.xlsx", false),
    ] {
        let finished = sandbox.run_on(&format!("{arguments} {name}"), "");
        let is_workbook = std::fs::read(sandbox.path(name)).unwrap().starts_with(b"PK");
        assert_eq!((finished.stderr.contains("plain text"), !is_workbook), (is_text, is_text));
    }
}
