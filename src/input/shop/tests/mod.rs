//! What the readers' tests share.

mod advice;
mod cases;
mod examples;
mod faults;
mod generated;
mod joins;
mod nonsense;
mod real_shops;

use std::path::Path;

use super::*;
use crate::cli::parse_request;
use crate::input::InputError;
use crate::shop::Instance;

fn read(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Reading, InputError> {
    let (_, options) = parse_request(&format!("shop {flags}")).unwrap();
    Source::holding(Path::new("shop"), bytes.as_ref().to_vec()).read(&options).0
}

/// A file of tests/fixtures/cases, and any flags.
fn case(words: &str) -> Result<Reading, InputError> {
    let (name, options) = parse_request(words).unwrap();
    read_with(&Path::new("tests/fixtures/cases").join(name), &options)
}

fn fault(words: &str) -> Result<Reading, InputError> {
    case(&format!("../faults/{words}"))
}

fn rows(text: &str) -> Vec<Vec<String>> {
    text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

/// Sheets as `Name: a,b\n1,2`, with an empty line between. One with no name is a CSV file.
fn file(text: &str) -> Vec<u8> {
    let sheets = text.split("\n\n").map(|sheet| {
        sheet
            .split_once(": ")
            .filter(|_| !text.starts_with('['))
            .map(|(name, text)| (name, rows(text)))
    });
    sheets.collect::<Option<Vec<_>>>().map_or(text.into(), |sheets| workbook(&sheets))
}

/// The numbers, and then what is in doubt.
fn outcome(reading: Result<Reading, InputError>) -> String {
    let doubts = |reading: &Reading| {
        reading.doubts().iter().map(|it| format!(" ? {}", it.subject)).collect::<String>()
    };
    reading.map_or_else(
        |error| error.to_string(),
        |reading| numbers(&reading.instance) + &doubts(&reading),
    )
}

/// `1 2; 3 4 / 9 8`: the times job by job, and the due dates.
fn numbers(instance: &Instance) -> String {
    let row = |row: &[u64]| {
        row.iter().map(|&ticks| instance.units().text(ticks)).collect::<Vec<_>>().join(" ")
    };
    let due = instance.due_dates().map_or(String::new(), |due| format!(" / {}", row(due)));
    instance.rows().map(row).collect::<Vec<_>>().join("; ") + &due
}

fn workbook(sheets: &[(&str, Vec<Vec<String>>)]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, rows) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (cells, row) in rows.iter().zip(2..) {
            for (text, column) in cells.iter().zip(1..) {
                match (text.parse::<f64>(), rust_xlsxwriter::ExcelDateTime::parse_from_str(text)) {
                    (Ok(number), _) => sheet.write(row, column, number),
                    (_, Ok(date)) => sheet.write_with_format(
                        row,
                        column,
                        &date,
                        &rust_xlsxwriter::Format::new().set_num_format("d mmm"),
                    ),
                    _ => sheet.write(row, column, text),
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}
