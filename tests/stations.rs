//! Stations with several machines: every way to say so, and plans for them.

#![cfg(feature = "cli")]

mod common;

use calamine::Reader;
use common::Sandbox;
use rand::{RngExt, SeedableRng};
use serde_json::json;

const LINE: &str = "Job,Cut,Weld,Paint\nA,12,7,20\nB,25,14,9\nC,8,22,16\n";

fn rows(csv: &str, columns: &[&str]) -> Vec<Vec<String>> {
    let rows = Vec::from_iter(csv.lines().map(|line| Vec::from_iter(line.split(','))));
    let cell = |row: &[&str], name: &&str| {
        row[rows[0].iter().position(|it| it == name).unwrap()].to_owned()
    };
    rows[1..].iter().map(|row| columns.iter().map(|name| cell(row, name)).collect()).collect()
}

/// The shop that is read, and then read back from each form that it can be written in.
fn assert_reads(sandbox: &Sandbox, source: &str, expected: &serde_json::Value) {
    let read = |source: &str| {
        let shop = sandbox.json(&format!("inspect {source} --strict"));
        json!([shop["times"], shop["stations"]["counts"], shop["stations"]["times"]])
    };
    assert_eq!(&read(source), expected, "{source}");
    _ = std::fs::remove_file(sandbox.path("back.xlsx"));
    sandbox.output(&format!("inspect {source} -o back.json"));
    sandbox.output(&format!("template back.xlsx --fill {source}"));
    for back in ["back.json", "back.xlsx"] {
        assert_eq!(&read(back), expected, "{back} of {source}");
    }
}

#[test]
fn identical_machines_are_read_from_every_layout() {
    let sandbox = Sandbox::new();
    let long = "Job,Station,Time,Machines\nA,Cut,12,1\nA,Weld,7,2\nA,Paint,20,1\nB,Cut,25,1\nB,Weld,14,2\nB,Paint,9,1\nC,Cut,8,1\nC,Weld,22,2\nC,Paint,16,1\n";
    for (name, text) in [
        ("line.csv", LINE),
        ("row.csv", include_str!("fixtures/faults/stations-count-row.csv")),
        ("top.csv", &LINE.replace("A,", "No. of machines,1,2,1\nA,")),
        (
            "turned.csv",
            "Station,J1,J2,J3,Machines\nCut,12,25,8,1\nWeld,7,14,22,2\nPaint,20,9,16,1\n",
        ),
        (
            "remarks.csv",
            "Job,Cut,Weld,Paint,Note\nA,12,7,20,\nB,25,14,9,rush\nC,8,22,16,\nMachines,1,2,1,robot is new\n",
        ),
        ("long.csv", long),
        ("names.csv", "Machine,Station\nSaw,Cut\nRobot,Weld\nBench,Weld\nBooth,Paint\n"),
        ("counts.csv", "Stage,Number of machines\nCut,1\nWeld,2\n"),
        ("sized.txt", "3\n3\n1 2 1\n12 7 20\n25 14 9\n8 22 16\n"),
        (
            "shop.ron",
            r#"(machines: ["Cut", "Weld", "Paint"], stations: ["Weld=2"], jobs: [(times: [12, 7, 20]), (times: [25, 14, 9]), (times: [8, 22, 16])])"#,
        ),
    ] {
        sandbox.write(name, text);
    }
    sandbox.output("inspect row.csv -o back.csv");
    let flags = ["weld=2", "1,2,1", "Cut=1,Weld=2", "Weld=Robot+Bench", "names.csv", "counts.csv"]
        .map(|it| format!("line.csv --machines {it}"));
    let files =
        "row.csv top.csv turned.csv remarks.csv long.csv sized.txt shop.ron back.csv".split(' ');
    for source in flags.iter().map(String::as_str).chain(files) {
        assert_reads(
            &sandbox,
            source,
            &json!([[[12, 7, 20], [25, 14, 9], [8, 22, 16]], [1, 2, 1], null]),
        );
    }
    assert_eq!(
        sandbox.json("inspect row.csv --machines Weld=3")["stations"]["counts"],
        json!([1, 3, 1])
    );
    assert_eq!(sandbox.json("inspect ta001 --machines M2=2")["stations"]["names"][2], "M2-2");
    for (flag, expected) in [
        ("Oven=2", "Cut, Weld, Paint"),
        ("Weld=0", "from 1 to"),
        ("Weld=1001", "from 1 to"),
        ("Weld", "Coat=2"),
        ("Weld=2 --machines Weld=3", "twice"),
    ] {
        sandbox.assert_refuses(&format!("solve line.csv --machines {flag}"), expected);
    }
}

#[test]
fn own_times_are_read_from_every_layout_and_a_missing_one_bars_the_job() {
    let (sandbox, long) = (Sandbox::new(), include_str!("fixtures/faults/stations-own-times.csv"));
    let staged = long
        .replace("Job,Machine", "Job,Stage,Machine")
        .replace("Furnace-1", "Melt,Old")
        .replace("Furnace-2", "Melt,New")
        .replace("Caster-1", "Cast,Strand");
    let allowed = long
        .replace('\n', ",yes\n")
        .replace("Time,yes", "Time,Eligible")
        .replace("B,Furnace-2", "B,Furnace-1,99,no\nB,Furnace-2");
    sandbox.write("long.csv", long).write("staged.csv", staged).write("allowed.csv", allowed);
    sandbox.write("wide.csv", "Job,Furnace 1,Furnace 2,Caster\nA,50,55,30\nB,,45,35\nC,60,58,25\n");
    sandbox.write("named.csv", "Job,Old,New,Caster\nA,50,55,30\nB,-,45,35\nC,60,58,25\n");
    for source in [
        "long.csv",
        "staged.csv",
        "allowed.csv",
        "wide.csv",
        "wide.csv --machines Furnace=2",
        "named.csv --machines Melt=Old+New",
    ] {
        let own = json!([[50, 55, 30], [null, 45, 35], [60, 58, 25]]);
        assert_reads(&sandbox, source, &json!([[[50, 30], [45, 35], [58, 25]], [2, 1], own]));
    }
    let plan = sandbox.output("eval long.csv --order 'B A C' --schedule --format csv");
    assert!(plan.lines().next().unwrap().ends_with(",resource"));
    assert_eq!(
        rows(&plan, &["resource", "end"])[..3],
        [["Furnace-2", "45"], ["Caster-1", "80"], ["Furnace-1", "50"]]
    );
}

#[test]
fn a_skipped_station_is_passed_when_asked_and_doubted_where_it_costs_a_changeover() {
    let sandbox = Sandbox::new();
    sandbox.write("jobs.csv", include_str!("fixtures/faults/stations-skipped.csv"));
    sandbox.write("setups.csv", include_str!("fixtures/faults/stations-skipped-changeovers.csv"));
    let least = |rule: &str| {
        sandbox.json(&format!("solve jobs.csv --setups setups.csv --strict --skipped {rule}"))["front"][0]["makespan"].clone()
    };
    assert_eq!([least("turn"), least("pass")], [40, 10]);
    sandbox.assert_refuses("solve jobs.csv --setups setups.csv --strict", "--skipped pass");
    sandbox.output("solve jobs.csv --strict");
}

#[test]
fn each_machine_has_its_own_downtime_list_and_lane_and_a_saved_run_keeps_them() {
    let sandbox = Sandbox::new();
    let shop = "line.csv --machines Weld=Robot+Bench --down Robot=0..30";
    let result = sandbox.write("line.csv", LINE).json(&format!("solve {shop} --point 1 --save run.ron --schedule 1.csv --schedule plan.xlsx --schedule plan.svg"));
    assert_eq!(result["proven_optimal"], false);
    let first_weld = &rows(&sandbox.read("1.csv"), &["resource"])[1];
    assert!(first_weld[0] == "Bench" && sandbox.read("plan.svg").contains(">Robot<"));
    let book = calamine::open_workbook_auto(sandbox.path("plan.xlsx")).unwrap();
    assert_eq!(book.sheet_names(), ["Sequence", "Cut", "Robot", "Bench", "Paint", "Summary"]);
    sandbox.output("solve --replay run.ron --point 1 --schedule 2.csv");
    assert_eq!(sandbox.read("1.csv"), sandbox.read("2.csv"));
    assert_eq!(
        sandbox.json("inspect line.csv --machines Weld=2 --down Weld=1..2")["downtime"],
        json!([[], [[1, 2]], [[1, 2]], []])
    );
}

/// With the earlier order and no news, every operation that is left keeps its machine and its times.
#[test]
fn replanning_with_no_news_keeps_the_plan_although_jobs_overtake_each_other() {
    for seed in 0..12 {
        let (sandbox, mut random) = (Sandbox::new(), rand_pcg::Pcg64Mcg::seed_from_u64(seed));
        let mut book = "Order,Cut (min),Coat 1 (min),Coat 2 (min),Pack (min),Colour\n".to_owned();
        for job in 0..14 {
            let [cut, one, two, pack] = [90, 200, 200, 60].map(|most| random.random_range(5..most));
            let (cut, pack) =
                (if job % 5 == 3 { 0 } else { cut }, if job % 6 == 1 { 0 } else { pack });
            book += &format!(
                "SO-{job},{cut},{one},{two},{pack},{}\n",
                ["red", "blue"][random.random_range(0..2)]
            );
        }
        sandbox.write("book.csv", book).write(
            "setups.csv",
            "From,To,Machine,Time (min)\nred,blue,Coat,20\nblue,red,Coat,35\n",
        );
        let shop = "book.csv --machines Cut=2 --machines Coat=2 --skipped pass --setups setups.csv --down 'Coat 2=2027-01-11 10:00..11:00'";
        let columns = ["job_name", "resource", "start_at", "end_at"];
        let (mut order, mut from, mut before) = (
            Vec::from_iter((0..14).map(|job| format!("SO-{job}"))),
            String::new(),
            None::<Vec<Vec<String>>>,
        );
        for (round, time) in ["08:00", "08:50", "09:07", "10:30", "12:11"].into_iter().enumerate() {
            let today = format!("{shop} --start 2027-01-11T{time} {from}");
            if round > 0 {
                let said = sandbox
                    .run_on(
                        &format!("solve {today} --steps 1 --algorithm sa --schedule any.csv"),
                        "",
                    )
                    .stderr;
                let count =
                    said.split("kept in their places: ").nth(1).unwrap().split(' ').next().unwrap();
                let mut all = rows(&sandbox.read("any.csv"), &["job_name"]).concat();
                all.dedup();
                let free = all.split_off(count.parse().unwrap());
                order.retain(|name| free.contains(name));
                order = [all, order].concat();
            }
            for plan in ["csv", "xlsx"] {
                sandbox.output(&format!(
                    "eval {today} --order '{}' --schedule -o {round}.{plan}",
                    order.join(" ")
                ));
            }
            let mut now = rows(&sandbox.read(&format!("{round}.csv")), &columns);
            now.retain(|row| !row[1].is_empty());
            now.sort();
            if let Some(mut before) = before.replace(now.clone()) {
                before.retain(|row| row[3] > format!("2027-01-11T{time}:00"));
                assert_eq!(
                    now.iter().zip(&before).find(|it| it.0 != it.1),
                    None,
                    "seed {seed} at {time}"
                );
                assert_eq!(now.len(), before.len());
            }
            from = format!("--from {round}.{}", ["csv", "xlsx"][random.random_range(0..2)]);
        }
    }
}
