//! What an order book says beyond the shop's numbers, kept so that a plan can repeat it.

use super::Moment;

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
