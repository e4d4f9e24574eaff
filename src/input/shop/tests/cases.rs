//! The files in tests/fixtures/cases, against the right readings that its README gives.

use super::*;

const TWO: &str = "12 7; 30 14; 8 22";
const THREE: &str = "12 7 20; 30 14 9; 8 22 16";
const FOUR_JOBS: &str = "12 7 20; 30 14 9; 8 22 16; 5 11 25";
const SIX_JOBS: &str = "12 7 20; 30 14 9; 8 22 16; 5 11 25; 19 6 13; 24 18 10";

#[test]
fn each_case_is_read_rightly_with_a_doubt_only_where_it_takes_a_guess() {
    let dated = |times: &str| format!("{times} / 60 90 45");
    let cases = [
        ("cell-skipped-machine.csv --empty zero", dated("12 7 20; 30 0 9; 8 0 16"), ""),
        ("column-due-unknown-word.csv", dated(THREE), "--due-column Tenggat"),
        ("column-long-form.csv", "12 7; 30 14".into(), "--quantity-column Cantidad"),
        ("column-quantity.csv", dated(TWO), "--quantity-column Pcs"),
        ("extent-short-table-beside.csv", format!("{TWO}; 5 11"), ""),
        ("extent-table-below.csv", TWO.into(), ""),
        ("extent-table-beside.csv", TWO.into(), ""),
        ("extent-totals-unknown-word.csv", TWO.into(), ""),
        ("header-two-rows.csv", dated(THREE), ""),
        ("layout-array.json", THREE.into(), ""),
        ("layout-due-first-square.txt", dated(THREE), "--due-line 3"),
        ("layout-due-first.txt", format!("{TWO}; 5 11 / 60 90 45 70"), ""),
        ("layout-named-blocks.txt", FOUR_JOBS.into(), ""),
        ("sheet-calc.ods", format!("{SIX_JOBS} / 60 90 45 120 70 110"), ""),
        ("sheet-old.xls", format!("{SIX_JOBS} / 60 90 45 120 70 110"), ""),
        ("sheet-hidden.xlsx", TWO.into(), ""),
        ("sheet-hidden-row-and-column.xlsx --hidden skip", "12 7; 8 22; 5 11; 9 4".into(), ""),
        ("unit-clock.csv", "45 70; 30 20; 65 15 / 300 200 400".into(), ""),
        ("unit-mixed.csv", format!("{TWO} / 60 120 90"), ""),
        ("unit-per-piece.csv", "120 70; 75 25; 32 88 / 300 200 400".into(), ""),
        (
            "unit-repeating-decimals.csv",
            "0.2 0.116667 0.333333; 0.5 0.233333 0.15; 0.25 0.366667 0.266667".into(),
            "",
        ),
        ("unit-time-cells.xlsx", "45 70; 30 20".into(), ""),
        ("word-di.csv", FOUR_JOBS.into(), ""),
        ("word-finish.csv", FOUR_JOBS.into(), ""),
        ("word-group-header.csv", THREE.into(), ""),
        ("word-label.csv", "12 7 20 4; 30 14 9 6; 8 22 16 5".into(), ""),
    ];
    for (words, expected, flag) in cases {
        let reading = case(words).unwrap_or_else(|error| panic!("{words}: {error}"));
        assert_eq!(numbers(&reading.instance), expected, "{words}");
        let doubts: String = reading.origin.warnings().collect();
        assert!(doubts.contains(flag) && doubts.is_empty() == flag.is_empty(), "{words}: {doubts}");
    }
}

#[test]
fn each_case_that_cannot_be_read_for_sure_is_refused_for_its_true_cause() {
    let cases = [
        ("cell-skipped-machine.csv", "--empty zero"),
        ("column-no-times.csv --strict", "outweighs"),
        ("column-weight-and-due-unnamed.csv --strict", "--due-column 2"),
        ("layout-ampl.dat", "AMPL"),
        ("layout-factories.txt", "distributed flow shop"),
        ("layout-lekin.job", "LEKIN"),
        ("layout-minizinc.dzn", "MiniZinc"),
        ("sheet-hidden-row-and-column.xlsx --strict", "hidden row 3 and column C"),
        ("sheet-uncalculated.xlsx", "cell C2"),
        ("unit-date-serial.csv", "calendar date"),
    ];
    for (words, cause) in cases {
        let message = case(words).expect_err(words).to_string();
        assert!(message.contains(cause), "{words}: {message}");
    }
}
