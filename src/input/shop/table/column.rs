//! One column of a table: what it is called, and what has been said of it.

use super::label_units::LabelUnit;
use crate::input::cell::Cell;
use crate::input::shop::Role;

#[derive(Clone)]
pub struct Column {
    /// It may be empty.
    pub label: String,
    /// What the label says that it is.
    pub says: Role,
    /// What a flag or the table's form makes it, beyond question.
    pub given: Option<Role>,
    pub unit: LabelUnit,
    /// Its cell in a row that counts each station's machines.
    pub count: Option<Cell<'static>>,
    /// Its number in a spreadsheet, or its line if it was a row.
    pub place: usize,
    /// What notes and errors call it.
    pub title: String,
    /// What a flag would call it.
    pub name: String,
}

impl Column {
    /// What it is before its data is weighed.
    pub fn presumed(&self) -> Option<Role> {
        self.given.or(self.says.presumed())
    }
}
