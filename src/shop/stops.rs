//! An instance's downtime, and what it does to work.

use std::ops::Range;

use super::limits::{MAX_WINDOWS, check_count};
use super::{Downtime, Instance, InstanceError};

impl Instance {
    /// Says when each machine is down. Work and setups pause over a window, and windows may overlap.
    ///
    /// ```
    /// use flowanneal::{Instance, Objective, Problem};
    ///
    /// let instance = Instance::new(&[[5, 5]])?.with_downtime(vec![vec![], vec![7..10, 9..12]])?;
    /// assert_eq!(Problem::new(instance, Objective::Flowtime).evaluate(&[0])?.makespan, 15);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_downtime(self, windows: Vec<Vec<Range<u64>>>) -> Result<Self, InstanceError> {
        check_count("lists of downtime", windows.len(), self.resources())?;
        let mut downtime = Vec::from_iter(windows.into_iter().map(Downtime::new));
        match downtime.iter().map(|own| own.windows().len()).sum() {
            0 => downtime.clear(),
            1..=MAX_WINDOWS => {}
            found => {
                return Err(InstanceError::TooLarge {
                    what: "windows of downtime",
                    found,
                    limit: MAX_WINDOWS,
                });
            }
        }
        Self { downtime, ..self }.bounded()
    }

    /// When a machine is down: sorted, and with no overlap.
    pub fn downtime(&self, machine: usize) -> &[Range<u64>] {
        self.downtime.get(machine).map_or(&[], Downtime::windows)
    }

    /// Each window, with its machine.
    pub(crate) fn all_downtime(&self) -> impl Iterator<Item = (usize, &Range<u64>)> {
        (0..self.resources())
            .flat_map(|machine| self.downtime(machine).iter().map(move |it| (machine, it)))
    }

    pub(crate) fn has_downtime(&self) -> bool {
        !self.downtime.is_empty()
    }

    /// When a machine has done `time` of work that may begin at `start`.
    #[inline]
    pub(crate) fn end_of(&self, machine: usize, start: u64, time: u64) -> u64 {
        self.downtime.get(machine).map_or(start + time, |down| down.end(start, time))
    }

    /// The span of that work. It begins when the machine is up.
    pub(crate) fn span_of(&self, machine: usize, start: u64, time: u64) -> Range<u64> {
        let down = self.downtime.get(machine).filter(|_| time > 0);
        down.map_or(start, |down| down.resumed(start))..self.end_of(machine, start, time)
    }

    /// How much of a span a machine is up for.
    pub(crate) fn up_within(&self, machine: usize, span: &Range<u64>) -> u64 {
        span.end - span.start - self.down_within(machine, span)
    }

    /// How much of a span a machine is down for.
    pub(crate) fn down_within(&self, machine: usize, span: &Range<u64>) -> u64 {
        self.downtime.get(machine).map_or(0, |down| down.within(span))
    }
}
