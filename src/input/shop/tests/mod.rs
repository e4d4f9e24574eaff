//! What the readers' tests share.

mod cases;
mod examples;
mod generated;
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
    read_with(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/cases").join(name),
        &options,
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
