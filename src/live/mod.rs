//! The solver thread: commands in, snapshots out, at a pace that people can watch.

mod driver;
mod pacer;
mod snapshot;
#[cfg(test)]
mod tests;
mod thread;
mod window;

pub(crate) use driver::{Command, Driver};
pub(crate) use snapshot::{Controls, Snapshot};
pub(crate) use thread::Solver;
