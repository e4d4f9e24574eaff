//! Stations with several machines: what flags and files say of them, and the columns that follow.

mod arrange;
mod inference;
mod tables;
mod terms;

pub(super) use inference::{ALIKE, by_names, could_be_station};
pub(super) use terms::{Members, Source, Station, Term, names_count, passes_skipped};
