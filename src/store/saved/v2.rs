//! Version 2: version 1 with the weighted rule, the hybrid's revision, and shops with weights,
//! release dates, setups and a calendar.

use std::num::NonZeroU64;

use serde::{Deserialize, Serialize};

use super::v1;
pub use super::v1::{
    AdaptiveLookahead, Algorithm, Cooling, CoolingState, DeltaForm, Generator, Length, Objectives,
    Origin, Solution, Stats, TemperatureControl, WeightedSum,
};

pub const VERSION: u32 = 2;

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
}

/// Times are whole ticks of `10^-decimals` units, and weights likewise of their own.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Shop {
    pub name: String,
    pub decimals: u32,
    pub job_names: Option<Vec<String>>,
    pub machine_names: Option<Vec<String>>,
    pub due_dates: Option<Vec<u64>>,
    pub release_dates: Option<Vec<u64>>,
    pub weights: Option<Vec<u64>>,
    pub weight_decimals: u32,
    pub unit: Option<TimeUnit>,
    pub calendar: Option<Calendar>,
    pub setups: Option<Setups>,
    pub times: Vec<Vec<u64>>,
}

#[derive(Serialize, Deserialize)]
pub enum TimeUnit {
    Second,
    Minute,
    Hour,
    Day,
}

/// Dates are in ISO form, and each day from Monday has its spans in seconds.
#[derive(Serialize, Deserialize)]
pub struct Calendar {
    pub start: String,
    pub week: [Vec<(u64, u64)>; 7],
    pub holidays: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub struct Setups {
    pub families: Vec<usize>,
    pub names: Option<Vec<String>>,
    pub tables: Vec<Vec<Vec<u64>>>,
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
    #[serde(default)]
    pub is_proven: bool,
    pub earlier_front: Vec<Solution>,
}

#[derive(Serialize, Deserialize)]
pub struct Settings {
    pub algorithm: Algorithm,
    pub lookahead: Option<usize>,
    pub cooling: Cooling,
    pub delta: DeltaForm,
    pub scales: Option<Scales>,
    pub weight: Option<f64>,
    pub fills_time_limit: bool,
    pub hybrid_steps: Option<NonZeroU64>,
    pub teams: u16,
    pub seed: u64,
}

#[derive(Serialize, Deserialize)]
pub struct Hybrid {
    pub run: u64,
    pub generator: Generator,
    pub step: u64,
    pub spent: u64,
    pub budget: u64,
    #[serde(default)]
    pub cooling_from: u64,
    #[serde(default)]
    pub least_makespan: u64,
    pub chains: usize,
    pub dial: TemperatureControl,
    pub phase: Phase,
    pub bursts: Vec<Burst>,
    pub active: usize,
    #[serde(default)]
    pub has_proved: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Phase {
    Construct,
    Prove,
    Probe,
    Beam,
    Anneal,
    Fill,
}

#[derive(Serialize, Deserialize)]
pub struct Burst {
    #[serde(default)]
    pub method: Method,
    #[serde(default)]
    pub turns: u64,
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

#[derive(Default, Serialize, Deserialize)]
pub enum Method {
    #[default]
    Anneal,
    Beam(BeamPlan),
    Greedy,
    Proof(Vec<[u64; 2]>),
}

#[derive(Serialize, Deserialize)]
pub struct BeamPlan {
    pub width: usize,
    pub idle: f64,
    pub lean: f64,
    pub to_beat: Option<u64>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Scales {
    pub slope: f64,
    pub total_heat: f64,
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
    Rule(Option<Scales>),
    Weight(Option<f64>),
    StartFrom(Vec<usize>),
    HybridSteps(Option<NonZeroU64>),
    Heat(f64),
    Temperature(f64),
    Reheat,
    Hold(bool),
    Restart,
    Seed(u64),
}

#[derive(Serialize, Deserialize)]
pub struct Walk {
    pub run: u64,
    pub step: u64,
    pub order: Vec<usize>,
    pub generator: Generator,
    pub cooling: CoolingState,
    pub lookahead: AdaptiveLookahead,
    pub fingerprint: u64,
    pub weighting: Weighting,
}

#[derive(Serialize, Deserialize)]
pub struct Weighting {
    pub first_run: u64,
    pub anchor: Option<Vec<usize>>,
}

impl From<v1::SavedRun> for SavedRun {
    fn from(old: v1::SavedRun) -> Self {
        let v1::SavedRun { origin, objective, instance, checkpoint: old, .. } = old;
        let timed = |v1::TimedChange { step, change }| TimedChange { step, change: change.into() };
        let checkpoint = Checkpoint {
            first_settings: old.first_settings.into(),
            settings: old.settings.into(),
            changes: old.changes.into_iter().map(timed).collect(),
            stats: old.stats,
            walk: old.walk.into(),
            // That hybrid has been revised, so its state is of no use.
            hybrid: None,
            is_proven: false,
            front: old.front,
            earlier_front: old.earlier_front,
        };
        Self {
            version: VERSION,
            hybrid_revision: v1::HYBRID_REVISION,
            origin,
            objective: match objective {
                v1::Objective::Tardiness => Objective::Tardiness,
                v1::Objective::Flowtime => Objective::Flowtime,
            },
            instance: instance.into(),
            checkpoint,
        }
    }
}

impl From<v1::Shop> for Shop {
    fn from(old: v1::Shop) -> Self {
        let v1::Shop { name, decimals, job_names, machine_names, due_dates, times } = old;
        Self { name, decimals, job_names, machine_names, due_dates, times, ..Self::default() }
    }
}

impl From<v1::Settings> for Settings {
    fn from(old: v1::Settings) -> Self {
        let v1::Settings { algorithm, lookahead, cooling, delta, hybrid_steps, teams, seed } = old;
        let (scales, weight, fills_time_limit) = (None, None, false);
        Self {
            algorithm,
            lookahead,
            cooling,
            delta,
            scales,
            weight,
            fills_time_limit,
            hybrid_steps,
            teams,
            seed,
        }
    }
}

impl From<v1::Change> for Change {
    fn from(old: v1::Change) -> Self {
        match old {
            v1::Change::Algorithm(algorithm) => Self::Algorithm(algorithm),
            v1::Change::Lookahead(g) => Self::Lookahead(g),
            v1::Change::Cooling(cooling) => Self::Cooling(cooling),
            v1::Change::HybridSteps(steps) => Self::HybridSteps(steps),
            v1::Change::Heat(factor) => Self::Heat(factor),
            v1::Change::Temperature(temperature) => Self::Temperature(temperature),
            v1::Change::Reheat => Self::Reheat,
            v1::Change::Hold(held) => Self::Hold(held),
            v1::Change::Restart => Self::Restart,
            v1::Change::Seed(seed) => Self::Seed(seed),
        }
    }
}

impl From<v1::Walk> for Walk {
    fn from(old: v1::Walk) -> Self {
        let v1::Walk {
            run,
            step,
            order,
            generator,
            thermostat: cooling,
            autopilot: lookahead,
            fingerprint,
        } = old;
        let weighting = Weighting { first_run: 0, anchor: None };
        Self { run, step, order, generator, cooling, lookahead, fingerprint, weighting }
    }
}
