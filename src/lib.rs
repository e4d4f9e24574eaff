//! Simulated annealing on the two-objective permutation flow shop.

mod eval;
mod pareto;
mod search;
mod shop;

pub use eval::{Evaluator, SimdLevel};
pub use search::{
    Algorithm, Cooling, CoolingError, DeltaForm, Front, Lookahead, Settings, Solution, Stats,
};
pub use shop::{Instance, InstanceError, Move, Objective, Objectives, OrderError, Problem};
