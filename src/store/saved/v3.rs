//! Version 3: version 2, where a change holds all the settings and each stage and method of the
//! hybrid has its own state.

use std::num::NonZeroU64;

use serde::{Deserialize, Serialize};

pub use super::v2::{
    AdaptiveLookahead, Algorithm, BeamPlan, Burst, Calendar, Cooling, CoolingState, DeltaForm,
    Generator, Hybrid, Length, Method, Objective, Objectives, Origin, Phase, Scales, Setups, Shop,
    Solution, Stats, TemperatureControl, TimeUnit, Walk, WeightedSum, Weighting,
};

pub const VERSION: u32 = 3;

#[derive(Serialize, Deserialize)]
pub struct SavedRun {
    pub version: u32,
    pub hybrid_revision: u32,
    pub origin: Origin,
    pub objective: Objective,
    pub instance: Shop,
    pub checkpoint: Checkpoint,
}

#[derive(Serialize, Deserialize)]
pub struct Checkpoint {
    pub first_settings: Settings,
    pub settings: Settings,
    pub changes: Vec<TimedChange>,
    pub stats: Stats,
    pub walk: Walk,
    pub hybrid: Option<Hybrid>,
    pub front: Vec<Solution>,
    pub is_proven: bool,
    pub earlier_front: Vec<Solution>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Settings {
    pub algorithm: Algorithm,
    pub lookahead: Option<usize>,
    pub cooling: Cooling,
    pub delta: DeltaForm,
    pub rule: Rule,
    pub weight: Option<f64>,
    pub fills_time_limit: bool,
    pub hybrid_steps: Option<NonZeroU64>,
    pub teams: u16,
    pub seed: u64,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Rule {
    Pareto,
    Weighted(Scales),
}

#[derive(Serialize, Deserialize)]
pub struct TimedChange {
    pub step: u64,
    pub change: Change,
}

#[derive(Serialize, Deserialize)]
pub enum Change {
    Set(Settings),
    StartFrom(Vec<usize>),
    Heat(f64),
    Temperature(f64),
    Reheat,
    Hold(bool),
    Restart,
}
