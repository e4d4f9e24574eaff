//! Settings from the defaults, a config file, flags and the explorer's prompt, checked alike.

mod assignment;
mod fields;
mod layers;
mod resolve;
mod syntax;
#[cfg(test)]
mod tests;
mod values;
mod write;

pub(crate) use assignment::Assignment;
pub(crate) use fields::Config;
pub(crate) use values::{Pace, Temperature, parse_steps};
