//! Jobs by family or by a column of the order book.

use std::collections::HashMap;

use super::Instance;

/// Jobs that belong together, for a chart to colour alike.
pub(crate) struct Groups {
    pub of_job: Vec<usize>,
    pub names: Vec<String>,
}

impl Groups {
    /// The colours that charts have, by the families that ask for them.
    pub const HUES: [&str; 12] = [
        "blue", "orange", "green", "purple", "red", "teal", "brown", "pink", "yellow", "black",
        "grey", "white",
    ];

    /// A red family is red, and the others take the hues that are left.
    pub fn hue(&self, group: usize) -> usize {
        let own = |name: &String| {
            Self::HUES.iter().position(|hue| name.to_lowercase().replace("gray", "grey") == *hue)
        };
        let taken = Vec::from_iter(self.names.iter().take(Self::HUES.len()).filter_map(own));
        let before = self.names[..group].iter().take(Self::HUES.len()).filter_map(own).count();
        let left = || {
            (0..Self::HUES.len())
                .filter(|hue| !taken.contains(hue))
                .cycle()
                .nth((group - before) % Self::HUES.len())
        };
        own(&self.names[group]).or_else(left).unwrap_or(0)
    }

    fn of(cells: &[String]) -> Self {
        let (mut numbers, mut names) = (HashMap::new(), Vec::new());
        let number = |cell: &String| {
            *numbers.entry(cell.to_lowercase()).or_insert_with(|| {
                names.push(cell.clone());
                names.len() - 1
            })
        };
        Self { of_job: cells.iter().map(number).collect(), names }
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
            return Some(Groups { of_job: setups.families().to_vec(), names });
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
