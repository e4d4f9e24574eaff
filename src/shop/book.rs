//! What an order book says beyond the shop's numbers, kept so that a plan can repeat it.

use std::collections::HashMap;
use std::sync::Arc;

use super::limits::check_count;
use super::{Instance, InstanceError, Moment};

/// Each list is empty, or has an entry for each job or machine.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Book {
    /// As they were typed, where they were dates.
    pub due: Vec<Option<Moment>>,
    pub release: Vec<Option<Moment>>,
    /// Such as customers and quantities, each with its header.
    pub columns: Vec<(String, Vec<String>)>,
    /// Without their units.
    pub machines: Vec<String>,
}

/// Jobs that belong together, for a chart to colour alike.
pub(crate) struct Groups {
    pub of_job: Vec<usize>,
    pub names: Vec<String>,
}

impl Groups {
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

    pub(crate) fn with_book(mut self, book: Book) -> Result<Self, InstanceError> {
        let by_job = [book.due.len(), book.release.len()].into_iter().filter(|&found| found > 0);
        for found in by_job.chain(book.columns.iter().map(|column| column.1.len())) {
            check_count("entries of the order book", found, self.jobs())?;
        }
        if !book.machines.is_empty() {
            check_count("machine names", book.machines.len(), self.machines())?;
        }
        self.book = Arc::new(book);
        Ok(self)
    }

    pub(crate) fn book(&self) -> &Book {
        &self.book
    }

    /// A machine's name as people are shown it.
    pub(crate) fn machine_label(&self, machine: usize) -> String {
        self.book.machines.get(machine).cloned().unwrap_or_else(|| self.machine_name(machine))
    }
}
