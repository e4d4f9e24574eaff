//! Setups as a planner has them: a family for each job, and a from/to table.

mod entries;
mod machines;
mod resolve;

pub(super) use entries::{Entry, entries, is_changeover_table};
pub(super) use resolve::resolve;
