//! Dates and working hours as people write them.

mod hours;
mod moment;
mod terms;

pub(crate) use moment::{DateOrder, zone};
pub(crate) use terms::CalendarTerms;
