//! The same shop in other ticks.

use std::ops::Range;
use std::sync::Arc;

use super::{Downtime, Instance, InstanceError, Units};

impl Instance {
    /// Every number that is a time.
    pub(super) fn all_times(&self) -> impl Iterator<Item = u64> {
        let due = self.due_dates.iter().flatten().filter(|&&due| due != Self::NO_DUE_DATE);
        let setups = self.setups.iter().flat_map(|setups| setups.times());
        let own = self
            .stations
            .as_deref()
            .cloned()
            .map(|mut it| Vec::from_iter(it.all_times().map(|time| *time)));
        self.times
            .iter()
            .chain(due)
            .chain(setups)
            .copied()
            .chain(own.into_iter().flatten())
            .chain(self.earliest_moments())
            .chain(
                self.downtime.iter().flat_map(Downtime::windows).flat_map(|it| [it.start, it.end]),
            )
    }

    /// With only what a search looks at.
    pub(super) fn bare(&self, with_due_dates: bool) -> Self {
        Self {
            due_dates: self.due_dates.clone().filter(|_| with_due_dates),
            replan: None,
            ..self.clone()
        }
    }

    /// With `scale` applied to every time.
    pub(super) fn rescaled(mut self, scale: impl Fn(u64) -> u64) -> Result<Self, InstanceError> {
        let due = self.due_dates.iter_mut().flatten().filter(|due| **due != Self::NO_DUE_DATE);
        let times = self.times.iter_mut().chain(due).chain(self.release_dates.iter_mut().flatten());
        let free = self.initial_state.iter_mut().map(|state| &mut state.free_from);
        let own = self.stations.iter_mut().flat_map(|stations| Arc::make_mut(stations).all_times());
        times.chain(free).chain(own).for_each(|time| *time = scale(*time));
        let window = |window: &Range<u64>| scale(window.start)..scale(window.end);
        self.downtime
            .iter_mut()
            .for_each(|down| *down = Downtime::new(down.windows().iter().map(window).collect()));
        self.setups = self.setups.map(|setups| Arc::new(setups.rescaled(scale)));
        self.bounded()
    }

    /// The whole shop in ticks that divide its own.
    pub(crate) fn refined(&self, units: Units) -> Result<Self, InstanceError> {
        let factor = units.ticks_per_unit() / self.ticks_per_unit();
        Ok(self.whole().clone().rescaled(|time| time.saturating_mul(factor))?.in_units(units))
    }

    /// The instance in ticks so fine that a decimal weight times any time is whole, or for counting
    /// the weight itself, unless it is already.
    pub(super) fn refined_for_weights(
        &self,
        for_counting: bool,
    ) -> Result<Option<Self>, InstanceError> {
        let factor = self.weight_units.ticks_per_unit();
        let is_whole = match for_counting {
            true => self.ticks_per_unit().is_multiple_of(factor),
            false => {
                self.replan.is_none() && self.all_times().all(|time| time.is_multiple_of(factor))
            }
        };
        if factor == 1 || is_whole {
            return Ok(None);
        }
        let units = Units::new(self.ticks_per_unit().saturating_mul(factor))
            .ok_or(InstanceError::Weight)?;
        let refined = self.refined(units)?;
        let Some(mut progress) = self.progress().cloned() else { return Ok(Some(refined)) };
        progress.times().for_each(|time| *time = time.saturating_mul(factor));
        progress
            .planned
            .iter_mut()
            .flatten()
            .for_each(|it| it.end = it.end.saturating_mul(factor as i64));
        refined.replanned(progress).map(Some)
    }
}
