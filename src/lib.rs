//! Pareto fronts for the permutation flow shop, by makespan and total tardiness or flow time.
//!
//! ```
//! use flowanneal::{Algorithm, Budget, Instance, Objective, Problem, Settings, solve};
//!
//! let times = [[5, 9, 8], [9, 3, 10], [9, 4, 5], [4, 8, 8]];
//! let instance = Instance::new(&times)?.with_due_dates(vec![40, 22, 30, 45])?;
//! let problem = Problem::new(instance, Objective::Tardiness);
//! let outcome = solve(&problem, &Settings::new(Algorithm::Hybrid), &Budget::default());
//! for solution in outcome.front.solutions() {
//!     assert_eq!(problem.evaluate(solution.order())?, solution.objectives());
//!     println!("{:?} by {:?}", solution.objectives(), solution.order());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`read_instance`] reads the files that the `flowanneal` command does, and [`Evaluator`] offers
//! the SIMD kernels to a search of your own. Here jobs count from 0; the command counts from 1.

mod cli;
mod config;
mod eval;
mod experiment;
mod export;
mod input;
mod live;
mod pareto;
mod search;
mod shop;
mod store;
mod text;
mod tui;

pub use cli::run_command_line;
pub use eval::{Evaluator, SimdLevel};
pub use experiment::{Budget, Outcome, Status, Stepper, solve, solve_with};
pub use input::{DecimalMark, Doubt, InputError, ReadOptions, Reading, read_instance};
pub use jiff::civil::DateTime;
pub use search::{
    Algorithm, Cooling, CoolingError, DeltaForm, Front, Lookahead, Rule, Settings, Solution, Stats,
    Weight,
};
pub use shop::{
    Instance, InstanceError, MachineState, Move, Objective, Objectives, Operation, OrderError,
    Problem, Setups, TimeUnit,
};
