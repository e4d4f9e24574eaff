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
        // On a page aside, a place needs the page's name: `Products!C`.
        let prefix =
            self.aside.as_ref().map_or(String::new(), |page| format!("{}!", page.to_lowercase()));
        let own = wanted.strip_prefix(&prefix);
        let place = own.and_then(|own| own.parse().ok().or_else(|| column_number(own)));
        let wanted = own.unwrap_or(&wanted);
        let by = |text: fn(&Column) -> &str| {
            self.columns
                .iter()
                .position(|it| !wanted.is_empty() && text(it).to_lowercase() == wanted)
        };
        by(|column| &column.label)
            .or_else(|| by(|column| short_name(&column.label)))
            .or_else(|| self.columns.iter().position(|column| Some(column.place) == place))
    }

    pub fn set_aside(&mut self, page: &str) {
        self.aside = Some(page.to_owned());
        for column in self.columns.iter_mut().filter(|column| column.name != column.label) {
            column.name = format!("{page}!{}", column.name);
            column.title += &format!(" of {page}");
        }
    }

    /// Returns the values that name no column here.
    pub fn take_flags(
        &mut self,
        options: &ReadOptions,
    ) -> Result<Vec<(String, InputError)>, InputError> {
        let mut unmatched = Vec::new();
        for &(role, ref value) in &options.columns {
            // A list with commas, unless a label has the comma in it.
            let parts = match self.find(value) {
                Some(_) => vec![&**value],
                None => value.split(',').collect(),
            };
            for part in parts {
                let Some(column) = self.find(part) else {
                    unmatched.push((
                        part.to_owned(),
                        InputError::new(format!(
                            "{} {} is not a {} of the table; give its header, number or letter: {}",
                            role.flag(),
                            quoted(part),
                            if self.is_turned { "row" } else { "column" },
                            listed(self.columns.iter().map(|column| &column.name))
                        )),
                    ));
                    continue;
                };
                if self.columns[column].given.replace(role).is_some_and(|earlier| earlier != role) {
                    let title = self.title(column);
                    return Err(InputError::new(format!("two flags name {title}; keep one")));
                }
            }
        }
        Ok(unmatched)
    }
}
