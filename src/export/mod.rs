//! Fronts, schedules, traces, reports and pictures, written for people and for programs.

pub(crate) mod changes;
pub(crate) mod comparison;
pub(crate) mod digest;
pub(crate) mod file_order;
mod format;
pub(crate) mod instance;
pub(crate) mod optimality;
pub(crate) mod outcome;
mod points;
mod records;
pub(crate) mod room;
pub(crate) mod schedule;
mod sheet;
pub(crate) mod study;
pub(crate) mod svg;
pub(crate) mod sweep;
pub(crate) mod template;
pub(crate) mod trace;
pub(crate) mod trials;
pub(crate) mod tuning;
pub(crate) mod verdict;
pub(crate) mod workbook;

pub(crate) use format::Format;
pub(crate) use points::Points;
