//! The weighted rule, `sweep` and `tune`, as a user calls them.

#![cfg(feature = "cli")]

mod common;

use common::Sandbox;
use serde_json::{Value, json};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn under_the_weighted_rule_temperature_matters_and_the_front_is_better() {
    let sandbox = Sandbox::new();
    let share = |flags: &str| {
        number(
            &sandbox.json(&format!("solve ta055 --steps 60000 --runs 5 {flags}"))["hypervolume"]["share"],
        )
    };
    let tuned = share("--rule weighted");
    for worse in ["--rule weighted --t0 300 --tk 60", "--rule weighted --t0 0.001", "--rule pareto"]
    {
        assert!(tuned > share(worse) + 0.005, "{worse}");
    }
}

#[test]
fn weighted_sa_and_psa_walk_alike_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    let solve =
        |flags: &str| sandbox.json(&format!("solve ta015 --rule weighted --steps 3000 {flags}"));
    let (sa, psa) = (solve("--algorithm sa"), solve("--threads 1"));
    assert_eq!(
        (&sa["final_order"], &sa["stats"]["accepted"]),
        (&psa["final_order"], &psa["stats"]["accepted"])
    );
    assert_eq!(psa["front"], solve("--threads 3 --simd scalar")["front"]);
    let parameters =
        ["algorithm", "rule", "weight", "g", "runs"].map(|key| psa["parameters"][key].clone());
    assert_eq!(json!(parameters), json!(["psa", "weighted", "auto", "auto", 9]));
    let held = &sandbox.json("solve ta015 --weight 0.25")["parameters"];
    assert_eq!(json!([held["rule"], held["weight"], held["runs"]]), json!(["weighted", 0.25, 1]));
    sandbox.assert_refuses(
        "solve ta015 --weight 2",
        "--weight: weight cannot be \"2\"; give a weight from 0 to 1",
    );
    sandbox.assert_refuses("solve ta015 --rule best", "give pareto or weighted");
}

#[test]
fn weighted_runs_are_stretched_to_a_time_limit_and_still_replay() {
    let sandbox = Sandbox::new();
    sandbox.write("config.ron", include_str!("../config.ron"));
    let usual = sandbox.json("solve ta005 --rule weighted --runs 1")["parameters"].clone();
    let stretched = sandbox
        .json("solve ta005 --rule weighted --runs 2 --time-limit 2 --save run.ron --trace t.csv");
    assert!(number(&stretched["parameters"]["steps"]) > 2.0 * number(&usual["steps"]));
    assert!(stretched["parameters"]["t0"] == usual["t0"] && usual["t0"] != 100.0);
    assert_eq!(sandbox.json("solve --replay run.ron")["front"], stretched["front"]);
    let trace = sandbox.read("t.csv");
    assert!(
        trace.starts_with("run,")
            && trace.lines().next().unwrap().ends_with(",hypervolume,weight,cost,best_cost")
    );
}

#[test]
fn compare_works_under_the_weighted_rule() {
    let report = Sandbox::new().json("compare ta015 --rule weighted --runs 3 -g 8");
    // Most lanes are tested, where the paper's rule evaluates over three for each.
    assert!((1.0..2.0).contains(&number(&report["mean"]["slpr"])), "{report}");
}

#[test]
fn sweep_names_a_winner_only_beyond_noise() {
    let sandbox = Sandbox::new();
    let (flat, steep) = (
        "sweep ta015 --t0 10,20,40 --steps 3000",
        "sweep ta015 --rule weighted --t0 5,5000,50000 --steps 3000",
    );
    assert!(sandbox.output(flat).contains("No winner: nothing differs beyond noise"));
    assert!(sandbox.output(steep).contains("Best mean: --t0 5 "));
    let [flat, steep] = [flat, steep].map(|call| sandbox.json(call));
    assert_eq!(
        json!([flat["winner"], flat["best"].is_object(), steep["winner"]]),
        json!([false, true, true])
    );
}

/// The races end long before this, once they are decided.
const UNHURRIED: &str = "--time-limit 9999";

#[test]
fn tune_beats_bad_settings_and_its_command_and_config_agree() {
    let sandbox = Sandbox::new();
    let call = format!(
        "tune ta015 ta016 --rule weighted --t0 900 --budget 2e4 {UNHURRIED} --write-config t.ron"
    );
    let tuned = sandbox.json(&call);
    assert!(tuned["winner"] == true && number(&tuned["gain"]["low"]) > 0.1, "{tuned}");
    assert!(
        (1.0..100.0).contains(&number(&tuned["t0"])) && number(&tuned["tk"]) < number(&tuned["t0"])
    );
    assert!((19_900.0..=20_000.0).contains(&(number(&tuned["steps"]) * number(&tuned["runs"]))));
    let command = tuned["command"].as_str().unwrap().strip_prefix("flowanneal ").unwrap();
    let (by_command, by_config) =
        (sandbox.json(command), sandbox.json("solve ta015 --config t.ron"));
    assert_eq!(by_command["front"], by_config["front"]);
    for key in ["t0", "tk", "lambda", "steps", "runs"] {
        assert_eq!(by_config["parameters"][key], tuned[key], "{key}");
    }
}

#[test]
fn tune_names_no_winner_where_nothing_differs() {
    let sandbox = Sandbox::new();
    sandbox.write("tiny.csv", "saw,mill,due\n3,2,6\n1,4,9\n2,1,5\n");
    let call = format!("tune tiny.csv --budget 20000 {UNHURRIED}");
    assert!(sandbox.output(&call).starts_with("No winner"));
    let tuned = sandbox.json(&call);
    assert_eq!(
        json!([tuned["winner"], tuned["t0"], tuned["steps"], tuned["runs"]]),
        json!([false, 100.0, 10_000, 2])
    );
    assert!(sandbox.output("tune ta111 --budget 1e11 --time-limit 0.2").contains("no trial ended"));
    sandbox.assert_refuses(
        "tune ta001 --budget 0",
        "--budget: it cannot be \"0\"; give a whole number",
    );
}

#[test]
#[cfg(unix)]
fn ctrl_c_keeps_the_best_so_far() {
    let sandbox = Sandbox::new();
    let script = format!("exec \"$FLOWANNEAL\" tune ta055 --rule weighted {UNHURRIED}");
    let mut terminal = common::pty::Terminal::shell(&sandbox, &script);
    assert_eq!(terminal.expect("racing; t0").press("\x03").exit_code(), 0);
    terminal.expect("Best so far, not confirmed").expect("flowanneal solve ta055");
}

#[test]
fn solve_gives_its_hypervolume_as_a_share_of_a_references() {
    let sandbox = Sandbox::new();
    sandbox
        .write("shop.csv", "Job,Saw,Oil,Due\nA,9,1,10\nB,1,9,30\nC,4,5,12\n")
        .write("known.dat", "16 8\n21 3\n");
    let solved = sandbox.json("solve shop.csv --reference known.dat");
    // The box reaches to 22 and 9, and the reference's two points cover 6 + 5 of it.
    let (mut area, mut ceiling) = (0.0, 9.0);
    for point in solved["front"].as_array().unwrap() {
        let (x, y) =
            (number(&point["makespan"]).min(22.0), number(&point["total_tardiness"]).min(ceiling));
        (area, ceiling) = (area + (22.0 - x) * (ceiling - y), y);
    }
    assert!(
        area > 0.0 && (number(&solved["hypervolume_ratio"]) - area / 11.0).abs() < 1e-12,
        "{solved}"
    );
}

#[test]
fn tune_keeps_each_shops_own_calibration_where_no_one_setting_beats_it() {
    let sandbox = Sandbox::new();
    for (name, factor) in [("minutes.txt", 1), ("seconds.txt", 60)] {
        let time = |cell: u64| (factor * (1 + cell * cell * 37 % 97)).to_string();
        let row =
            |job: u64| (0..8).map(|machine| time(8 * job + machine)).collect::<Vec<_>>().join(" ");
        sandbox.write(name, format!("30 8\n{}\n", (0..30).map(row).collect::<Vec<_>>().join("\n")));
    }
    let call = format!(
        "tune minutes.txt seconds.txt --rule weighted --budget 6e4 {UNHURRIED} --write-config t.ron"
    );
    let report = sandbox.output(&call);
    assert!(
        report.contains("in force did better") && report.contains("each instance's own"),
        "{report}"
    );
    assert!(!sandbox.read("t.ron").contains("t0"));
    let own =
        sandbox.json("solve minutes.txt --rule weighted --runs 1")["parameters"]["t0"].clone();
    assert!(report.contains(&format!("--t0 {} ", number(&own))), "{report}");
}
