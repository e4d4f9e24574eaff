//! `sweep` as a researcher calls it.

#![cfg(feature = "cli")]

mod common;

use common::Sandbox;
use serde_json::{Value, json};

const STUDY: &str = "sweep ta001 ta011 --vary move=insert,adjacent --vary rule=pareto,weighted --runs 3 --budget 6000";

fn rows(text: &str) -> Vec<csv::StringRecord> {
    csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect()
}

#[test]
fn solve_repeats_each_row_and_the_sets_are_in_the_same_order() {
    let sandbox = Sandbox::new();
    let calls = [
        STUDY,
        "sweep ta011 --vary algorithm=sa,hybrid --vary steps=700,2000 --runs 1",
        "sweep ta001 --steps 90 --runs 1",
    ];
    for (call, trials) in calls.into_iter().zip([24, 4, 5]) {
        sandbox.output(&format!("{call} --per-seed rows.csv --sets sets.dat"));
        let (rows, sets) = (rows(&sandbox.read("rows.csv")), sandbox.read("sets.dat"));
        assert_eq!([rows.len(), sets.split("\n\n").count()], [trials; 2]);
        for (row, set) in rows.iter().zip(sets.split("\n\n")) {
            let command = row[row.len() - 1].strip_prefix("flowanneal ").unwrap();
            assert_eq!(
                sandbox.output(&format!("{command} --format dat")).trim(),
                set.trim(),
                "{command}"
            );
        }
    }
}

#[test]
fn a_rows_own_values_repeat_it_too_and_give_its_ratio() {
    let sandbox = Sandbox::new();
    sandbox.output("solve ta011 --steps 50000 -o best.csv");
    sandbox.output("sweep ta011 --vary rule=pareto,weighted --budget 9000 --runs 2 --reference best.csv --per-seed rows.csv");
    assert!(sandbox.read("rows.csv").starts_with(
        "instance,rule,seed,hypervolume_ratio,least_makespan,least_total,steps,seconds,"
    ));
    for row in rows(&sandbox.read("rows.csv")) {
        let solved = sandbox.json(&format!(
            "solve ta011 --rule {} --seed {} --budget 9000 --reference best.csv",
            &row[1], &row[2]
        ));
        assert_eq!(solved["hypervolume_ratio"], row[3].parse::<f64>().unwrap());
        assert_eq!(solved["front"][0]["makespan"].to_string(), row[4]);
    }
}

#[test]
fn a_clear_winner_is_named_and_another_seed_is_another_sample() {
    let sandbox = Sandbox::new();
    let [first, second] = [1, 2]
        .map(|seed| sandbox.json(&format!("{} --seed {seed}", STUDY.replace("runs 3", "runs 8"))));
    assert_eq!(
        json!([first["winner"], first["best"]["move"], first["best"]["rule"]]),
        json!([true, "insert", "weighted"])
    );
    assert_eq!(json!([first["best"]["mean_rank"], first["comparisons"]]), json!([1.0, 6]));
    assert!(first["last_seed"].as_u64() < second["first_seed"].as_u64());
    assert_eq!(
        sandbox.json("sweep ta011 --vary g=4,8 --algorithm sa --steps 500")["winner"],
        false
    );
}

#[test]
fn shards_join_into_the_very_same_report() {
    let sandbox = Sandbox::new();
    for shard in 1..=5 {
        sandbox.output(&format!("{STUDY} --shard {shard}/5 -o {shard}.json"));
    }
    for format in ["table", "csv", "json", "svg"] {
        let joined = sandbox.output(&format!(
            "sweep --join 4.json 1.json 2.json 5.json 3.json 1.json --format {format}"
        ));
        assert_eq!(joined, sandbox.output(&format!("{STUDY} --format {format}")));
    }
    assert_eq!(sandbox.json("sweep --join 1.json 2.json")["complete"], false);
    sandbox.output(&format!("{STUDY} --seed 2 --shard 3/5 -o other.json"));
    sandbox.assert_refuses("sweep --join 1.json other.json", "other.json: it is of another study");
    sandbox.write("bad.json", sandbox.read("1.json").replace("\"cell\":1", "\"cell\":9"));
    sandbox.assert_refuses("sweep --join bad.json", "do not fit");
}

#[test]
fn a_cooling_that_the_budget_cuts_short_is_named_and_no_cell_wins() {
    let call = "sweep ta051 --rule weighted --t0 50 --tk 0.5 --steps 1000,100000 --budget 5000 --format json";
    let finished = Sandbox::new().run_on(call, "");
    let report: Value = serde_json::from_str(&finished.stdout).unwrap();
    assert!(finished.stderr.contains("give --budget 100000"), "{}", finished.stderr);
    assert_eq!(
        json!([report["winner"], report["cells"][0]["cut_short"], report["cells"][1]["cut_short"]]),
        json!([false, false, true])
    );
}

#[test]
fn a_study_that_is_stopped_says_so_in_every_format() {
    let sandbox = Sandbox::new();
    for call in [
        "sweep ta051 --steps 1e11",
        "sweep ta001 --runs 999999",
        "sweep ta051 --vary g=1,2 --budget 99s",
    ] {
        let call = format!("{call} --time-limit 0.2");
        let report = sandbox.json(&call);
        assert_eq!(json!([report["complete"], report["winner"]]), json!([false, false]));
        assert!(sandbox.output(&call).contains("No winner: only"));
        assert!(!sandbox.output(&format!("{call} --format csv")).is_empty());
        roxmltree::Document::parse(&sandbox.output(&format!("{call} --format svg"))).unwrap();
    }
}

#[test]
fn a_study_that_cannot_be_fair_is_refused() {
    let refusals = [
        ("--vary seed=1,2", "share their seeds"),
        ("--vary fps=1,2", "cannot vary"),
        ("--vary move", "as in move=insert,swap"),
        ("--vary move=insert,hop", "--vary=move: move cannot be \"hop\""),
        ("--vary move=swap --move insert", "move is given twice"),
        ("--vary accept=late,descent", "give rule weighted"),
        ("ta002 --reference a.dat", "give one for each"),
        ("--budget soon", "or seconds as in 0.5s"),
        ("--shard 0/4", "as in 3/16"),
    ];
    for (flags, reason) in refusals {
        Sandbox::new().assert_refuses(&format!("sweep ta001 {flags}"), reason);
    }
}
