//! The annealer's parts, from the command line.

#![cfg(feature = "cli")]

mod common;

use common::Sandbox;

#[test]
fn each_part_is_a_flag_and_a_field_that_changes_the_walk_alike_for_sa_and_psa() {
    let (sandbox, mut orders) = (Sandbox::new(), Vec::new());
    let parts = "cooling=geometric cooling=linear cooling=logarithmic cooling=lundy-mees \
        cooling=constant cooling=adaptive move=swap move=adjacent move=near move=mixed \
        accept=threshold accept=late accept=deluge accept=descent initial=file initial=edd initial=neh";
    for (name, value) in parts.split_whitespace().filter_map(|part| part.split_once('=')) {
        let solve = "solve ta041 --rule weighted --steps 3000 --runs 1";
        let psa = sandbox.json(&format!("{solve} --{name} {value}"));
        sandbox.write("part.ron", format!("(algorithm: sa, {name}: {value:?})"));
        let sa = sandbox.json(&format!("{solve} --config part.ron"));
        assert_eq!(
            (&sa["final_order"], &sa["parameters"][name]),
            (&psa["final_order"], &value.into())
        );
        assert!(!orders.contains(&psa["final_order"]), "{name} {value} changes nothing");
        orders.push(psa["final_order"].clone());
    }
}

#[test]
fn what_means_nothing_is_refused_and_what_is_ignored_is_mentioned() {
    let sandbox = Sandbox::new();
    sandbox.write("plain.csv", "Job,M1,M2\nA,1,2\nB,3,1\nC,2,2\n");
    let refusals = [
        ("ta001 --accept deluge", "--accept: accept deluge compares one cost"),
        ("ta001 --accept descent --cooling adaptive", "steers by the temperature"),
        ("ta001 --move 2-opt", "give insert, swap, adjacent, near or mixed"),
        ("plain.csv --initial edd", "this shop has none"),
        ("plain.csv --initial '1 2 2'", "--initial: in the initial order job 2 is listed twice"),
        ("plain.csv --initial 0,1,2", "or job numbers from 1"),
    ];
    for (arguments, reason) in refusals {
        sandbox.assert_refuses(&format!("solve {arguments}"), reason);
    }
    let stderr = sandbox.run_on("solve ta001 --accept descent --t0 5 --reach 3", "").stderr;
    assert!(stderr.contains("ignores --t0;") && stderr.contains("ignores --reach;"), "{stderr}");
}

#[test]
fn a_saved_run_keeps_its_parts_and_its_starting_order() {
    let sandbox = Sandbox::new();
    let order = (1..=20).rev().map(|job| job.to_string()).collect::<Vec<_>>().join(",");
    let solve = format!(
        "solve ta011 --rule weighted --accept late --move near --initial {order} --steps 900"
    );
    sandbox.output(&format!("{solve} --runs 2 --save run.ron"));
    let (whole, resumed) = (
        sandbox.json(&format!("{solve} --runs 4")),
        sandbox.json("solve --resume run.ron --runs 4"),
    );
    assert_eq!(
        (&resumed["front"], &resumed["parameters"]),
        (&whole["front"], &whole["parameters"])
    );
    assert_eq!(resumed["parameters"]["initial"], order);
}

#[test]
fn tune_leaves_a_poor_move_only_when_it_is_asked_to() {
    let sandbox = Sandbox::new();
    let tune = "tune ta011 --rule weighted --move adjacent --budget 6000 --time-limit 600";
    assert!(sandbox.json(tune)["command"].as_str().unwrap().contains("--move adjacent"));
    let chosen = sandbox.json(&format!("{tune} --choose move,initial --write-config tuned.ron"));
    assert!(chosen["winner"] == true && chosen["move"] != "adjacent", "{chosen}");
    let used = &sandbox.json("solve ta011 --config tuned.ron")["parameters"];
    assert_eq!((&used["move"], &used["initial"]), (&chosen["move"], &chosen["initial"]));
}

#[test]
fn the_trace_has_the_current_cost_and_the_best_of_the_run() {
    let sandbox = Sandbox::new();
    let solved = sandbox
        .json("solve ta011 --weight 0 --steps 200 --t0 90 --tk 80 --algorithm sa --trace t.csv");
    let trace = sandbox.read("t.csv");
    assert!(trace.lines().next().unwrap().ends_with(",hypervolume,weight,cost,best_cost"));
    let costs = |line: &str| line.rsplit(',').take(2).map(|cell| cell.parse().unwrap()).collect();
    let rows: Vec<Vec<f64>> = trace.lines().skip(1).map(costs).collect();
    assert!(rows.windows(2).all(|pair| pair[1][0] == pair[0][0].min(pair[1][1])));
    assert!(rows.iter().any(|row| row[1] > row[0]));
    assert_eq!(solved["front"][0]["makespan"].as_f64(), Some(rows[199][0]));
}
