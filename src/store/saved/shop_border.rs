//! Where a stored shop and the engine's meet.

use super::stored::{Stored, stored_enum, stored_struct};
use super::v3;
use crate::input::InputError;
use crate::shop::{
    Book, Calendar, Held, Instance, InstanceError, MachineState, Moment, Planned, Progress, Setups,
    TimeUnit, Units,
};

stored_enum!(TimeUnit as v3::TimeUnit { Second, Minute, Hour, Day });
stored_struct!(MachineState as v3::MachineState { free_from: free_from, family: family });

stored_struct!(Book as v3::Book { due: due, release: release, columns: columns, machines: machines });

stored_struct!(Held as v3::Held {
    resource: resource,
    setup: setup,
    work: work,
    begun: begun,
    setup_begun: setup_begun,
    is_under_way: is_under_way,
});
stored_struct!(Planned as v3::Planned { position: position, end: end, was_late: was_late });
stored_struct!(Progress as v3::Progress {
    fixed: fixed, operations: operations, free: free, planned: planned, gone: gone,
});

impl Stored<String> for Moment {
    fn store(&self) -> String {
        self.time.map_or(self.date.to_string(), |_| self.earliest().to_string())
    }

    fn open(text: String) -> Result<Self, InputError> {
        Self::parse_plain(&text).ok_or_else(|| InputError::new("a date in it cannot be read"))
    }
}

impl Stored<v3::Calendar> for Calendar {
    fn store(&self) -> v3::Calendar {
        v3::Calendar {
            start: self.start().to_string(),
            week: self
                .week()
                .clone()
                .map(|spans| spans.into_iter().map(|span| (span.start, span.end)).collect()),
            holidays: self.holidays().map(|day| day.to_string()).collect(),
        }
    }

    fn open(stored: v3::Calendar) -> Result<Self, InputError> {
        let week =
            stored.week.map(|spans| spans.into_iter().map(|(start, end)| start..end).collect());
        let holidays: Option<Vec<_>> = stored.holidays.iter().map(|day| day.parse().ok()).collect();
        let calendar = stored
            .start
            .parse()
            .ok()
            .zip(holidays)
            .and_then(|(start, holidays)| Self::new(start, week, &holidays));
        calendar.ok_or_else(|| InputError::new("its calendar cannot be read"))
    }
}

impl Stored<v3::Setups> for Setups {
    fn store(&self) -> v3::Setups {
        v3::Setups {
            families: self.families().to_vec(),
            names: self.names().map(<[_]>::to_vec),
            tables: self.to_tables(),
        }
    }

    fn open(stored: v3::Setups) -> Result<Self, InputError> {
        Ok(Self::new(stored.families, &stored.tables)?.named(stored.names)?)
    }
}

impl Stored<v3::Shop> for Instance {
    fn store(&self) -> v3::Shop {
        if let Some(progress) = self.progress() {
            return v3::Shop { progress: Some(progress.store()), ..self.whole().store() };
        }
        v3::Shop {
            name: self.name().to_owned(),
            ticks_per_unit: self.ticks_per_unit(),
            job_names: self.job_names().map(<[_]>::to_vec),
            machine_names: self.machine_names().map(<[_]>::to_vec),
            due_dates: self.due_dates().map(<[_]>::to_vec),
            release_dates: self.release_dates().map(<[_]>::to_vec),
            weights: self.weights().map(<[_]>::to_vec),
            weight_scale: self.weight_scale(),
            unit: self.time_unit().store(),
            calendar: self.calendar().map(Stored::store),
            stations: self.has_queues().then(|| v3::Stations {
                counts: self.counts(),
                names: self.resource_names().to_vec(),
                times: if self.has_own_times() { self.own_times() } else { Vec::new() },
                passes_skipped: self.passes_skipped(),
            }),
            setups: self.setups().map(Stored::store),
            initial_state: (!self.starts_idle()).then(|| {
                (0..self.resources()).map(|machine| self.initial_state(machine).store()).collect()
            }),
            downtime: (0..self.resources())
                .filter(|_| self.has_downtime())
                .map(|machine| self.downtime(machine).to_vec().store())
                .collect(),
            book: self.book().store(),
            progress: None,
            times: self.rows().map(<[_]>::to_vec).collect(),
        }
    }

    fn open(shop: v3::Shop) -> Result<Self, InputError> {
        let units = |ticks| Units::new(ticks).ok_or(InstanceError::Overflow);
        let mut instance =
            Self::assemble(&shop.times, shop.due_dates, shop.job_names, shop.machine_names)?
                .named(shop.name)
                .in_units(units(shop.ticks_per_unit)?)
                .on_calendar(Stored::open(shop.unit)?, Stored::open(shop.calendar)?);
        if let Some(dates) = shop.release_dates {
            instance = instance.with_release_dates(dates)?;
        }
        if let Some(v3::Stations { counts, names, times, passes_skipped }) = shop.stations {
            instance = instance.with_stations(&counts)?;
            if !times.is_empty() {
                instance = instance.with_own_times(&times)?;
            }
            instance = instance.with_passing(passes_skipped)?.with_resource_names(names)?;
        }
        if let Some(setups) = shop.setups {
            instance = instance.with_setups(Setups::open(setups)?)?;
        }
        if let Some(states) = shop.initial_state {
            instance = instance.with_initial_state(Stored::open(states)?)?;
        }
        if !shop.downtime.is_empty() {
            instance = instance.with_downtime(Stored::open(shop.downtime)?)?;
        }
        if let Some(weights) = shop.weights {
            instance = instance.with_decimal_weights(weights, units(shop.weight_scale)?)?;
        }
        instance = instance.with_book(Stored::open(shop.book)?)?;
        Ok(match shop.progress {
            Some(progress) => instance.replanned(Stored::open(progress)?)?,
            None => instance,
        })
    }
}
