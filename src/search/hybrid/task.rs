//! The share of a round that one thread takes.

use super::burst::Neighbourhood;
use super::plan::Findings;
use super::{Burst, TemperatureControl};
use crate::search::{Front, Stats};

/// A burst with its own copy of everything, to be run on any thread.
#[repr(align(128))] // as a burst is
pub(crate) struct Task<'a> {
    pub(super) burst: &'a mut Burst,
    pub(super) neighbourhood: &'a mut Neighbourhood,
    pub(super) control: TemperatureControl,
    pub(super) run: u64,
    pub(super) front: Front,
    pub(super) stats: Stats,
}

impl Task<'_> {
    /// At most this many.
    pub fn steps_left(&self) -> u64 {
        self.burst.steps_left()
    }

    /// Takes about `steps` more, and says whether there are any left.
    pub fn advance(&mut self, steps: u64) -> bool {
        let mut findings =
            Findings { front: &mut self.front, stats: &mut self.stats, run: self.run };
        self.burst.advance(steps, self.control, self.neighbourhood, &mut findings);
        !self.burst.is_over()
    }
}
