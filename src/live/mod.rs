//! The solver thread: commands in, snapshots out, at a pace that people can watch.

mod command;
mod driver;
mod evidence;
mod jobs;
mod pacer;
mod snapshot;
mod spawn;
mod test_panic;
#[cfg(test)]
mod tests;
mod thread;
mod trio;
mod window;

pub(crate) use command::Command;
pub(crate) use driver::Driver;
pub(crate) use evidence::Evidence;
pub(crate) use jobs::{Job, JobKind, Jobs, Report};
pub(crate) use snapshot::{Controls, Snapshot};
pub(crate) use spawn::spawn;
pub(crate) use test_panic::panic_if_asked;
pub(crate) use thread::Solver;
pub(crate) use trio::{Still, Trio};
