//! SA and PSA: one walk over one random stream.

mod acceptance;
mod calibrate;
mod cooling;
mod cooling_state;
mod delta;
mod gate;
mod initial;
mod judge;
mod lam;
mod lookahead;
mod move_kind;
mod rule;
mod shape;
mod state;
mod stream;
#[cfg(test)]
mod tests;
mod walk;
mod weight;
mod weighted_scales;

pub(crate) use calibrate::calibrate;
pub use cooling::{Cooling, CoolingError};
pub(crate) use cooling::{Length, MAX_STEPS};
pub(crate) use cooling_state::{CoolingState, Course};
pub use delta::DeltaForm;
pub use gate::AcceptanceTest;
pub(crate) use gate::{Gate, MAX_MEMORY};
pub use initial::Initial;
pub(crate) use lam::{Steering, target_acceptance};
pub use lookahead::Lookahead;
pub(crate) use lookahead::{AdaptiveLookahead, MAX_LOOKAHEAD, expected_advance, hit_probability};
pub use move_kind::MoveKind;
pub use rule::Rule;
pub(crate) use rule::{ScaledRule, Scales};
pub use shape::CoolingShape;
pub(crate) use shape::Curve;
pub(crate) use state::{WalkState, Weighting};
pub(super) use walk::Walk;
pub use weight::Weight;
pub(crate) use weighted_scales::{
    FEWEST_WEIGHTED_RUNS, WEIGHTED_SPAN, relative_heat, scales, usual_memory, weighted_cooling,
    weighted_runs,
};
