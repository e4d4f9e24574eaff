//! Setups as a planner has them: a family for each job, and a from/to table.

mod entries;
mod labelling;
mod machines;
mod resolve;

pub(super) use entries::{Entry, entries, is_changeover_table, speaks_of_time};
pub(super) use labelling::{label_by_jobs, with_units_in_cells};
pub(super) use machines::Machines;
pub(super) use resolve::resolve;
