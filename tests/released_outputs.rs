//! What each release printed and stored. The fixtures were made with it: never regenerate them.

#![cfg(feature = "cli")]

mod common;

use std::path::{Path, PathBuf};

use common::Sandbox;
use serde_json::Value;

/// These follow the machine, not the program.
const UNREPEATABLE: [&str; 4] = ["seconds", "simd", "speedup0", "speedup1"];

fn fixtures(release: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(release)
}

fn sandbox(release: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let files = fixtures(release).read_dir().unwrap().map(Result::unwrap);
    for file in files.filter(|file| file.path().is_file()) {
        std::fs::copy(file.path(), sandbox.path(file.file_name())).unwrap();
    }
    sandbox
}

/// What a release got wrong: this due date was typed as 13:00, after a break.
const CORRECTED: [[&str; 2]; 1] =
    [[r#""due_at":"2027-01-13T12:00:00""#, r#""due_at":"2027-01-13T13:00:00""#]];

/// Objects may have gained keys.
fn assert_json_holds(now: &Value, released: &Value, place: &str) {
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => {
            for (key, value) in released {
                let place = format!("{place}.{key}");
                let now = now.get(key).unwrap_or_else(|| panic!("{place} is gone"));
                if !UNREPEATABLE.contains(&key.as_str()) {
                    assert_json_holds(now, value, &place);
                }
            }
        }
        (Value::Array(now), Value::Array(released)) => {
            assert_eq!(now.len(), released.len(), "{place}");
            for (index, (now, released)) in now.iter().zip(released).enumerate() {
                assert_json_holds(now, released, &format!("{place}[{index}]"));
            }
        }
        _ => assert_eq!(now, released, "{place}"),
    }
}

/// Rows may have gained columns at the end.
fn assert_csv_holds(now: &str, released: &str, call: &str) {
    let rows = |text: &str| -> Vec<csv::StringRecord> {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        reader.records().map(Result::unwrap).collect()
    };
    let (now, released) = (rows(now), rows(released));
    assert_eq!((now.len(), &now[0][0]), (released.len(), &released[0][0]), "{call}");
    for (row, old) in now.iter().zip(&released) {
        for (column, name) in released[0].iter().enumerate() {
            if !UNREPEATABLE.contains(&name) {
                assert_eq!(row.get(column), old.get(column), "{call}: {name}");
            }
        }
    }
}

/// Each file has a call on its first line, and under it what that printed.
fn assert_calls_hold(release: &str, count: usize) {
    let (sandbox, mut calls) = (sandbox(release), 0);
    let files = fixtures(release).join("outputs").read_dir().unwrap();
    for file in files.map(|file| file.unwrap().path()) {
        let text = std::fs::read_to_string(&file).unwrap().replace('\r', "");
        let (call, released) = text.split_once('\n').unwrap();
        let released: &str =
            &CORRECTED.iter().fold(released.to_owned(), |text, [old, new]| text.replace(old, new));
        let now = sandbox.output(call.strip_prefix("flowanneal ").unwrap());
        match file.extension().unwrap().to_str().unwrap() {
            "json" => {
                let [now, released] =
                    [&now, released].map(|text| serde_json::from_str(text).unwrap());
                assert_json_holds(&now, &released, call);
            }
            "csv" => assert_csv_holds(&now, released, call),
            _ => assert_eq!(now, released, "{call}"),
        }
        calls += 1;
    }
    assert_eq!(calls, count);
}

#[test]
fn every_call_recorded_with_0_1_0_prints_what_it_did() {
    assert_calls_hold("0.1.0", 20);
}

#[test]
fn every_call_recorded_with_0_2_0_prints_what_it_did() {
    assert_calls_hold("0.2.0", 30);
}

/// The hybrid may have changed since, so only what the file holds is promised.
#[test]
fn a_run_of_the_hybrid_opens_whole_and_loses_no_point() {
    let runs = [
        ("0.1.0", "hybrid.ron", "ta011", 4, 1.0),
        ("0.1.0", "steered-hybrid.ron", "Joinery", 9, 100.0),
        ("0.2.0", "hybrid.ron", "ta011", 4, 1.0),
        ("0.2.0", "steered-hybrid.ron", "Stairs", 9, 10.0),
    ];
    for (release, file, shop, seed, ticks) in runs {
        let sandbox = sandbox(release);
        let saved = sandbox.read(file);
        let point = |text: &str| -> [f64; 2] {
            let mut numbers =
                text.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
            [numbers.next().unwrap(), numbers.next().unwrap()]
        };
        let points: Vec<_> = saved.split("(makespan: ").skip(1).map(point).collect();
        assert!(points.len() > 3);
        for flag in ["--resume", "--replay"] {
            let result = sandbox.json(&format!("solve {flag} {file}"));
            assert_eq!(result["instance"]["name"], shop);
            assert_eq!(result["parameters"]["algorithm"], "hybrid");
            assert_eq!(result["parameters"]["seed"], seed);
            for point in &points {
                let covers = |found: &Value| {
                    let value = |key: &str| (ticks * found[key].as_f64().unwrap()).round();
                    value("makespan") <= point[0] && value("total_tardiness") <= point[1]
                };
                let front = result["front"].as_array().unwrap();
                assert!(front.iter().any(covers), "{flag} {file} lost {point:?}");
            }
        }
    }
}
