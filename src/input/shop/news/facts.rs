//! What a file says has happened, as plain data.

use crate::input::cell::Cell;
use crate::shop::TimeUnit;

/// From `OnHold` on, the order is not planned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Not finished, and perhaps begun.
    Open,
    /// Not being worked on.
    Waiting,
    InProgress,
    OnHold,
    Cancelled,
    Done,
}

/// All that the book says of one order.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct State {
    pub status: Option<Status>,
    /// The machine that it is on, or waits for.
    pub station: Option<usize>,
    /// The machine of that station, if it is known.
    pub resource: Option<usize>,
    /// Its times are only those of the pieces that are left.
    pub is_cut: bool,
}

/// A cell, and the unit that its header names.
pub type Term = (Cell<'static>, Option<TimeUnit>);

#[derive(Clone)]
pub struct Stop {
    pub machine: Cell<'static>,
    /// Without one, the machine is down until the end.
    pub start: Option<Term>,
    pub end: Term,
    /// The end is counted from the stop's start.
    pub lasts: bool,
}
