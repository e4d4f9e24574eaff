//! Moments before and after the start, in a shop's own time.

use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::measure::measure;
use crate::shop::{Calendar, Instance, Moment, TimeUnit, Units};

/// Working time from the start, in the shop's unit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Offset {
    pub is_past: bool,
    pub time: Decimal,
}

/// Far beyond any plan, and far from overflow.
const FARTHEST: u64 = 1 << 52;

impl Offset {
    pub fn ticks(self, units: Units) -> i64 {
        let ticks = self.time.ticks(units).map_or(FARTHEST, |ticks| ticks.min(FARTHEST)) as i64;
        if self.is_past { -ticks } else { ticks }
    }
}

pub struct Clock {
    pub calendar: Option<Calendar>,
    pub unit: Option<TimeUnit>,
    /// The seconds of work in a day.
    pub day: u64,
}

impl Clock {
    /// The seconds in the shop's unit.
    pub fn unit_seconds(&self) -> u64 {
        self.unit.map_or(1, |unit| unit.seconds(self.day))
    }

    pub fn after(&self, seconds: i64) -> Offset {
        let time = Decimal::whole(seconds.unsigned_abs()).scaled(1, self.unit_seconds());
        Offset { is_past: seconds < 0, time: time.unwrap_or_default() }
    }

    /// `None` without a calendar.
    pub fn at(&self, moment: Moment, is_an_end: bool) -> Option<Offset> {
        Some(self.after(self.calendar.as_ref()?.offset(moment, is_an_end)))
    }

    /// A number in `usual` or else the shop's unit, or a duration such as `4h`.
    pub fn amount(
        &self,
        cell: &Cell<'_>,
        usual: Option<TimeUnit>,
        what: &str,
    ) -> Result<Offset, InputError> {
        let unsigned = cell.beside(cell.text.strip_prefix('-').unwrap_or(&cell.text), cell.column);
        let (time, own) = match measure(&unsigned.text, false).filter(|_| !unsigned.is_number()) {
            Some((time, own)) => (time, Some(own)),
            None => (unsigned.time(what)?, usual),
        };
        let time = match (own, self.unit) {
            (None, _) => Some(time),
            (Some(own), Some(_)) => time.scaled(own.seconds(self.day), self.unit_seconds()),
            (Some(own), None) => {
                let error = cell.fault(format!(
                    "the {what} is in {}, and the times name no unit",
                    own.plural()
                ));
                return Err(
                    error.offering("to name it", crate::input::shop::options::unit_flags(own))
                );
            }
        };
        let time =
            time.ok_or_else(|| cell.fault(format!("the {what} is too large; use a coarser unit")))?;
        Ok(Offset { is_past: unsigned.text != cell.text, time })
    }
}

/// In ticks in which these are whole too, unless those would be too fine.
pub fn refined_for(instance: Instance, offsets: impl Iterator<Item = Offset>) -> Instance {
    let own = instance.ticks_per_unit();
    let tick = Decimal::whole(1).scaled(1, own);
    let units = Decimal::units_for(offsets.map(|it| it.time).chain(tick));
    let is_finer = units.ticks_per_unit() > own && units.ticks_per_unit().is_multiple_of(own);
    is_finer.then(|| instance.refined(units).ok()).flatten().unwrap_or(instance)
}
