//! The files in tests/fixtures/faults against their README, and others of their kinds.

use super::*;

const THREE: &str = "12 7 20; 25 14 9; 8 22 16";
const COLOURS: &str = "12 20; 25 9; 8 16; 5 27 / 60 90 45 120";

#[test]
fn each_table_is_read_rightly_or_doubted() {
    let cases = [
        ("rows-p-names.csv", format!("{THREE}; 5 11 27")),
        ("rows-s-names-long.csv", "12 7; 25 14; 8 22".into()),
        ("rows-stations.csv", "12 30 7; 25 55 14; 8 41 9; 5 22 6".into()),
        ("rows-size-line.txt", "12 25 8 5 17; 30 55 41 22 9; 7 14 9 6 21 ? the size".into()),
        ("row-crew.csv", format!("{THREE}; 2 1 3 ? row 5")),
        ("column-looks-like-total.csv", "10 20 30; 15 30 45; 20 40 60 ? column \"Iron\"".into()),
        ("column-full-width.csv", "3 60; 4 120; 2 180; 1 240 / 240 360 180 720".into()),
        ("sheet-merged-due.xlsx", COLOURS.replace("90", "60")),
        ("sheet-due-dates-apart.xlsx", COLOURS.into()),
        ("sheet-orders-and-products.xlsx", "40 60; 50 75; 10 15 / 300 200 150".into()),
        ("long-three-times.csv", "10 20; 5 12 ? column \"Standard time\"".into()),
        ("long-skipped-station.csv", "10 4 20; 5 0 12; 7 6 9".into()),
    ];
    for (name, expected) in cases {
        assert_eq!(outcome(fault(name)), expected, "{name}");
    }
    for name in ["column-alternative-lines.csv", "column-order-book.csv", "panic-short.txt"] {
        assert!(fault(&format!("{name} --strict")).is_err(), "{name}");
    }
    let instance = |name| fault(name).unwrap().instance;
    assert_eq!(instance("column-text-order.csv").times(0), [8, 5, 18, 2, 15, 28, 12, 25, 9, 21]);
    assert_eq!(
        instance("column-priority-words.csv --weights ranks").weights(),
        Some(&[3, 1, 2][..])
    );
    assert_eq!([0, 1].map(|job| instance("sheet-empty-formula.ods").due(job)), [None, Some(9)]);
}

#[test]
fn changeovers_are_read_in_each_layout_and_costs_are_none() {
    let red_to_blue = |words: &str, machine| {
        fault(&format!("{words} --strict"))
            .unwrap()
            .instance
            .setups()
            .map(|it| it.between(machine, 0, 1))
    };
    for name in
        ["units-row.csv", "units-row-square.csv", "records.json", "with-cost.csv", "unlabelled.csv"]
    {
        let words = format!("jobs-colours.csv --setups tests/fixtures/faults/setups-{name}");
        assert_eq!(red_to_blue(&words, 1), Some(10), "{name}");
    }
    assert_eq!(red_to_blue("sheet-22-changeover-sheets.xlsx", 21), Some(10));
    assert_eq!(red_to_blue("sheet-cost-matrix.xlsx", 0), None);
}

#[test]
fn time_is_exact_whatever_its_unit() {
    let dated = |name: &str| {
        fault(&format!("{name} --start '2027-01-08 08:00' --strict")).unwrap().instance
    };
    let thirds = crate::Problem::new(dated("exact-thirds.csv"), crate::Objective::Tardiness);
    let (end, hour) = (thirds.evaluate(&[0, 1, 2]).unwrap(), thirds.instance().ticks_per_unit());
    assert_eq!([end.makespan, end.total], [2 * hour, 0]);
    assert_eq!(dated("exact-weight.csv").weights().unwrap()[..2], [150, 125]);
    assert_eq!(numbers(&dated("exact-per-piece.csv")), "300 150; 300 50");
}

#[test]
fn due_dates_are_read_and_kept_as_they_were_typed() {
    let dated = |name: &str| {
        fault(&format!("due-{name} --start '2027-01-08 08:00' --strict")).unwrap().instance
    };
    let cases = [
        ("seconds.csv", [Some(43_200), Some(46_800)]),
        ("day-numbers-and-zero.csv", [Some(5_280), None]),
        ("midnight.csv", [Some(16), Some(40)]),
        ("time-zone.csv", [Some(4_380), Some(4_560)]),
        ("never.csv", [Some(5_280), None]),
    ];
    for (name, due) in cases {
        assert_eq!([0, 1].map(|job| dated(name).due(job)), due, "{name}");
    }
    let instance = dated("overdue-and-sunday.csv --hours 'Mon-Fri 08:00-16:00'");
    let dates = crate::shop::Dates::of(&instance).unwrap();
    assert_eq!(
        [0, 1].map(|job| dates.deadline(job).unwrap().to_string()),
        ["2027-01-05T16:00:00", "2027-01-10T23:59:59"]
    );
    let days_late = |(job, end)| dates.lateness(job, end).map(|late| late.seconds / 86_400);
    assert_eq!([(0, 120), (1, 480), (1, 481)].map(days_late), [Some(3), None, Some(1)]);
    assert_eq!(dates.overdue(0), 960);

    let zones = "Job,Cut (h),Due\nA,1,2027-01-11T09:00Z\nB,1,2027-01-11T09:00+01:00";
    assert_eq!(outcome(read(zones, "--start 2027-01-11")), "1; 1 / 9 9 ? the dates");
    assert!(
        outcome(read(zones, "--start 2027-01-11 --hours 8-16 --hours-a-day 7"))
            .contains("--hours-a-day is 7")
    );
}

/// Each with its reading and its doubts.
pub const KINDS: [(&str, &str); 24] = [
    (
        "Job,Station,Time\nA,Cut.,5\nA,Weld,7\nB,Cut,8\nB,Weld,2",
        "5 0 7; 0 8 2 ? \"Cut.\" and \"Cut\"",
    ),
    ("Job,Station,Time\n,,min\nA,Cut,5\nA,Weld,7\nB,Cut,8\nB,Weld,2", "5 7; 8 2"),
    ("Kone,P1,P2,P3\nSaha,1,2,3\nPora,4,5,7", "1 2 3; 4 5 7 ? each row"),
    ("Machine,P1,P2,P3\nSaw,1,2,4\nMill,4,5,7", "1 4; 2 5; 4 7"),
    ("Malli,Saha,Pora\nM1,1,2\nM2,4,5\nM3,9,3", "1 4 9; 2 5 3 ? each row"),
    ("Malli,Saha (min),Pora (min)\nM1,1,2\nM2,4,5", "1 2; 4 5"),
    ("Job,10,20,30\nA,5,7,1\nB,8,2,3", "5 7 1; 8 2 3"),
    ("10,20,30\n5,7,9\n8,2,3\n4,6,1", "10 20 30; 5 7 9; 8 2 3; 4 6 1"),
    (
        "110,120,130\n95,77,99\n81,92,93\n74,96,71",
        "110 120 130; 95 77 99; 81 92 93; 74 96 71 ? row 1",
    ),
    ("Job,Cut,Weld\nA,10,20\nB,15,30\nC,25,50", "10 20; 15 30; 25 50"),
    ("Job,Cut,Weld\nW1,9,20\nW2,15,3\nW3,5,5\nTuntihinta,30,25", "9 20; 15 3; 5 5; 30 25 ? row 5"),
    (
        "Job,Cut,Weld\nDoor,9,20\nGate,15,3\nRail,5,5\nKapacita,480,480",
        "9 20; 15 3; 5 5; 480 480 ? row 5",
    ),
    ("Job,Cut,Weld\nSetup,9,20\nGate,15,3\nRail,5,5", "9 20; 15 3; 5 5 ? row 2"),
    ("Job,Cut,Weld\nDoor,9,20\nGate,15,3\nRail,5,5\nPin,4,2", "9 20; 15 3; 5 5; 4 2"),
    (
        "Job,Sög,Bor,Stig\nA,30,41,1\nB,52,28,3\nC,44,60,2\nD,35,33,1",
        "30 41 1; 52 28 3; 44 60 2; 35 33 1 ? column \"Stig\"",
    ),
    ("Job,M3,M1,M2\nA,5,7,1\nB,8,2,3", "5 7 1; 8 2 3 ? M3, M1, M2"),
    ("Job,Cut,Press 1,Press 2\nA,5,7,-\nB,8,-,3", "5 7 0; 8 0 3 ? Press 1, Press 2"),
    ("Job,Cut,Coat 1,Coat 2\nA,5,7,20\nB,8,9,3\nC,1,2,x", "5 7 20; 8 9 3; 1 2 0"),
    (
        "Tilaus,Asiakas,Leveys,Korkeus\nT17,Aho,40,32\nT12,Koski,25,18",
        "40 32; 25 18 ? Leveys, Korkeus",
    ),
    (
        "Order,Asiakas,Leveys,Korkeus\n17,Aho,40,32\n12,Koski,25,18",
        "40 32; 25 18 ? Leveys, Korkeus",
    ),
    ("Order,Customer,Cut,Weld\n17,Aho,40,32\n12,Koski,25,18", "40 32; 25 18"),
    ("Job,Cut,Weld,Length\nA,40,32,30\nB,25,18,50", "40 32 30; 25 18 50 ? column \"Length\""),
    (
        "Job,Station,Setup,Time\nA,Cut,1,5\nA,Weld,2,7\nB,Cut,1,8\nB,Weld,3,2",
        "5 7; 8 2 ? column \"Setup\"",
    ),
    (r#"[{"job": "A", "cut": 5, "weld": 7}, {"job": "B", "weld": 2, "cut": 8}]"#, "5 7; 8 2"),
];

#[test]
fn what_stands_out_is_doubted_and_ordinary_tables_are_not() {
    let readings = KINDS.map(|(text, _)| (text, outcome(read(text, ""))));
    let wrong =
        Vec::from_iter(readings.iter().zip(KINDS).filter(|(found, right)| found.1 != right.1));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn east_asian_code_pages_go_by_number_and_are_guessed_in_a_large_file() {
    use encoding_rs::{BIG5, GBK, SHIFT_JIS};
    for (encoding, page) in [(SHIFT_JIS, "cp932"), (GBK, "cp936"), (BIG5, "cp950")] {
        let bytes = encoding.encode("工件,切削,研磨\n大門,5,7\n").0;
        assert_eq!(
            read(bytes, &format!("--encoding {page}")).unwrap().instance.job_name(0),
            "大門"
        );
    }
    // One of the two is cut in the middle of a letter, wherever the sample ends.
    for pad in ["", "x"] {
        let row = |job| format!("{}{job},5,{}\n", "齿轮箱外壳".repeat(40), job % 9);
        let text = format!("{pad}工件,车削,磨削\n") + &(0..3_000).map(row).collect::<String>();
        assert_eq!(read(GBK.encode(&text).0, "").unwrap().instance.machine_name(0), "车削");
    }
}

#[test]
fn a_year_of_two_digits_is_the_one_near_the_plan() {
    for date in
        ["27-01-13", "13.01.27", "1/13/27", "13-Jan-27", "27/1/13", "2027年1月13日", "Jan 13th 27"]
    {
        let reading = read(format!("Job,Cut (h),Due\nA,5,{date}"), "--start 2027-01-11");
        assert_eq!(outcome(reading), "5 / 72", "{date}");
    }
}
