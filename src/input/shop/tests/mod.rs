//! What the readers' tests share.

mod examples;
mod generated;

use std::path::Path;

use super::detect::from_bytes;
use super::*;
use crate::cli::parse_request;
use crate::input::InputError;
use crate::shop::Instance;

fn read(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Reading, InputError> {
    let (_, options) = parse_request(&format!("shop {flags}")).unwrap();
    from_bytes(bytes.as_ref(), Path::new("shop"), &options)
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
