//! Jobs by family or by a column of the order book.

use std::collections::HashMap;

use super::Instance;

/// Jobs that belong together, for a chart to colour alike.
pub(crate) struct Groups {
    pub of_job: Vec<usize>,
    pub names: Vec<String>,
    /// Each group's place among the `HUES`.
    pub hues: Vec<usize>,
}

impl Groups {
    /// The colours that charts have, by the families that ask for them.
    pub const HUES: [&str; 12] = [
        "blue", "orange", "green", "purple", "red", "teal", "brown", "pink", "yellow", "black",
        "grey", "white",
    ];

    /// A red family is red, and the others take the hues that are left.
    fn new(of_job: Vec<usize>, names: Vec<String>) -> Self {
        let count = Self::HUES.len();
        let asked = Vec::from_iter(names.iter().map(|name| {
            let name = name.to_lowercase().replace("gray", "grey");
            Self::HUES.iter().position(|hue| name == *hue)
        }));
        let first = &asked[..count.min(asked.len())];
        let left = (0..count).filter(|&hue| !first.contains(&Some(hue))).cycle();
        let hue = |group: usize| {
            let before = first.iter().take(group).flatten().count();
            asked[group].or_else(|| left.clone().nth((group - before) % count)).unwrap_or(0)
        };
        Self { hues: (0..names.len()).map(hue).collect(), of_job, names }
    }

    fn of(cells: &[String]) -> Self {
        let (mut numbers, mut names) = (HashMap::new(), Vec::new());
        let number = |cell: &String| {
            *numbers.entry(cell.to_lowercase()).or_insert_with(|| {
                names.push(cell.clone());
                names.len() - 1
            })
        };
        Self::new(cells.iter().map(number).collect(), names)
    }
}

impl Instance {
    /// By a column of the book. A `family` is that of the setups, or else of the first column that
    /// has few values.
    pub(crate) fn groups(&self, name: &str) -> Option<Groups> {
        let is_family = name.eq_ignore_ascii_case("family");
        if let Some(setups) = self.setups().filter(|_| is_family) {
            let names = setups.names().map_or_else(
                || (1..=setups.family_count()).map(|it| it.to_string()).collect(),
                <[_]>::to_vec,
            );
            return Some(Groups::new(setups.families().to_vec(), names));
        }
        let columns =
            || self.book.columns.iter().map(|(header, cells)| (header, Groups::of(cells)));
        let named = columns().find(|(header, _)| header.to_lowercase() == name.to_lowercase());
        let few = || {
            columns().find(|(_, groups)| {
                is_family && (2..=self.jobs() / 2).contains(&groups.names.len())
            })
        };
        named.or_else(few).map(|(_, groups)| groups)
    }
}
