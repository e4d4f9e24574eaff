//! What an order book says beyond the shop's numbers, kept so that a plan can repeat it.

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

impl Instance {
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
