//! What a column can be, and what flags and labels alone say that it is.

use super::layout::Table;
use super::vocabulary::Meaning;
use crate::input::InputError;
use crate::input::shop::options::{ReadOptions, Use};
use crate::text::{column_number, listed, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Machine,
    Id,
    Name,
    Due,
    Release,
    Weight,
    Family,
    Quantity,
    /// The long form's.
    Time,
    /// With the reason.
    Ignored(&'static str),
}

impl Role {
    pub fn word(self) -> &'static str {
        match self {
            Self::Machine => "machine",
            Self::Id => "id",
            Self::Name => "name",
            Self::Due => "due",
            Self::Release => "release",
            Self::Weight => "weight",
            Self::Family => "family",
            Self::Quantity => "quantity",
            Self::Time => "time",
            Self::Ignored(_) => "ignored",
        }
    }

    /// The role that a label gives, before the data is weighed.
    pub fn by_label(meaning: Meaning) -> Option<Self> {
        Some(match meaning {
            Meaning::Id => Self::Id,
            Meaning::Name => Self::Name,
            Meaning::Due | Meaning::Finish => Self::Due,
            Meaning::Quantity => Self::Quantity,
            Meaning::Weight => Self::Weight,
            Meaning::Release => Self::Release,
            Meaning::Family => Self::Family,
            Meaning::Start => Self::Ignored("since it may come from an earlier plan"),
            Meaning::Other | Meaning::Setup => Self::Ignored("since it is outside the model"),
            Meaning::Total => Self::Ignored("as totals"),
            Meaning::NumberedMachine => Self::Machine,
            _ => return None,
        })
    }
}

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
    for (usage, value) in &options.columns {
        let role = match usage {
            Use::Due => Role::Due,
            Use::Release => Role::Release,
            Use::Weight => Role::Weight,
            Use::Family => Role::Family,
            Use::Ignore => Role::Ignored("as asked"),
            Use::Machine => Role::Machine,
            Use::Quantity => Role::Quantity,
            Use::Time => Role::Time,
        };
        // A list with commas, unless a label has the comma in it.
        let parts: Vec<_> =
            if table.labels.contains(value) { vec![&**value] } else { value.split(',').collect() };
        for part in parts {
            let column = find(table, usage.flag(), part)?;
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
