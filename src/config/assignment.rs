//! A setting before it is checked.

/// One setting as the user wrote it, and where.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub name: String,
    pub value: String,
    pub origin: String,
}

pub(super) fn flag_name(field: &str) -> String {
    if field == "g" { "-g".to_owned() } else { format!("--{}", field.replace('_', "-")) }
}

impl Assignment {
    pub fn flag(name: &str, value: &str) -> Self {
        Self { name: name.to_owned(), value: value.to_owned(), origin: flag_name(name) }
    }
}
