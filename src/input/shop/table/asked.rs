//! The roles that flags give to columns.

use super::layout::Table;
use crate::input::InputError;
use crate::input::shop::Role;
use crate::input::shop::options::ReadOptions;
use crate::text::{column_number, listed, quoted};

/// A header first, and else a number or letter as a spreadsheet shows it.
fn find(table: &Table, flag: &str, wanted: &str) -> Result<usize, InputError> {
    let wanted = wanted.trim();
    let by_label = table
        .labels
        .iter()
        .position(|label| !label.is_empty() && label.to_lowercase() == wanted.to_lowercase());
    let place = wanted.parse().ok().or_else(|| column_number(wanted));
    by_label.or_else(|| table.places.iter().position(|&own| Some(own) == place)).ok_or_else(|| {
        let names = listed((0..table.labels.len()).map(|column| table.name(column)));
        InputError::new(format!(
            "{flag} {} is not a {} of the table; give its header, number or letter: {names}",
            quoted(wanted),
            table.noun
        ))
    })
}

/// The roles that flags give.
pub fn asked(table: &Table, options: &ReadOptions) -> Result<Vec<Option<Role>>, InputError> {
    let mut roles = vec![None; table.labels.len()];
    for &(role, ref value) in &options.columns {
        // A list with commas, unless a label has the comma in it.
        let parts: Vec<_> =
            if table.labels.contains(value) { vec![&**value] } else { value.split(',').collect() };
        for part in parts {
            let column = find(table, role.flag(), part)?;
            if roles[column].replace(role).is_some_and(|earlier| earlier != role) {
                return Err(InputError::new(format!(
                    "two flags name {}; keep one",
                    table.title(column)
                )));
            }
        }
    }
    Ok(roles)
}
