//! The second day: earlier plans, the book's word on its orders, and downtime.

#![cfg(feature = "cli")]

mod common;

use calamine::Reader;
use common::Sandbox;
use serde_json::{Value, json};

const BOOK: &str = "Order,Cut (min),Weld (min),Due\nA,60,90,2027-01-11 11:00\nB,120,45,2027-01-11 12:00\nC,90,150,2027-01-11 15:00\nD,30,30,2027-01-11 15:30\n";
const NOW: &str = "--start '2027-01-11 10:45'";

/// At 10:45 on Monday, A is done and B is on Cut until 11:00.
fn monday() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("book.csv", BOOK);
    for plan in ["plan.csv", "plan.xlsx"] {
        sandbox.output(&format!(
            "eval book.csv --start '2027-01-11 08:00' --order 'A B C D' --schedule -o {plan}"
        ));
    }
    sandbox
}

/// A line for each operation: its job, machine, start and end. Also what was said.
fn replanned(sandbox: &Sandbox, flags: &str) -> (Vec<String>, String) {
    let finished = sandbox.run_on(&format!("solve {flags} --schedule new.csv"), "");
    assert_eq!(finished.code, Some(0), "{}", finished.stderr);
    let line = |row: &str| {
        let cells = Vec::from_iter(row.split(','));
        format!("{} {} {}-{}", cells[2], cells[3], &cells[9][11..16], &cells[10][11..16])
    };
    (sandbox.read("new.csv").lines().skip(1).map(line).collect(), finished.stderr)
}

#[test]
fn with_no_news_nothing_changes_under_any_algorithm_or_form_of_the_plan() {
    let sandbox = monday();
    let saved = sandbox.read("plan.csv").replace(',', ";").replace("2027-01-11T", "11.01.2027 ");
    sandbox.write("saved.csv", saved);
    for (plan, algorithm) in [("plan.csv", "hybrid"), ("plan.xlsx", "sa"), ("saved.csv", "psa")] {
        let (lines, said) = replanned(
            &sandbox,
            &format!("book.csv --from {plan} {NOW} --algorithm {algorithm} --strict"),
        );
        assert_eq!(lines[..3], ["B 1 09:00-11:00", "B 2 11:00-11:45", "C 1 11:00-12:30"]);
        assert!(said.contains("Nothing has changed") && said.contains("1 order (A)"), "{said}");
    }
}

#[test]
fn a_new_order_gets_a_date_and_names_whom_it_delays() {
    let sandbox = monday();
    sandbox.write("rush.csv", format!("{BOOK}Rush,10,10,2027-01-11 12:00\n"));
    let (_, said) = replanned(
        &sandbox,
        &format!("rush.csv --from plan.csv {NOW} --point makespan --schedule new.xlsx"),
    );
    assert!(said.contains("New: Rush is done Mon 11 Jan"), "{said}");
    let (_, said) = replanned(
        &sandbox,
        &format!("rush.csv --from plan.csv {NOW} --point total --schedule new.xlsx"),
    );
    assert!(
        said.contains("New: Rush is done Mon 11 Jan 11:55") && said.contains("Delayed: C +10 min"),
        "{said}"
    );
    let mut book = calamine::open_workbook_auto(sandbox.path("new.xlsx")).unwrap();
    let changes = book.worksheet_range("Changes").unwrap();
    assert!(changes.rows().any(|row| row[0] == "Rush" && row[1] == "new"));
    let (lines, _) = replanned(&sandbox, &format!("rush.csv --from plan.csv {NOW} --freeze 4h"));
    assert_eq!(lines.last().unwrap(), "Rush 2 15:30-15:40");
}

#[test]
fn with_everything_frozen_no_step_is_taken() {
    let result = monday().json(&format!(
        "solve book.csv --from plan.csv {NOW} --freeze 2027-01-12 --time-limit 600"
    ));
    assert_eq!(
        (&result["stats"]["steps"], &result["front"][0]["makespan"]),
        (&json!(0), &json!(285))
    );
}

#[test]
fn the_book_knows_better_than_the_plan() {
    let sandbox = monday();
    let book = "Order,Cut (min),Weld (min),Due,Status,Current station\nA,60,90,,In progress,Weld\nB,120,45,,Done,\nD,30,30,,on hold,\n";
    sandbox.write("today.csv", book.replace(",,", ",2027-01-12,"));
    let (lines, said) = replanned(&sandbox, &format!("today.csv --from plan.csv {NOW} --strict"));
    assert_eq!(lines, ["A 2 10:45-12:15"]);
    assert!(said.contains("no longer in the book: C") && said.contains("on hold: D"), "{said}");
    sandbox.write("odd.csv", sandbox.read("today.csv").replace("on hold", "mislaid"));
    sandbox.assert_refuses(&format!("solve odd.csv {NOW} --strict"), "mislaid");
}

#[test]
fn a_status_or_a_quantity_done_needs_no_earlier_plan() {
    let sandbox = Sandbox::new();
    sandbox.write("status.csv", include_str!("fixtures/faults/plan-status.csv"));
    let (lines, _) = replanned(&sandbox, "status.csv --start '2027-01-08 08:00'");
    assert_eq!(lines, ["B 1 08:00-10:00", "B 2 10:00-10:45", "C 1 10:00-11:30", "C 2 11:30-14:00"]);
    sandbox.write("parts.csv", "Order,Quantity,Quantity done,Cut (min/pc),Weld (min/pc)\nA,10,4,1,2\nB,5,5,1,2\nC,3,,1,2\n");
    assert_eq!(sandbox.json("inspect parts.csv")["times"], json!([[6, 12], [3, 6]]));
}

#[test]
fn every_form_of_downtime_gives_the_same_windows() {
    let sandbox = monday();
    sandbox.write("down.csv", "Machine,Start,End,Reason\nWeld,2027-01-11 09:00,2027-01-11 09:40,service\nWeld,2027-01-11 09:30,2027-01-11 10:00,repair\nCut,2027-01-04 09:00,2027-01-04 10:00,past\n");
    sandbox.write("hours.csv", "machine,start_hour,end_hour\nWeld,1,2\n");
    let end = |down: &str| {
        let plan = sandbox.json(&format!(
            "eval book.csv --start '2027-01-11 08:00' --order 'A B C D' --schedule --down {down}"
        ));
        [&plan["schedule"][1]["start"], &plan["schedule"][1]["end"]].map(Value::as_u64)
    };
    for down in [
        "down.csv",
        "hours.csv",
        "'Weld=2027-01-11 09:00..10:00'",
        "Weld=1h..2h",
        "'weld=2027-01-11 10:00'",
    ] {
        assert_eq!(end(down), [Some(120), Some(210)], "{down}");
    }
    assert_eq!(end("Weld=70..80"), [Some(60), Some(160)]);
    sandbox.write("alone.csv", include_str!("fixtures/faults/downtime-alone.csv"));
    sandbox.assert_refuses("solve alone.csv", "--down");
}

#[test]
fn a_replanned_run_is_saved_whole() {
    let sandbox = monday();
    let flags = format!("book.csv --from plan.csv {NOW} --down Weld=1h..2h");
    let (lines, _) =
        replanned(&sandbox, &format!("{flags} --algorithm psa --runs 1 --save run.ron"));
    assert_eq!(replanned(&sandbox, "--replay run.ron").0, lines);
    sandbox.output(&format!("template filled.xlsx --fill {flags}"));
    assert_eq!(
        sandbox.json("inspect filled.xlsx --strict")["downtime"],
        sandbox.json(&format!("inspect {flags}"))["downtime"]
    );
}

#[test]
fn contradictions_are_refused_and_the_old_plan_is_kept() {
    let sandbox = monday();
    let before = sandbox.read("plan.csv");
    sandbox.write("swapped.csv", BOOK.replace("Cut (min),Weld (min)", "Weld (min),Cut (min)"));
    for (flags, expected) in [
        (format!("book.csv --from plan.csv {NOW} --schedule plan.csv"), "would be lost"),
        ("book.csv --from plan.csv".to_owned(), "--start"),
        (format!("book.csv --from book.csv {NOW}"), "is not a plan"),
        (format!("swapped.csv --from plan.csv {NOW}"), "today's line"),
        (format!("book.csv --freeze 4h {NOW}"), "--from"),
        (format!("book.csv {NOW} --down Oven=1h..2h"), "not a machine"),
        (format!("book.csv {NOW} --down Weld=2h..1h"), "before it starts"),
        ("book.csv --from plan.csv --start 2027-02-01".to_owned(), "nothing to plan"),
    ] {
        sandbox.assert_refuses(&format!("solve {flags}"), expected);
    }
    assert_eq!(sandbox.read("plan.csv"), before);
}
