//! From the sample spreadsheet to a dated plan, and through every place that a shop is kept.

#![cfg(all(unix, feature = "cli"))]

mod common;

use calamine::Reader;
use common::Sandbox;

const SHOP: &str = "assets/paint-line.csv --setups assets/paint-changeovers.csv --start '2027-01-08 15:00' --hours 'Mon-Fri 07:00-12:00 12:30-15:30'";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("assets/paint-line.csv", include_str!("../assets/paint-line.csv"));
    sandbox.write("assets/paint-changeovers.csv", include_str!("../assets/paint-changeovers.csv"));
    sandbox
}

#[test]
fn the_planning_page_gives_a_workbook_and_a_chart() {
    let commands = include_str!("../docs/planning.md")
        .lines()
        .filter_map(|line| line.strip_prefix("flowanneal "));
    let (commands, sandbox) = (Vec::from_iter(commands), sandbox());
    sandbox.output(commands[0]);
    assert!(sandbox.output(commands[1]).contains("finish"));
    let finished = sandbox.run_on(&format!("{} --strict --steps 99999", commands[2]), "");
    assert!(finished.stderr.contains("the file's order has makespan 2,809"), "{}", finished.stderr);
    let mut book = calamine::open_workbook_auto(sandbox.path("plan.xlsx")).unwrap();
    assert_eq!(book.sheet_names().len(), 7);
    let sequence = book.worksheet_range("Sequence").unwrap();
    assert_eq!(sequence.rows().filter(|row| row[1] == "Bollards").count(), 1);
    assert!(sandbox.read("plan.svg").contains("Tue 12 Jan"));
    sandbox
        .assert_refuses(&format!("solve {SHOP} -o assets/paint-changeovers.csv"), "would be lost");
}

#[test]
fn a_schedule_has_its_setups_and_dates() {
    let order = "1 2 3 4 5 6 7 8 9 10 11 12 13 14";
    let plan = sandbox().json(&format!("eval {SHOP} --order '{order}' --schedule"));
    // 108 minutes of blasting: 30 on Friday and 78 on Monday.
    assert_eq!(plan["schedule"][0]["end_at"], "2027-01-11T08:18:00");
    assert_eq!(plan["schedule"][0]["due_at"], "2027-01-13T15:30:00");
    // The gates leave the booth at 108 + 72 + 120, and black to white takes an hour.
    assert_eq!(
        ["setup_start", "setup_end", "start"].map(|key| plan["schedule"][7][key].as_u64().unwrap()),
        [300, 360, 360]
    );
}

#[test]
fn json_a_saved_run_and_the_config_keep_all_of_a_shop() {
    let sandbox = sandbox();
    let search =
        "--objective weighted-flowtime --algorithm psa --rule weighted --runs 1 --format csv";
    let front = sandbox.output(&format!("solve {SHOP} {search} --save run.ron --schedule 1.csv"));
    assert!(front.starts_with("makespan,total_weighted_flowtime,order"));
    sandbox.output(&format!("inspect {SHOP} -o shop.json"));
    sandbox.write(
        "hours.ron",
        r#"(start: "2027-01-08 15:00", hours: ["Mon-Fri 7-12", "Mon-Fri 12:30-15:30"])"#,
    );
    let by_config =
        format!("{} --config hours.ron {search}", SHOP.split(" --start").next().unwrap());
    for source in
        [format!("shop.json {search}"), "--replay run.ron --format csv".to_owned(), by_config]
    {
        assert_eq!(sandbox.output(&format!("solve {source} --schedule 2.csv")), front, "{source}");
        assert_eq!(sandbox.read("2.csv"), sandbox.read("1.csv"), "{source}");
    }
}

#[test]
fn any_name_stays_text_in_a_workbook() {
    let sandbox = Sandbox::new();
    sandbox.write("shop.ron", r#"(machines: ["a/b", "A?B", "History", "'"], jobs: [(name: "=1+1", times: [1, 2, 3, 4])])"#);
    sandbox.output("eval shop.ron --order 1 --schedule -o plan.xlsx");
    let mut book = calamine::open_workbook_auto(sandbox.path("plan.xlsx")).unwrap();
    assert_eq!(book.sheet_names(), ["Sequence", "a b", "A B 2", "History 2", "Machine", "Summary"]);
    assert_eq!(book.worksheet_range("Sequence").unwrap()[(1, 1)], "=1+1");
}

#[test]
fn the_summary_is_of_the_point_that_was_asked_for() {
    let (sandbox, solve) = (sandbox(), format!("solve {SHOP} --steps 99999 --schedule plan.csv"));
    let front = sandbox.json(&solve)["front"].as_array().unwrap().clone();
    for (point, row) in [("2", 1), ("makespan", 0), ("total", front.len() - 1)] {
        let said = sandbox.run_on(&format!("{solve} --point {point}"), "").stderr;
        assert!(said.contains(&format!("the plan is point {} of", row + 1)), "{said}");
        let plan = sandbox.read("plan.csv");
        assert_eq!(
            plan.lines().last().unwrap().split(',').nth(6).unwrap(),
            front[row]["makespan"].to_string()
        );
    }
    assert!(
        sandbox
            .run_on(&format!("{solve} --point 999"), "")
            .stderr
            .contains("there is no point 999")
    );
}

#[test]
fn a_chart_takes_the_colours_of_a_column_that_exists() {
    let (sandbox, solve) =
        (sandbox(), format!("solve {SHOP} --steps 999 --schedule plan.svg --colour"));
    sandbox.output(&format!("{solve} family"));
    assert!(sandbox.read("plan.svg").contains(">Black<"));
    sandbox.assert_refuses(&format!("{solve} flavour"), "flavour");
}
