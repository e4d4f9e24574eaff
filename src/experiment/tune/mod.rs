//! Finds the cooling and the number of runs that make the most of a number of steps.

mod lattice;
mod race;
mod tuner;
mod tuning;

pub(crate) use lattice::{Choices, Plan};
pub(crate) use tuner::Tuner;
pub(crate) use tuning::{Finding, TuneProgress, Tuning};
