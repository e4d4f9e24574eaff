//! Simulated annealing on the two-objective permutation flow shop.

mod cli;
mod eval;
mod experiment;
mod formats;
mod live;
mod pareto;
mod search;
mod shop;
mod tui;

pub use cli::run_command_line;
pub use eval::{Evaluator, SimdLevel};
pub use experiment::{Budget, Outcome, solve};
pub use formats::InputError;
pub use formats::instance::{Reading, read_instance};
pub use search::{
    Algorithm, Cooling, CoolingError, DeltaForm, Front, Lookahead, Settings, Solution, Stats,
};
pub use shop::{Instance, InstanceError, Move, Objective, Objectives, OrderError, Problem};
