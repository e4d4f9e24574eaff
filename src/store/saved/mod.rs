//! Saved runs: an instance and a checkpoint, in one RON file with a format version.
//!
//! Each version has a module of types that mirror its files and never change. `border` converts
//! between the newest and the engine's own types, which are therefore free to.

mod border;
mod file;
mod shop_border;
mod stored;
#[cfg(test)]
mod tests;
mod v1;
mod v2;
mod v2_to_v3;
mod v3;

pub(crate) use border::SavedRun;
pub(crate) use file::{read, render};
