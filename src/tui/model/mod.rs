//! Everything that the screen is drawn from, as plain data.

mod app;
mod demo;
mod dialog;
mod focus;
mod launch;
mod selection;
mod sweep;
mod tune;

pub(super) use app::{App, Effect, RequestParser};
pub(super) use demo::{Demo, Heat, SCENES};
pub(super) use dialog::{Choice, Dialog, Export, Question, Scroll};
pub(super) use focus::{Direction, Focus, View, cycled, moved};
pub(crate) use launch::Launch;
pub(super) use sweep::SweepMap;
pub(super) use tune::TuneState;
