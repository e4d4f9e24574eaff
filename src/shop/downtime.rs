//! When a machine stands still. Work and setups pause over it, as over a break.

use std::ops::Range;

use super::calendar::merged;

/// One machine's windows: sorted, apart, and none of them empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Downtime(Vec<Range<u64>>);

impl Downtime {
    pub fn new(windows: Vec<Range<u64>>) -> Self {
        Self(merged(windows))
    }

    pub fn windows(&self) -> &[Range<u64>] {
        &self.0
    }

    /// When `time` of work is done that may begin at `start`. What takes no time waits for nothing.
    #[inline]
    pub fn end(&self, start: u64, time: u64) -> u64 {
        let mut end = start + time;
        for window in self.0.iter().filter(|window| time > 0 && window.end > start) {
            if end <= window.start {
                break;
            }
            end += window.end - window.start.max(start);
        }
        end
    }

    /// The first moment from this one at which the machine is up.
    pub fn resumed(&self, moment: u64) -> u64 {
        self.0.iter().find(|window| window.contains(&moment)).map_or(moment, |window| window.end)
    }

    pub fn within(&self, span: &Range<u64>) -> u64 {
        self.0
            .iter()
            .map(|window| window.end.min(span.end).saturating_sub(window.start.max(span.start)))
            .sum()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn work_goes_on_tick_by_tick_while_no_window_is_open(
            windows in prop::collection::vec((0..60u64, 0..60u64), 0..5),
            start in 0..60u64,
            time in 0..20usize,
        ) {
            let windows = Vec::from_iter(windows.into_iter().map(|(from, to)| from..to));
            let worked = (start..).filter(|tick| !windows.iter().any(|window| window.contains(tick)));
            let end = worked.take(time).last().map_or(start, |last| last + 1);
            prop_assert_eq!(Downtime::new(windows).end(start, time as u64), end);
        }
    }
}
