//! Weights, release dates, changeovers and dates, in each form that they come in.

use super::*;

const OFFICE: &str = "--start '2027-01-08 15:00' --hours 'Mon-Fri 08:00-16:00'";
const JOBS: &str = "Job,Colour,Cut,Paint\nA,White,5,7\nB,Black,8,2\nC,white,4,6";

/// On each machine, from A to B and from B to C.
fn changeovers(instance: &Instance) -> [[u64; 2]; 2] {
    let setups = instance.setups().expect("no setups were read");
    [0, 1].map(|machine| [setups.between(machine, 0, 1), setups.between(machine, 1, 2)])
}

#[test]
fn changeovers_are_read_from_a_sheet_or_a_file_in_each_layout() {
    let (everywhere, painting, each) = ([[3, 9], [3, 9]], [[0, 0], [3, 9]], [[1, 2], [3, 9]]);
    let cases = [
        (",White,Black\nWhite,0,3\nBlack,9,0", everywhere),
        ("From/To,White,Black,Red\nWhite,-,3,1\nBlack,9,,1\nRed,1,1,", everywhere),
        ("Paint,White,Black\nWhite,0,3\nBlack,9,0", painting),
        (
            "Cut\n,White,Black\nWhite,0,1\nBlack,2,0\n\nPaint booth\n,White,Black\nWhite,0,3\nBlack,9,0",
            each,
        ),
        ("Machine,From,White,Black\nCut,White,0,1\n,Black,2,0\nPaint,White,0,3\n,Black,9,0", each),
        ("To\\From,White,Black\nWhite,0,9\nBlack,3,0", everywhere),
        (",,White,Black\nTo,White,0,9\n,Black,3,0", everywhere),
        ("To → / From ↓,White,Black\nWhite,0,3\nBlack,9,0", everywhere),
        ("No,From,To,Time,Cost\n1,White,Black,3,50\n2,Black,White,9,70", everywhere),
        ("From,To,Minutes\nWhite,Black,3\nBlack,White,9", everywhere),
        ("To,From,Time\nBlack,White,3\nWhite,Black,9", everywhere),
        ("from,to,machine,time\nWhite,Black,paint,3\nBlack,White,Paint,9", painting),
        ("From,To,Cut,Paint\nWhite,Black,1,3\nBlack,White,2,9", each),
    ];
    for (table, expected) in cases {
        let book = workbook(&[("Sheet1", rows(table)), ("Sheet2", rows(JOBS))]);
        let reading =
            read(&book, "--strict --unit min").unwrap_or_else(|error| panic!("{table}\n{error}"));
        assert_eq!(changeovers(&reading.instance), expected, "{table}");
        assert!(read(&book, "--setups none").unwrap().instance.setups().is_none());

        let reading = with_file(JOBS, table, "--strict --unit min").unwrap();
        assert_eq!(changeovers(&reading.instance), expected, "{table}");
    }
}

/// With `table` as a file of changeovers.
fn with_file(jobs: &str, table: &str, flags: &str) -> Result<Reading, InputError> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    let path = crate::text::shell_word(&file.path().to_string_lossy());
    read(jobs, &format!("--setups {path} {flags}"))
}

#[test]
fn a_changeover_goes_to_just_the_machines_that_it_names() {
    let (first, second, both) = ([[3, 9], [0, 0]], [[0, 0], [3, 9]], [[3, 9], [3, 9]]);
    let cases = [
        ("Oven (1),Oven (2)", "Oven (1)", first),
        ("Oven (1),Oven (2)", "oven 2", second),
        ("Oven (1),Oven (2)", "Oven", both),
        ("Coat [base],Coat [top]", "Coat (base)", first),
        ("Oven (gas),Cut", "Oven", first),
        ("Cut (min),Paint (min)", "Paint (min)", second),
        ("Paint,Paint booth", "Paint booth", second),
        ("Paint,Paint booth", "Paint", first),
        ("Cut,Paint", "Setups (Paint)", second),
        ("Cut,Paint", "Cut and Paint", both),
    ];
    for (machines, title, expected) in cases {
        let jobs = JOBS.replace("Cut,Paint", machines);
        for table in [
            format!("{title},White,Black\nWhite,0,3\nBlack,9,0"),
            format!("Machine,From,To,Time\n{title},White,Black,3\n{title},Black,White,9"),
        ] {
            let instance = with_file(&jobs, &table, "").unwrap().instance;
            assert_eq!(changeovers(&instance), expected, "{machines}: {table}");
        }
    }
}

#[test]
fn the_decimal_mark_of_changeovers_is_settled_like_that_of_times() {
    for (time, mark) in [("1,500", "point"), ("1.500", "comma")] {
        let table = format!("From;To;Time\nWhite;Black;{time}\nBlack;White;9");
        let refusal = with_file(JOBS, &table, "").unwrap_err().to_string();
        assert!(refusal.contains(time) && refusal.contains("--decimal"), "{refusal}");
        let reading = with_file(JOBS, &table, &format!("--strict --decimal {mark}")).unwrap();
        assert_eq!(changeovers(&reading.instance), [[1_500, 9]; 2]);
    }
    let table = ",White,Black\nWhite,0,1.500\nBlack,9,0";
    assert!(with_file(JOBS, table, "").unwrap().doubts()[0].to_string().contains("--decimal"));
    let book = workbook(&[("Jobs", rows(JOBS)), ("Setups", rows(table))]);
    let instance = read(book, "--strict --decimal comma").unwrap().instance;
    assert_eq!((changeovers(&instance), instance.ticks_per_unit()), ([[15, 90]; 2], 10));
}

#[test]
fn families_may_be_letters_or_numbers() {
    for [one, other] in [["A", "B"], ["1", "2"]] {
        let jobs = format!("Job,Family,Cut,Paint\nx,{one},5,7\ny,{other},8,2\nz,{one},4,6");
        for table in [
            format!("From,To,Time\n{one},{other},3\n{other},{one},9"),
            format!(",{one},{other}\n{one},0,3\n{other},9,0"),
        ] {
            let book = workbook(&[("Jobs", rows(&jobs)), ("Setups", rows(&table))]);
            assert_eq!(
                changeovers(&read(book, "--strict").unwrap().instance),
                [[3, 9]; 2],
                "{table}"
            );
        }
    }
}

#[test]
fn changeovers_that_do_not_fit_are_named_and_do_not_keep_a_workbook_shut() {
    let cases = [
        (",White,Blak\nWhite,0,3\nBlak,9,0", "the family \"Black\""),
        ("From,To,Time\nWhite,Black,3", "from \"Black\" to \"White\" is not in"),
        ("From,To,Machine,Time\nWhite,Black,Oven,3", "\"Oven\" is not a machine"),
        ("From,To,Time\nWhite,Black,3\nWhite,Black,4", "given twice"),
        (",White,Black\nWhite,0,-3\nBlack,9,0", "is negative"),
        (",White,Black\nWhite,n/a,3\nBlack,9,0", "\"n/a\" is not a number"),
        (",White,Black\nWhtie,0,3\nBlack,9,0", "from \"White\" to \"Black\" is not in"),
    ];
    for (table, cause) in cases {
        let book = workbook(&[("Jobs", rows(JOBS)), ("Changeovers", rows(table))]);
        let doubts: String = read(&book, "").unwrap().origin.warnings().collect();
        assert!(doubts.contains(cause), "{doubts}");
    }
}

#[test]
fn the_fields_setup_matrices_have_the_job_before_in_their_rows() {
    let text = "3 2\n0 5 1 7\n0 8 1 2\n0 4 1 6\nSSD\nM0\n0 1 0\n0 0 2\n0 0 0\nM1\n0 3 0\n0 0 9\n0 0 0\nReldue\n-1 9 -1 2\n4 -1 -1 -1\n-1 9 -1 3";
    let instance = read(text, "--strict").unwrap().instance;
    assert_eq!(changeovers(&instance), [[1, 2], [3, 9]]);
    assert_eq!(
        (instance.release_dates(), instance.weights()),
        (Some(&[0, 4, 0][..]), Some(&[2, 1, 3][..]))
    );
    assert_eq!(instance.due(1), None);
    let replaced = with_file(text, "From,To,Time\n1,2,5\n2,3,6", "").unwrap();
    assert_eq!(changeovers(&replaced.instance), [[5, 6]; 2]);
    assert!(!replaced.notes().iter().any(|note| note.contains("a matrix for each machine")));
    for name in ["layout-setups-ssd.txt", "layout-setups-bare.txt"] {
        assert_eq!(case(name).unwrap().instance.setups().unwrap().tables(), 2);
    }
}

#[test]
fn dates_become_working_time() {
    let dates = |[due, release]: [&str; 2], flags: &str| {
        let text = format!("Job,Cut (min),Due,Release\nA,5,{due},{release}\nB,7,,\n");
        let instance = read(text, &format!("{OFFICE} --strict {flags}"))?.instance;
        assert_eq!(instance.due(1), None);
        Ok::<_, InputError>([instance.due(0).unwrap(), instance.release(0)])
    };
    assert_eq!(dates(["2027-01-11", "2027-01-11"], ""), Ok([540, 60]));
    assert_eq!(dates(["2027-01-11 09:30", "2027-01-01"], ""), Ok([150, 0]));
    assert_eq!(dates(["2027-01-10", "30"], ""), Ok([60, 30]));
    assert_eq!(dates(["46398", "46398.375"], ""), Ok([540, 120]));
    assert_eq!(
        dates(["12/01/2027", "11/01/2027"], "--dates day-first --holidays 2027-01-11"),
        Ok([540, 60])
    );
    assert_eq!(dates(["01/13/2027", "01/12/2027"], ""), Ok([1_500, 540]));
    assert!(dates(["12/01/2027", ""], "").unwrap_err().to_string().contains("--dates day-first"));
    assert!(dates(["2027-02-30", ""], "").unwrap_err().to_string().contains("is no date"));
    let unitless = "Job,Cut,Due\nA,5,2027-01-11\n";
    assert!(read(unitless, OFFICE).unwrap_err().to_string().contains("--unit"));
    assert_eq!(numbers(&read(unitless, &format!("{OFFICE} --unit h")).unwrap().instance), "5 / 9");
    assert!(read(JOBS, "--hours 8-16").unwrap_err().to_string().contains("--start"));
}

#[test]
fn a_column_that_cannot_be_used_does_not_keep_a_file_shut() {
    let reading =
        read("Job,Priority,Release,Cut\nA,Soon,2027-01-11,5\nB,Later,2027-01-12,7\n", "").unwrap();
    assert_eq!(numbers(&reading.instance), "5; 7");
    assert_eq!((reading.instance.weights(), reading.instance.release_dates()), (None, None));
    assert!(reading.doubts()[0].to_string().contains("--start"));
    assert!(reading.notes().iter().any(|note| note.contains("weights are ignored")));
}

#[test]
fn priorities_are_weights_or_ranks_and_a_mass_is_neither() {
    let weights = |header: &str, flags| {
        let reading = read(format!("Job,Cut,{header}\nA,50,1\nB,70,3\nC,60,\n"), flags).unwrap();
        reading.instance.weights().map(<[_]>::to_vec)
    };
    assert_eq!(weights("Priority", ""), Some(vec![1, 3, 1]));
    assert_eq!(weights("Priority", "--weights ranks"), Some(vec![3, 1, 1]));
    assert_eq!(weights("Weight (kg)", ""), None);
}

#[test]
fn ron_holds_all_of_it() {
    let text = r#"(version: 2, unit: "min", machines: ["Cut", "Paint"],
        calendar: (start: "2027-01-08 15:00", hours: "Mon-Fri 8-16"),
        jobs: [(times: [5, 7], family: "white", due: "2027-01-11", weight: 2.5),
               (times: [8, 2], family: "black", release: 4), (times: [4, 6], family: "white")],
        setups: [(from: "white", to: "black", time: 3), (from: "black", to: "white", time: 9, machine: "Paint")])"#;
    let instance = read(text, "--strict").unwrap().instance;
    assert_eq!(changeovers(&instance), [[3, 0], [3, 9]]);
    assert_eq!((instance.due(0), instance.due(1), instance.release(1)), (Some(540), None, 4));
    assert_eq!((instance.weights(), instance.weight_scale()), (Some(&[25, 10, 10][..]), 10));
}

#[test]
fn json_passes_over_nothing_in_silence() {
    let with = |more: &str| read(format!(r#"{{"times": [[5, 7], [8, 2]], {more}}}"#), "");
    for (more, cause) in [
        (r#""due": [9, 9], "deadlines": [20, 30]"#, r#""due" and "deadlines""#),
        (r#""p": [[1, 1], [1, 1]]"#, r#""times" and "p""#),
        (r#""unit": "ms""#, r#"unit cannot be "ms""#),
        (r#""job_names": "A B""#, "give a list"),
    ] {
        let error = with(more).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    for (key, doubts) in [("release", 1), ("setupTimes", 1), ("priority", 1), ("seed", 0)] {
        assert_eq!(with(&format!(r#""{key}": [1, 2]"#)).unwrap().doubts().len(), doubts, "{key}");
    }
}

#[test]
fn json_is_read_in_a_fence_under_comments_and_with_numbers_in_quotes() {
    for text in [
        "```json\n[[5, 7], [8, 2]]\n```\n",
        "// exported today\n[[5, 7],\n  // the second job\n[8, 2]]",
        r#"[["5", " 7"], ["8.0", 2]]"#,
    ] {
        assert_eq!(numbers(&read(text, "--strict").unwrap().instance), "5 7; 8 2", "{text}");
    }
    for (text, cause) in [
        (r#"[[5, "1,250"]]"#, r#""1,250" is not a number; write it like 12 or 1.5"#),
        ("// a\n// b\n[[5, 7,]]", "line 3"),
    ] {
        let error = read(text, "").unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
