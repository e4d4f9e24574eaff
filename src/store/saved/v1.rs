//! Version 1, as release 0.1.0 wrote it. Every name here is in users' files.

use std::num::NonZeroU64;

use serde::{Deserialize, Serialize};

/// The hybrid that wrote every file of this version.
pub const HYBRID_REVISION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct SavedRun {
    pub version: u32,
    pub origin: Origin,
    pub objective: Objective,
    pub instance: Shop,
    pub checkpoint: Checkpoint,
}

#[derive(Serialize, Deserialize)]
pub struct Origin {
    pub arguments: String,
    pub format: String,
    pub notes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub enum Objective {
    Tardiness,
    Flowtime,
}

/// Times are whole ticks of `10^-decimals` units.
#[derive(Serialize, Deserialize)]
pub struct Shop {
    pub name: String,
    pub decimals: u32,
    pub job_names: Option<Vec<String>>,
    pub machine_names: Option<Vec<String>>,
    pub due_dates: Option<Vec<u64>>,
    pub times: Vec<Vec<u64>>,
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
    pub earlier_front: Vec<Solution>,
}

#[derive(Serialize, Deserialize)]
pub struct Settings {
    pub algorithm: Algorithm,
    pub lookahead: Option<usize>,
    pub cooling: Cooling,
    pub delta: DeltaForm,
    pub hybrid_steps: Option<NonZeroU64>,
    pub teams: u16,
    pub seed: u64,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Algorithm {
    Sa,
    Psa,
    Hybrid,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum DeltaForm {
    Euclidean,
    Printed,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Cooling {
    pub t0: f64,
    pub tk: f64,
    pub length: Length,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Length {
    Steps(u64),
    Lambda(f64),
}

#[derive(Serialize, Deserialize)]
pub struct TimedChange {
    pub step: u64,
    pub change: Change,
}

#[derive(Serialize, Deserialize)]
pub enum Change {
    Algorithm(Algorithm),
    Lookahead(Option<usize>),
    Cooling(Cooling),
    HybridSteps(Option<NonZeroU64>),
    Heat(f64),
    Temperature(f64),
    Reheat,
    Hold(bool),
    Restart,
    Seed(u64),
}

/// The verdicts are: better, trade-off, equal, unmoved, worse but accepted, and rejected.
#[derive(Serialize, Deserialize)]
pub struct Stats {
    pub verdicts: [u64; 6],
    pub evaluations: u64,
    pub batches: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Walk {
    pub run: u64,
    pub step: u64,
    pub order: Vec<usize>,
    pub generator: Generator,
    pub thermostat: CoolingState,
    pub autopilot: AdaptiveLookahead,
    pub fingerprint: u64,
}

/// A `Pcg64Mcg`.
#[derive(Serialize, Deserialize)]
pub struct Generator {
    pub state: u128,
}

#[derive(Serialize, Deserialize)]
pub struct CoolingState {
    pub temperature: f64,
    pub remaining: u64,
    pub held: bool,
    pub lambda: f64,
}

#[derive(Serialize, Deserialize)]
pub struct AdaptiveLookahead {
    pub g: Option<usize>,
    pub steps: u32,
    pub accepted: u32,
}

#[derive(Serialize, Deserialize)]
pub struct Hybrid {
    pub run: u64,
    pub generator: Generator,
    pub step: u64,
    pub spent: u64,
    pub budget: u64,
    pub chains: usize,
    pub dial: TemperatureControl,
    pub phase: Phase,
    pub bursts: Vec<Burst>,
    pub active: usize,
}

#[derive(Serialize, Deserialize)]
pub struct TemperatureControl {
    pub heat: f64,
    pub held: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Phase {
    Construct,
    Anneal,
    Fill,
}

#[derive(Serialize, Deserialize)]
pub struct Burst {
    pub order: Vec<usize>,
    pub aim: WeightedSum,
    pub generator: Generator,
    pub unplaced: usize,
    pub reach: usize,
    pub batches: u64,
    pub temperature: f64,
    pub lambda: f64,
    pub cursor: usize,
}

#[derive(Serialize, Deserialize)]
pub struct WeightedSum {
    pub weight: f64,
    pub slope: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Solution {
    pub objectives: Objectives,
    pub order: Vec<usize>,
    pub run: u64,
    pub by_lookahead: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Objectives {
    pub makespan: u64,
    pub total: u64,
}
