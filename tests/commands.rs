//! The headless commands, as a user calls them.

#![cfg(feature = "cli")]

mod common;

use common::Sandbox;
use serde_json::json;

/// Three jobs whose order 2 1 3 ends at 8, with tardiness 4 and flow time 20.
const RELDUE: &str = "3 2\n0 3 1 2\n0 1 1 4\n0 2 1 1\nReldue\n-1 6 -1 1\n-1 9 -1 1\n-1 5 -1 1\n";

#[test]
fn eval_prints_one_row_in_each_format() {
    let sandbox = Sandbox::new();
    sandbox.write("shop", RELDUE);
    let eval = |flags| sandbox.output(&format!("eval shop --order '2 1 3' {flags}"));
    assert_eq!(eval("--format csv"), "makespan,total_tardiness,order\n8,4,2 1 3\n");
    assert_eq!(
        eval("--format csv --objective flowtime"),
        "makespan,total_flowtime,order\n8,20,2 1 3\n"
    );
    assert_eq!(eval("--format dat"), "8 4\n");
    assert_eq!(eval(""), "makespan  total_tardiness  order\n       8                4  2 1 3\n");
    assert_eq!(
        sandbox.json("eval shop --order 2,1,3"),
        json!({"makespan": 8, "total_tardiness": 4, "order": [2, 1, 3]})
    );
    let schedule = eval("--schedule --format csv");
    assert!(
        schedule.starts_with(
            "position,job,job_name,machine,machine_name,start,end,due_date,tardiness\n"
        )
    );
    assert!(schedule.ends_with("3,3,3,2,M2,7,8,5,3\n"), "{schedule}");
}

#[test]
fn a_file_with_no_due_dates_uses_flow_time_and_says_so() {
    let finished = Sandbox::new()
        .run_on("solve - --steps 500 --format csv", RELDUE.split("Reldue").next().unwrap());
    assert!(finished.stdout.starts_with("makespan,total_flowtime,order\n8,"));
    assert!(finished.stderr.contains("second objective is total flow time"));
}

#[test]
fn solve_reports_the_same_walk_for_sa_and_psa_at_every_simd_level() {
    let sandbox = Sandbox::new();
    let sa = sandbox.json("solve ta011 --algorithm sa --runs 2");
    assert_eq!(
        (&sa["stats"]["steps"], &sa["stats"]["evaluations"]),
        (&json!(20_000), &json!(20_000))
    );
    for level in flowanneal::SimdLevel::available() {
        let psa =
            sandbox.json(&format!("solve ta011 --algorithm psa -g 24 --runs 2 --simd {level}"));
        assert_eq!(
            (&psa["final_order"], &psa["stats"]["accepted"]),
            (&sa["final_order"], &sa["stats"]["accepted"])
        );
        assert!(psa["stats"]["evaluations"].as_u64() > sa["stats"]["evaluations"].as_u64());
        assert!(psa["hypervolume"]["value"].as_f64() >= sa["hypervolume"]["value"].as_f64());
    }
}

#[test]
fn flags_override_the_named_config_else_the_local_one_else_the_users() {
    let sandbox = Sandbox::new();
    let seed = |flags| {
        sandbox.json(&format!("solve ta001 --steps 10 {flags}"))["parameters"]["seed"].clone()
    };
    assert_eq!(seed(""), 1);
    sandbox.write("config/flowanneal/config.ron", "(seed: 2)");
    assert_eq!(seed(""), 2);
    sandbox.write("config.ron", "(seed: 3, lambda: 0.9)").write("other.ron", "(seed: 4)");
    assert_eq!(
        [seed(""), seed("--config other.ron"), seed("--config other.ron --seed 5")],
        [3, 4, 5]
    );
}

#[test]
fn a_wrong_call_exits_with_2_and_says_what_to_do() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.ron", "(\n    g: 99,\n)");
    let cases = [
        ("solve ta001 -g 0", "-g: g cannot be \"0\"; give a whole number from 1 to 64"),
        ("solve ta001 --t0 NaN", "--t0: t0 cannot be \"NaN\""),
        ("solve ta001 --t0 -5", "--t0: t0 cannot be \"-5\""),
        ("solve ta001 --lambda 1.5", "above 0 and below 1"),
        ("solve ta001 --t0 100 --tk 100", "--tk: t0 is 100 and tk is 100; give tk below t0"),
        ("solve ta001 --steps 5 --lambda 0.5", "each imply the other"),
        ("solve ta001 --simd mmx", "a level that this CPU has: scalar"),
        ("solve ta001 --config bad.ron", "bad.ron, line 2: g cannot be \"99\""),
        ("solve ta121", "ta001 to ta120"),
        ("solve missing.txt", "missing.txt: cannot read it"),
        (
            "eval ta001 --order '1 2 2'",
            "--order: job 2 is listed twice; list each of the jobs 1 to 20 once",
        ),
        ("eval ta001 --order '0 1'", "\"0\" is not a job number"),
        ("sweep ta001 --t0 50,0.5 --tk 1", "give tk below t0"),
        ("ta001", "run: flowanneal solve ta001"),
    ];
    for (arguments, expected) in cases {
        sandbox.assert_refuses(arguments, expected);
    }
}

#[test]
fn auto_temperatures_follow_the_instance() {
    let parameters =
        &Sandbox::new().json("solve ta051 --algorithm psa --t0 auto --steps 10")["parameters"];
    let (t0, tk) = (parameters["t0"].as_f64().unwrap(), parameters["tk"].as_f64().unwrap());
    assert!(tk < t0 && t0 != 100.0 && tk != 1.0);
}

#[test]
fn sweep_gives_a_row_for_each_cell() {
    let sandbox = Sandbox::new();
    let grid = sandbox.json("sweep ta001 --t0 10,1000 --steps 100,400 -g 1,8 --runs 3");
    assert_eq!(
        (grid["cells"].as_array().unwrap().len(), &grid["budget"], &grid["seeds"]),
        (8, &json!(400), &json!(3))
    );
    let (cold, hot) = (&grid["cells"][1], &grid["cells"][3]);
    assert!(cold["acceptance"].as_f64() < hot["acceptance"].as_f64());
    assert_eq!(sandbox.output("sweep ta001 --steps 50 --format csv").lines().count(), 6);
}

#[test]
fn compare_gives_the_papers_slpr_by_size() {
    let report = Sandbox::new().json("compare ta011 ta012 ta031");
    let group = |index: usize, key: &str| report["groups"][index][key].as_f64().unwrap();
    assert_eq!((&report["groups"][0]["group"], group(0, "instances")), (&json!("20x10"), 2.0));
    // The paper has 3.45 and 2.45, with other due dates.
    assert!(
        (group(0, "slpr") - 3.45).abs() < 0.4 && (group(1, "slpr") - 2.45).abs() < 0.4,
        "{report}"
    );
    assert!(group(0, "gain_percent") >= 0.0 && group(0, "dominated") <= group(0, "front_sa"));
}

#[test]
fn merge_joins_any_of_our_formats_and_refuses_other_instances() {
    let sandbox = Sandbox::new();
    sandbox.write("a.csv", "makespan,total_tardiness,order\n5,9,1 2 3\n8,2.5,2 1 3\n");
    sandbox.write(
        "b.json",
        r#"{"front": [{"makespan": 5, "total_tardiness": 7, "order": [3, 2, 1]}]}"#,
    );
    sandbox.write("c.txt", "makespan  total_tardiness  order\n  9  3  1 3 2\n  6  6  3 1 2\n");
    let merged = sandbox.output("merge a.csv b.json c.txt --format csv");
    assert_eq!(merged, "makespan,total_tardiness,order\n5,7,3 2 1\n6,6,3 1 2\n8,2.5,2 1 3\n");

    sandbox.write("short.csv", "1,1,1 2\n").write("other.csv", "6,9,1 2 3\n");
    sandbox.write("flow.csv", "makespan,total_flowtime,order\n1,1,3 1 2\n");
    for name in ["ta001", "ta002"] {
        sandbox.output(&format!("solve {name} --steps 100 -o {name}.json"));
    }
    sandbox.assert_refuses("merge a.csv short.csv", "it orders 2 jobs, not 3");
    sandbox.assert_refuses("merge a.csv other.csv", "the same order has other values");
    sandbox.assert_refuses("merge a.csv flow.csv", "it minimises flow time, not tardiness");
    sandbox.assert_refuses(
        "merge ta001.json ta002.json",
        "ta002.json: it is not of the same problem as ta001.json",
    );
}

#[test]
fn solve_runs_the_hybrid_which_repeats_under_steps() {
    let sandbox = Sandbox::new();
    let [one, three] = [1, 3]
        .map(|threads| sandbox.json(&format!("solve ta041 --steps 200000 --threads {threads}")));
    assert_eq!(
        (&one["parameters"]["algorithm"], &one["front"]),
        (&json!("hybrid"), &three["front"])
    );
    assert!(
        sandbox
            .run_on("solve ta001 --steps 99 --t0 5", "")
            .stderr
            .contains("ignores --t0; for those add --algorithm psa")
    );
}

#[test]
fn a_time_limit_ends_a_search_that_would_go_on_for_ever() {
    for flags in ["--algorithm psa", "--steps 1e12", "--runs 2", "--trace trace.csv"] {
        let result = Sandbox::new().json(&format!("solve ta051 --time-limit 0.3 {flags}"));
        assert!(
            result["stats"]["seconds"].as_f64() >= Some(0.3) && result["front"][0].is_object(),
            "{flags}"
        );
    }
}

#[test]
#[cfg(unix)]
fn ctrl_c_prints_the_front_so_far() {
    let sandbox = Sandbox::new();
    let mut terminal = common::pty::Terminal::shell(
        &sandbox,
        "exec \"$FLOWANNEAL\" solve ta051 --time-limit 999 --format dat",
    );
    terminal.expect("Minella").watch(std::time::Duration::from_secs(1));
    assert_eq!(terminal.press("\x03").exit_code(), 0);
    let written = String::from_utf8_lossy(&terminal.written);
    assert!(
        written.contains("interrupted")
            && written.trim_end().ends_with(|c: char| c.is_ascii_digit()),
        "{written}"
    );
}

/// Each value is moocore 0.3.2's, for the same command's `dat` front and reference point.
#[test]
fn hypervolume_agrees_with_moocore() {
    let cases = [
        ("ta001 --algorithm psa", [1612, 10_346], 2_282_929.0),
        ("ta041 --algorithm sa --runs 3 --objective flowtime", [4162, 124_576], 27_878_719.0),
        ("ta101 --algorithm psa --runs 2", [14_007, 1_099_450], 417_214_934.0),
    ];
    for (arguments, reference, value) in cases {
        let ours = &Sandbox::new().json(&format!("solve {arguments}"))["hypervolume"];
        assert_eq!((&ours["reference_point"], &ours["value"]), (&json!(reference), &json!(value)));
    }
}

#[test]
fn a_small_front_is_proven_optimal_and_a_large_one_has_a_gap() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.csv", "job,a,b,due\nw,5,7,30\nx,8,2,9\ny,4,6,25\nz,9,1,12\n");
    let finished = sandbox.run_on("solve shop.csv --time-limit 600 --save run.ron", "");
    assert!(finished.stderr.contains("proven optimal"), "{}", finished.stderr);
    assert_eq!(sandbox.json("solve --resume run.ron")["proven_optimal"], true);
    assert_eq!(sandbox.json("solve shop.csv --algorithm psa")["proven_optimal"], false);
    let large = sandbox.json("solve ta001 --steps 20000");
    assert_eq!(
        (&large["proven_optimal"], &large["makespan_lower_bound"]),
        (&false.into(), &1232.into())
    );
    assert!(large["makespan_gap"].as_f64().unwrap() > 0.037);
}

#[test]
fn the_library_and_the_command_agree_on_what_is_proven() {
    use flowanneal::{Algorithm, Budget, Objective, Problem, Settings, read_instance, solve};
    let sandbox = Sandbox::new();
    // Any order of the first meets both lower bounds; that of the second has a choice to make.
    sandbox.write(
        "bound.csv",
        format!(
            "Job,Saw,Due\n{}",
            (1..=30).map(|job| format!("J{job},{},9999\n", 5 + job % 7)).collect::<String>()
        ),
    );
    sandbox.write("open.csv", "Job,Saw,Oil,Due\nA,9,1,10\nB,1,9,30\nC,4,5,12\n");
    let cases = [
        ("bound.csv", "sa", true),
        ("bound.csv", "hybrid", true),
        ("open.csv", "sa", false),
        ("open.csv", "hybrid", true),
    ];
    for (file, word, expected) in cases {
        let printed = sandbox.json(&format!("solve {file} --algorithm {word} --steps 100000"));
        let problem = Problem::new(
            read_instance(sandbox.path(file)).unwrap().into_instance(),
            Objective::Tardiness,
        );
        let mut settings =
            Settings::new(if word == "sa" { Algorithm::Sa } else { Algorithm::Hybrid });
        settings.hybrid_steps = 100_000.try_into().ok();
        let is_proven = solve(&problem, &settings, &Budget::default()).front.is_proven();
        assert_eq!(
            (is_proven, printed["proven_optimal"].as_bool()),
            (expected, Some(expected)),
            "{file} by {word}"
        );
    }
}
