//! The algorithms. The explorer and the headless commands drive the same [`Search`].

mod acceptance;
mod calibrate;
mod change;
mod checkpoint;
mod cooling;
mod engine;
mod front;
mod hybrid;
mod lookahead;
mod report;
mod session;
mod settings;
mod stats;
mod stream;
#[cfg(test)]
mod tests;
mod trace;
mod walk;

pub use acceptance::DeltaForm;
pub(crate) use acceptance::Verdict;
pub(crate) use calibrate::{calibrate, frame, rounded};
pub(crate) use change::Change;
pub(crate) use checkpoint::Checkpoint;
pub use cooling::{Cooling, CoolingError};
pub(crate) use cooling::{Length, MAX_STEPS};
pub(crate) use engine::{Progress, Search};
pub use front::{Front, Solution};
pub(crate) use hybrid::{Phase, TEAM, Task};
pub use lookahead::Lookahead;
pub(crate) use lookahead::{MAX_LOOKAHEAD, expected_advance, hit_probability};
pub(crate) use report::{BatchReport, LaneReport};
pub(crate) use session::Session;
pub use settings::{Algorithm, Settings};
pub use stats::Stats;
pub(crate) use trace::{Sample, Trace};
