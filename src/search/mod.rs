//! The algorithms. The explorer and the headless commands drive the same [`Search`].

mod anneal;
#[cfg(test)]
pub(crate) mod arbitrary;
mod change;
mod checkpoint;
mod construction;
mod engine;
mod front;
mod hybrid;
mod metaheuristic;
mod metropolis;
mod progress;
mod random;
mod report;
mod sampling;
mod session;
mod settings;
mod sieve;
mod stats;
mod trace;
mod verdict;

pub use anneal::{
    AcceptanceTest, Cooling, CoolingError, CoolingShape, DeltaForm, Initial, Lookahead, MoveKind,
    Rule, Weight,
};
pub(crate) use anneal::{
    AdaptiveLookahead, CoolingState, Course, Curve, FEWEST_WEIGHTED_RUNS, Gate, Length,
    MAX_LOOKAHEAD, MAX_MEMORY, MAX_STEPS, ScaledRule, Scales, Steering, WEIGHTED_SPAN, WalkState,
    Weighting, expected_advance, hit_probability, relative_heat, target_acceptance, weighted_runs,
};
pub(crate) use change::{Change, TimedChange};
pub(crate) use checkpoint::Checkpoint;
pub(crate) use engine::Search;
pub use front::{Front, Solution};
pub(crate) use hybrid::{
    Annealing, BeamPlan, Burst, Construction, Growth, HYBRID_REVISION, HybridState, Method, Phase,
    Stage, TEAM, Task, TemperatureControl, WeightedSum, break_ties, is_provable, search_round,
};
pub(crate) use progress::{Chain, Progress};
pub(crate) use report::{Bar, BatchReport, LaneReport};
pub(crate) use sampling::{frame, rounded};
pub(crate) use session::Session;
pub use settings::{Algorithm, Settings};
pub use stats::Stats;
pub(crate) use trace::{Sample, Trace};
pub(crate) use verdict::Verdict;
