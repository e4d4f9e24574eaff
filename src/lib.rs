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
//! Here jobs count from 0; the command counts from 1. Each of these has an example:
//!
//! | To | Use |
//! |---|---|
//! | Watch a search, or stop it | [`solve_with`] |
//! | Take it forward yourself | [`Stepper`] |
//! | Start from an order | [`Problem::starting_from`] |
//! | Get an order's timetable, with names and dates | [`Problem::schedule`] |
//! | Replan, and learn what changed | `ReadOptions::earlier_plan`, [`Problem::revisions`] |
//! | Read a file, with the command's options | `ReadOptions` |
//!
//! [`Evaluator`] offers the SIMD kernels to a search of your own.
//!
//! With `default-features = false` the shop, the evaluator and the search build on their own. The
//! feature `read` adds `read_instance` and `ReadOptions`, and `cli` the command and the explorer.

// Much of what the layers offer each other is for the commands. The full build checks it all.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports, unused_macros))]

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod config;
mod eval;
mod experiment;
#[cfg(feature = "cli")]
mod export;
#[cfg(feature = "read")]
mod input;
#[cfg(feature = "cli")]
mod live;
mod pareto;
mod search;
mod shop;
#[cfg(feature = "cli")]
mod store;
#[cfg(feature = "read")]
mod text;
#[cfg(feature = "cli")]
mod tui;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use eval::{Evaluator, SimdLevel};
pub use experiment::{Budget, Outcome, Status, Stepper, solve, solve_with};
#[cfg(feature = "read")]
pub use input::{DecimalMark, Doubt, InputError, ReadOptions, Reading, read_instance};
pub use jiff::civil::DateTime;
pub use search::{
    AcceptanceTest, Algorithm, Cooling, CoolingError, CoolingShape, DeltaForm, Front, Initial,
    Lookahead, MoveKind, Rule, Settings, Solution, Stats, Weight,
};
pub use shop::{
    Instance, InstanceError, MachineState, Move, Objective, Objectives, Operation, OrderError,
    Problem, Revision, Setups, TimeUnit,
};

/// For `fuzz/`: reads a file as a saved run, a config and a front.
#[cfg(fuzzing)]
#[doc(hidden)]
pub fn read_own_formats(path: &std::path::Path) {
    drop((store::saved::read(path), config::Config::load(Some(path))));
    drop(input::Union::of(&[path.to_owned()]));
}
