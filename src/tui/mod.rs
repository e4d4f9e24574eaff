//! The explorer: state, keys and drawing. It sees the search only through snapshots.

mod demo;
mod dialog;
mod draw;
mod export;
mod keys;
mod navigate;
mod open;
mod panels;
mod prompt;
mod state;
mod steer;
mod sweep_job;
mod terminal;
#[cfg(test)]
mod tests;
mod update;
mod views;

pub(crate) use draw::Theme;
pub(crate) use terminal::{Ending, Launch, explore};
