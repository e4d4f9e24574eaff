//! Simulated annealing on the two-objective permutation flow shop.

mod eval;
mod pareto;
mod shop;

pub use eval::{Evaluator, SimdLevel};
pub use shop::{Instance, InstanceError, Move, Objective, Objectives, OrderError, Problem};
