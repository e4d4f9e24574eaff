//! Fills in the preview as the reading gets further.

use super::grid::{Grid, Row};
use super::layout::Table;
use crate::input::shop::Role;
use crate::input::shop::{Preview, PreviewColumn};
use crate::text::column_letters;

fn top(rows: &[Row], place: impl Fn(&Row) -> usize) -> Vec<(usize, Vec<String>)> {
    let texts = |row: &Row| {
        row.iter()
            .take(Preview::MOST_COLUMNS)
            .map(|cell| cell.text.chars().take(Preview::LONGEST_TEXT).collect())
            .collect()
    };
    rows.iter().take(Preview::MOST_ROWS).map(|row| (place(row), texts(row))).collect()
}

pub fn grid(grid: &Grid, preview: &mut Preview) {
    preview.rows = top(&grid.rows, |row| row[0].line);
    let column = |index: usize| {
        let (place, name) = (column_letters(grid.place(index)), grid.place(index).to_string());
        PreviewColumn {
            place,
            title: format!("column {name}"),
            name,
            label: String::new(),
            role: "",
        }
    };
    preview.columns =
        (0..preview.rows.iter().map(|(_, row)| row.len()).max().unwrap_or(0)).map(column).collect();
}

/// `roles` is empty until they are known.
pub fn table(table: &Table, roles: &[Role], preview: &mut Preview) {
    preview.is_transposed = table.is_turned;
    preview.rows =
        top(&table.rows, |row| if preview.is_transposed { row[0].column } else { row[0].line });
    let column = |index: usize| PreviewColumn {
        place: if preview.is_transposed {
            format!("row {}", table.columns[index].place)
        } else {
            column_letters(table.columns[index].place)
        },
        name: table.columns[index].name.clone(),
        title: table.title(index).to_owned(),
        label: table.columns[index].label.chars().take(Preview::LONGEST_TEXT).collect(),
        role: roles.get(index).map_or("", |role| role.word()),
    };
    preview.columns = (0..table.width().min(Preview::MOST_COLUMNS)).map(column).collect();
}
