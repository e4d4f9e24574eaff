//! A setting before it is checked, and where settings came from.

use std::path::PathBuf;

/// One setting as the user wrote it, and where.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub name: String,
    pub value: String,
    pub origin: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    /// The file that was read, with what it changed from the defaults.
    pub file: Option<(PathBuf, Vec<(&'static str, String)>)>,
    /// The temperatures are `auto` to suit a shop, and not because the user said so.
    pub(super) is_suited: bool,
    /// Everything applied over the defaults, so that a clash between two settings can name both.
    pub(super) applied: Vec<Assignment>,
}

pub(super) fn flag_name(field: &str) -> String {
    if field == "g" { "-g".to_owned() } else { format!("--{}", field.replace('_', "-")) }
}

impl Assignment {
    pub fn is_flag(&self) -> bool {
        self.origin.starts_with('-') && !self.origin.contains(' ')
    }

    pub fn flag(name: &str, value: &str) -> Self {
        Self { name: name.to_owned(), value: value.to_owned(), origin: flag_name(name) }
    }
}
