//! Everything that the screen is drawn from, as plain data.

mod advice;
mod app;
mod demo;
mod dialog;
mod focus;
mod inspection;
mod launch;
mod parts;
mod selection;
mod standing;
mod sweep;
mod trial;
mod tune;

pub(super) use advice::Advice;
pub(super) use app::{App, Effect, Message};
pub(super) use demo::{Act, Demo, SCENES};
pub(super) use dialog::{Choice, Dialog, Export, Question, Scroll, prompt_names};
pub(super) use focus::{Direction, Focus, View, cycled, moved};
pub(crate) use inspection::Inspection;
pub(super) use inspection::RequestParser;
pub(crate) use launch::Launch;
pub(super) use parts::{Part, PartsMenu};
pub(super) use standing::{History, Pinned, Standing};
pub(super) use sweep::StudyState;
pub(super) use trial::{Arrangement, Trial};
pub(super) use tune::TuneState;
