//! The roles that flags give to columns.

use super::column::Column;
use super::label_units::short_name;
use super::layout::Table;
use crate::input::InputError;
use crate::input::shop::options::ReadOptions;
use crate::text::{column_number, listed, quoted};

impl Table {
    /// By its header first, and else by its number or letter as a spreadsheet shows it.
    fn find(&self, wanted: &str) -> Option<usize> {
        let wanted = wanted.trim().to_lowercase();
        let place = wanted.parse().ok().or_else(|| column_number(&wanted));
        let by = |text: fn(&Column) -> &str| {
            self.columns
                .iter()
                .position(|it| !wanted.is_empty() && text(it).to_lowercase() == wanted)
        };
        by(|column| &column.label)
            .or_else(|| by(|column| short_name(&column.label)))
            .or_else(|| self.columns.iter().position(|column| Some(column.place) == place))
    }

    pub fn take_flags(&mut self, options: &ReadOptions) -> Result<(), InputError> {
        for &(role, ref value) in &options.columns {
            // A list with commas, unless a label has the comma in it.
            let parts = match self.find(value) {
                Some(_) => vec![&**value],
                None => value.split(',').collect(),
            };
            for part in parts {
                let column = self.find(part).ok_or_else(|| {
                    InputError::new(format!(
                        "{} {} is not a {} of the table; give its header, number or letter: {}",
                        role.flag(),
                        quoted(part),
                        if self.is_turned { "row" } else { "column" },
                        listed(self.columns.iter().map(|column| &column.name))
                    ))
                })?;
                if self.columns[column].given.replace(role).is_some_and(|earlier| earlier != role) {
                    let title = self.title(column);
                    return Err(InputError::new(format!("two flags name {title}; keep one")));
                }
            }
        }
        Ok(())
    }
}
