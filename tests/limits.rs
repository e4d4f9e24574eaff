//! Input at and past the stated limits, and a system with little to spare.

#![cfg(feature = "cli")]

mod common;

use common::Sandbox;

fn matrix(jobs: usize, machines: usize) -> String {
    format!("{jobs} {machines}\n{}", format!("{}\n", "7 ".repeat(machines)).repeat(jobs))
}

#[test]
fn each_size_is_read_at_its_limit_and_refused_past_it() {
    let sandbox = Sandbox::new();
    for (within, beyond) in
        [((10_000, 2), (10_001, 2)), ((2, 1_000), (2, 1_001)), ((2_000, 1_000), (2_001, 1_000))]
    {
        sandbox
            .write("in.txt", matrix(within.0, within.1))
            .write("out.txt", matrix(beyond.0, beyond.1));
        assert_eq!(sandbox.output("inspect in.txt --format dat").lines().count(), within.0);
        sandbox.assert_refuses("inspect out.txt", "over the limit");
    }
    sandbox.write("two.txt", matrix(3, 2)).output("inspect two.txt --machines 999,1");
    sandbox.assert_refuses("inspect two.txt --machines 999,2", "over the limit");
    let windows = |count: usize| {
        format!(
            "Machine,Start,End\n{}",
            String::from_iter((0..count).map(|it| format!("M1,{},{}\n", 2 * it, 2 * it + 1)))
        )
    };
    sandbox
        .write("in.csv", windows(1_000))
        .write("out.csv", windows(1_001))
        .output("inspect two.txt --down in.csv");
    sandbox.assert_refuses("inspect two.txt --down out.csv", "over 1000");
}

#[test]
fn lists_past_every_limit_are_refused_by_their_line() {
    let sandbox = Sandbox::new();
    let numbers = "1,".repeat(30_000);
    for text in [
        format!("[\n[{numbers}1]]"),
        format!("{{\"times\": [[1]],\n\"x\": [{numbers}1]}}"),
        format!("(jobs: [\n(times: [{numbers}])])"),
    ] {
        sandbox.write("shop", text).assert_refuses("inspect shop", "line 2");
    }
}

#[test]
fn a_timetable_with_no_room_is_refused_before_the_run() {
    let sandbox = Sandbox::new();
    sandbox
        .write("shop.txt", matrix(9_999, 199))
        .assert_refuses("solve shop.txt --schedule plan.xlsx", "write them as CSV");
}

#[test]
fn the_longest_names_fit_a_workbook() {
    let (sandbox, name) = (Sandbox::new(), "😀".repeat(16_384));
    sandbox.write("shop.ron", format!(r#"(name: "{name}", machines: ["{name}", "b"], jobs: [(name: "{name}", times: [1, 2], due: 1)])"#));
    sandbox.output("solve shop.ron --start 2027-01-04 --unit h --schedule plan.xlsx");
    sandbox.output("template filled.xlsx --fill shop.ron");
    assert!(calamine::open_workbook_auto(sandbox.path("plan.xlsx")).is_ok());
}

/// No system has room for a stack of this size, so no thread starts.
#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[test]
fn with_no_thread_to_spare_every_search_gives_its_result() {
    let sandbox = Sandbox::new();
    for call in [
        "solve ta001 --steps 99999 --threads 2",
        "solve ta001 --algorithm psa --runs 3 --threads 2",
        "sweep ta001 --vary move=insert,swap --runs 2 --budget 999",
    ] {
        let finished = sandbox
            .shell(&format!("RUST_MIN_STACK=4000000000000000000 $FLOWANNEAL {call} --format dat"));
        assert_eq!(
            (finished.code, finished.stdout),
            (Some(0), sandbox.output(&format!("{call} --format dat"))),
            "{}",
            finished.stderr
        );
    }
}

#[cfg(all(target_os = "linux", target_pointer_width = "64"))]
#[test]
fn a_workbook_is_the_same_with_few_threads_or_open_files() {
    use calamine::Reader;
    let sandbox = Sandbox::new();
    let sheets = |limit: &str, call: &str| {
        let finished = sandbox.shell(&format!("rm -f it.xlsx; {limit} $FLOWANNEAL {call} it.xlsx"));
        assert_eq!(finished.code, Some(0), "{}", finished.stderr);
        let sheets = calamine::open_workbook_auto(sandbox.path("it.xlsx")).unwrap().worksheets();
        Vec::from_iter(sheets.into_iter().map(|(name, cells)| (name, format!("{cells:?}"))))
    };
    sandbox.write("wide.txt", matrix(3, 60)).output("template shop.xlsx");
    let no_thread = "RUST_MIN_STACK=4000000000000000000";
    let wide = "solve wide.txt --schedule";
    for (limit, call) in [
        (no_thread, "template"),
        (no_thread, "solve shop.xlsx --schedule"),
        (no_thread, wide),
        ("ulimit -n 30;", wide),
    ] {
        assert_eq!(sheets(limit, call), sheets("", call), "{limit} {call}");
    }
    let finished = sandbox.shell(&format!("TMPDIR=missing $FLOWANNEAL {wide} it.xlsx"));
    assert!(finished.code == Some(1) && finished.stderr.contains("TMPDIR"), "{}", finished.stderr);
}

#[test]
fn fronts_merge_only_if_their_lists_of_dates_are_of_one_kind() {
    let sandbox = Sandbox::new();
    for kind in ["Due", "Release"] {
        sandbox.write("shop.csv", format!("Job,M1,M2,{kind}\nA,5,7,1\nB,8,2,3\n"));
        sandbox.output(&format!("solve shop.csv --objective flowtime -o {kind}.json"));
    }
    sandbox.assert_refuses("merge Due.json Release.json", "fingerprint");
    let mut old: serde_json::Value = serde_json::from_str(&sandbox.read("Release.json")).unwrap();
    old["instance"]["fingerprint"] =
        old["instance"].as_object_mut().unwrap().remove("earlier_fingerprint").unwrap();
    sandbox.write("old.json", old.to_string()).output("merge old.json Release.json");
}

#[test]
fn a_name_that_promises_another_format_is_warned_of() {
    let sandbox = Sandbox::new();
    for (flag, is_warned) in [
        ("--trace x.svg", true),
        ("--save x.json", true),
        ("--schedule y.json", true),
        ("--schedule y.svg --trace x.CSV", false),
    ] {
        let said = sandbox.run_on(&format!("solve ta001 --steps 99 {flag}"), "").stderr;
        assert_eq!(said.contains("despite its name"), is_warned, "{said}");
    }
}

#[test]
fn five_million_changeovers_are_read_and_more_are_refused() {
    let (sandbox, machines) = (Sandbox::new(), Vec::from_iter((1..=20).map(|it| format!("M{it}"))));
    let write = |count: usize| {
        let names = Vec::from_iter((0..count).map(|it| format!("F{it}")));
        let rows = |width: usize| {
            String::from_iter(names.iter().map(|name| format!("{name}{}\n", ",7".repeat(width))))
        };
        sandbox.write("jobs.csv", format!("Job,{}\n{}", machines.join(","), rows(20)));
        sandbox.write(
            "setups.csv",
            String::from_iter(
                machines.iter().map(|it| format!("{it},{}\n{}", names.join(","), rows(count))),
            ),
        );
    };
    write(500);
    assert!(sandbox.output("inspect jobs.csv --setups setups.csv").contains("500 families"));
    write(501);
    sandbox.assert_refuses("inspect jobs.csv --setups setups.csv", "over the limit of 5000000");
}
