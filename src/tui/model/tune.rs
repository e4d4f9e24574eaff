//! A tuning that runs beside the search.

use crate::experiment::{TuneProgress, Tuning};
use crate::search::Rule;

pub struct TuneState {
    pub rule: Rule,
    /// For one solve.
    pub steps: u64,
    pub progress: Option<TuneProgress>,
    pub result: Option<Tuning>,
}
