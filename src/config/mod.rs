//! Settings from the defaults, a config file, flags and the explorer's prompt, checked alike.

mod assignment;
mod layers;
mod resolve;
mod setting;
mod syntax;
mod table;
#[cfg(test)]
mod tests;
mod values;
mod write;

pub(crate) use assignment::Assignment;
pub(crate) use setting::Flag;
pub(crate) use table::{Config, SETTINGS, setting};
pub(crate) use values::{Pace, Temperature, parse_steps, seconds};
