//! Version 3: version 2, where the annealer has parts, a change holds all the settings, and each
//! stage and method of the hybrid has its own state.

use std::num::{NonZeroU16, NonZeroU64};

use serde::{Deserialize, Serialize};

pub use super::v2::{
    AdaptiveLookahead, Algorithm, BeamPlan, Calendar, Cooling, DeltaForm, Generator, Length,
    Objectives, Origin, Scales, Setups, Solution, Stats, TemperatureControl, TimeUnit, WeightedSum,
    Weighting,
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
pub enum Objective {
    Tardiness,
    Flowtime,
    WeightedTardiness,
    WeightedFlowtime,
    LateJobs,
    WeightedLateJobs,
}

/// Times are whole ticks and weights likewise, of their own.
#[derive(Serialize, Deserialize)]
pub struct Shop {
    pub name: String,
    pub ticks_per_unit: u64,
    pub job_names: Option<Vec<String>>,
    pub machine_names: Option<Vec<String>>,
    pub due_dates: Option<Vec<u64>>,
    pub release_dates: Option<Vec<u64>>,
    pub weights: Option<Vec<u64>>,
    pub weight_scale: u64,
    pub unit: Option<TimeUnit>,
    pub calendar: Option<Calendar>,
    pub stations: Option<Stations>,
    pub setups: Option<Setups>,
    pub initial_state: Option<Vec<MachineState>>,
    /// For each machine, the start and end of each window.
    pub downtime: Vec<Vec<(u64, u64)>>,
    pub book: Book,
    pub progress: Option<Progress>,
    pub times: Vec<Vec<u64>>,
}

/// The names, and each job's times, are for each machine. They are empty if the stations' serve.
#[derive(Serialize, Deserialize)]
pub struct Stations {
    pub counts: Vec<usize>,
    pub names: Vec<String>,
    pub times: Vec<Vec<Option<u64>>>,
    pub passes_skipped: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Progress {
    pub fixed: Vec<usize>,
    pub operations: Vec<Option<Held>>,
    pub free: Vec<usize>,
    pub planned: Vec<Option<Planned>>,
    pub gone: Vec<(String, String)>,
}

#[derive(Serialize, Deserialize)]
pub struct Held {
    pub resource: Option<usize>,
    pub setup: (u64, u64),
    pub work: (u64, u64),
    pub begun: u64,
    pub setup_begun: u64,
    pub is_under_way: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Planned {
    pub position: usize,
    pub end: i64,
    pub was_late: bool,
}

/// Dates are in ISO form.
#[derive(Default, Serialize, Deserialize)]
pub struct Book {
    pub due: Vec<Option<String>>,
    pub release: Vec<Option<String>>,
    pub columns: Vec<(String, Vec<String>)>,
    pub machines: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct MachineState {
    pub free_from: u64,
    pub family: Option<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Checkpoint {
    pub first_settings: Settings,
    pub settings: Settings,
    pub first_start: Option<Vec<usize>>,
    pub start: Option<Vec<usize>>,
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
    pub shape: CoolingShape,
    pub move_kind: MoveKind,
    pub reach: NonZeroU16,
    pub test: AcceptanceTest,
    pub memory: Option<NonZeroU64>,
    pub initial: Initial,
    pub hybrid_steps: Option<NonZeroU64>,
    pub teams: u16,
    pub seed: u64,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum CoolingShape {
    Geometric,
    Linear,
    Logarithmic,
    LundyMees,
    Constant,
    Adaptive,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum MoveKind {
    Insert,
    Swap,
    Adjacent,
    Near,
    Mixed,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum AcceptanceTest {
    Metropolis,
    Threshold,
    Late,
    Deluge,
    Descent,
}

#[derive(Serialize, Deserialize)]
pub enum Gate {
    Metropolis,
    Threshold,
    Late(Vec<f64>, usize),
    Deluge(f64, u64),
    Descent,
}

#[derive(Clone, Serialize, Deserialize)]
pub enum Initial {
    Random,
    File,
    Edd,
    Neh,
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
    Initial(Option<Vec<usize>>),
    Heat(f64),
    Temperature(f64),
    Reheat,
    Hold(bool),
    Restart,
}

#[derive(Serialize, Deserialize)]
pub struct Walk {
    pub run: u64,
    pub step: u64,
    pub order: Vec<usize>,
    pub generator: Generator,
    pub cooling: CoolingState,
    pub gate: Gate,
    pub least_cost: Option<f64>,
    pub lookahead: AdaptiveLookahead,
    pub fingerprint: u64,
    pub weighting: Weighting,
}

#[derive(Serialize, Deserialize)]
pub struct CoolingState {
    pub temperature: f64,
    pub remaining: u64,
    pub held: bool,
    pub course: Course,
}

#[derive(Serialize, Deserialize)]
pub enum Course {
    Factor(f64),
    Curve(Curve),
    Steered(Steering),
}

#[derive(Serialize, Deserialize)]
pub struct Curve {
    pub shape: CoolingShape,
    pub hot: f64,
    pub cold: f64,
    pub steps: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Steering {
    pub acceptance: f64,
    pub coldest: f64,
    pub steps: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Hybrid {
    pub run: u64,
    pub generator: Generator,
    pub step: u64,
    pub spent: u64,
    pub budget: u64,
    pub chains: usize,
    pub control: TemperatureControl,
    pub stage: Stage,
    pub bursts: Vec<Burst>,
    pub active: usize,
}

#[derive(Serialize, Deserialize)]
pub enum Stage {
    Construct,
    WarmUp,
    Prove,
    Proved,
    Probe,
    Beam,
    Anneal(u64, u64),
    Fill(u64),
}

#[derive(Serialize, Deserialize)]
pub struct Burst {
    pub method: Method,
    pub order: Vec<usize>,
    pub cost: WeightedSum,
    pub generator: Generator,
    pub batches: u64,
    pub temperature: f64,
}

#[derive(Serialize, Deserialize)]
pub enum Method {
    Construct(Construction),
    Anneal(Annealing),
    Greedy,
    Grow(Growth, u64),
}

#[derive(Serialize, Deserialize)]
pub struct Construction {
    pub unplaced: usize,
    pub reach: usize,
}

#[derive(Serialize, Deserialize)]
pub struct Annealing {
    pub lambda: f64,
    pub cursor: usize,
}

#[derive(Serialize, Deserialize)]
pub enum Growth {
    Beam(BeamPlan),
    Proof(Vec<[u64; 2]>),
}
