//! From keys, reports and the passing of time to changes of the model.

mod answer;
mod begin;
mod demo;
mod dispatch;
mod edit;
mod export;
pub(super) mod inspect;
pub(super) mod keys;
mod navigate;
mod open;
mod parts;
mod prompt;
mod rule;
mod send;
mod steer;
mod sweep;
mod tune;
mod typed_path;
