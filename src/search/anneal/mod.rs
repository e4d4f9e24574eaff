//! SA and PSA: one walk over one random stream.

mod calibrate;
mod cooling;
mod delta;
mod lookahead;
mod stream;
#[cfg(test)]
mod tests;
mod walk;

pub(crate) use calibrate::calibrate;
pub use cooling::{Cooling, CoolingError};
pub(crate) use cooling::{CoolingState, Length, MAX_STEPS};
pub use delta::DeltaForm;
pub use lookahead::Lookahead;
pub(crate) use lookahead::{AdaptiveLookahead, MAX_LOOKAHEAD, expected_advance, hit_probability};
pub(super) use walk::Walk;
pub(crate) use walk::WalkState;
