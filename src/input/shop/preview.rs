//! The top of a table and the part that each column plays, even where reading it failed.

#[derive(Clone, Debug)]
pub(crate) struct PreviewColumn {
    /// Its letter in a spreadsheet, or its line if the table is turned.
    pub place: String,
    /// What a flag would call it.
    pub name: String,
    /// What notes and doubts call it.
    pub title: String,
    pub label: String,
    /// Empty until the reading has come that far.
    pub role: &'static str,
}

impl PreviewColumn {
    /// Whether a flag's value means this column.
    pub fn answers_to(&self, value: &str) -> bool {
        [&self.name, &self.label, &self.place]
            .iter()
            .any(|own| own.to_lowercase() == value.to_lowercase())
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Preview {
    pub columns: Vec<PreviewColumn>,
    /// Each with its line in the file.
    pub rows: Vec<(usize, Vec<String>)>,
    pub is_transposed: bool,
    pub sheets: Vec<String>,
    /// Among `sheets`.
    pub sheet: usize,
}

impl Preview {
    pub const MOST_ROWS: usize = 200;
    pub const MOST_COLUMNS: usize = 1_100;
    pub const LONGEST_TEXT: usize = 24;
}
