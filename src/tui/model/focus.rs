//! Which view is shown and what is selected in it.

use crate::shop::Groups;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Overview,
    Front,
    Gantt,
    Acceptance,
    Tuning,
    Batch,
    Cost,
}

impl View {
    pub const ALL: [Self; 7] = [
        Self::Overview,
        Self::Front,
        Self::Gantt,
        Self::Acceptance,
        Self::Tuning,
        Self::Batch,
        Self::Cost,
    ];
}

/// What is selected, and how it is shown.
#[derive(Default)]
pub struct Focus {
    /// The makespan of the selected point. Until one is chosen, the front's knee is selected,
    /// or for the hybrid with dates the point with the fewest late orders.
    pub makespan: Option<u64>,
    /// In doublings.
    pub front_zoom: usize,
    pub braille: bool,
    pub follows_current: bool,
    pub position: usize,
    pub machine: usize,
    pub gantt_zoom: usize,
    /// The middle of the Gantt chart as a share of the makespan, if not the selected operation.
    pub gantt_middle: Option<f64>,
    pub hides_critical_path: bool,
    /// What the Gantt chart is coloured by, if not by lateness.
    pub groups: Option<Groups>,
    /// The table of the sequence is shown where there is room, unless this reverses that.
    pub toggles_sequence: bool,
    /// Until one is chosen, the lane that ended the batch.
    pub lane: Option<usize>,
}

/// Down or up, back or forward: -1 or 1, or more for a leap.
pub type Direction = i32;

/// An index moved within `0..count`.
pub fn moved(index: usize, by: Direction, count: usize) -> usize {
    index.saturating_add_signed(by as isize).min(count.saturating_sub(1))
}

/// The item some places from `index`, going round at the ends.
pub fn cycled<T: Copy>(items: &[T], index: usize, by: Direction) -> T {
    items[(index as Direction + by).rem_euclid(items.len() as Direction) as usize]
}
