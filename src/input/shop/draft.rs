//! What a reader found in a file, before it is scaled and checked.

use std::collections::HashSet;

use super::news::{State, Stop};
use super::stations::{Station, Term};
use super::table::short_name;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::{Doubt, InputError};
use crate::shop::{Book, Calendar, Instance, InstanceError, Setups, TimeUnit, Units};
use crate::text::counted;

#[derive(Clone, Default)]
pub(super) struct Draft {
    pub format: String,
    pub name: Option<String>,
    /// A row for each job.
    pub times: Vec<Vec<Decimal>>,
    pub due_dates: Option<Vec<Decimal>>,
    /// The jobs whose entry in `due_dates` means nothing.
    pub undated: Vec<usize>,
    pub release_dates: Option<Vec<Decimal>>,
    pub weights: Option<Vec<Decimal>>,
    /// So they cannot be ranks.
    pub weights_are_words: bool,
    /// Without weights, the flags for the columns that could hold them.
    pub weight_flags: Vec<String>,
    pub setups: Option<DraftSetups>,
    pub unit: Option<TimeUnit>,
    /// The file's own, where it has one.
    pub calendar: Option<Calendar>,
    pub job_names: Option<Vec<String>>,
    pub machine_names: Option<Vec<String>>,
    /// What the file says of stations, until they are laid out. Then a column of times is one machine's,
    /// and the list of stations is empty if each has only one.
    pub station_terms: Vec<Term>,
    pub stations: Option<Vec<Station>>,
    pub passes_skipped: Option<bool>,
    pub labels: Vec<Labels>,
    pub book: Book,
    /// For each job, or empty if the format cannot tell.
    pub states: Vec<State>,
    pub stops: Vec<Stop>,
    /// The instances in the file, if it can hold several.
    pub choices: Vec<String>,
    /// The reading flags that this format heeds.
    pub flags_used: Vec<&'static str>,
    /// Each choice that the reader made, and everything that it left out.
    pub notes: Vec<String>,
    pub doubts: Vec<Doubt>,
    pub fates: Fates,
}

/// A page, a line and a column.
pub(super) type Place = [u32; 3];

/// What has been done with cells so far.
#[derive(Clone, Default)]
pub(super) struct Fates {
    pub used: Vec<Place>,
    pub left_out: Vec<(String, Vec<Place>)>,
}

/// A column that holds none of the shop's numbers, and so may hold its families.
#[derive(Clone)]
pub(super) struct Labels {
    pub title: String,
    /// One for each job.
    pub cells: Vec<Cell<'static>>,
    /// Why it is left out, unless it is used.
    pub unused: Option<&'static str>,
    /// A flag says that it holds the families.
    pub is_named: bool,
}

#[derive(Clone)]
pub(super) struct DraftSetups {
    /// What to tell the user, if these are the setups that stay.
    pub note: Option<String>,
    pub families: Vec<usize>,
    pub names: Option<Vec<String>>,
    /// One for all machines, or one for each.
    pub tables: Vec<Vec<Vec<Decimal>>>,
}

fn scaled(row: &[Decimal], units: Units) -> Result<Vec<u64>, InstanceError> {
    row.iter().map(|number| number.ticks(units).ok_or(InstanceError::Overflow)).collect()
}

fn finest<'a>(numbers: impl Iterator<Item = &'a Decimal>) -> Units {
    Decimal::units_for(numbers.copied())
}

impl Draft {
    pub fn new(format: impl Into<String>) -> Self {
        Self { format: format.into(), ..Self::default() }
    }

    fn numbers(&self) -> impl Iterator<Item = &Decimal> {
        let setups = self.setups.iter().flat_map(|setups| setups.tables.iter().flatten());
        self.times.iter().chain(&self.due_dates).chain(&self.release_dates).chain(setups).flatten()
    }

    /// `None` stands for a job that has no due date.
    pub fn set_due_dates(&mut self, dates: Vec<Option<Decimal>>) {
        self.undated = (0..dates.len()).filter(|&job| dates[job].is_none()).collect();
        if self.undated.len() < dates.len() {
            if !self.undated.is_empty() {
                self.notes.push(format!(
                    "with no due date, and so never late: {}",
                    counted(self.undated.len(), "job")
                ));
            }
            self.due_dates = Some(dates.into_iter().map(Option::unwrap_or_default).collect());
        }
    }

    /// Once nothing else can come to use a column, or to replace the setups.
    pub fn conclude(&mut self) {
        self.notes.extend(self.setups.as_mut().and_then(|setups| setups.note.take()));
        for Labels { title, cells, unused, .. } in std::mem::take(&mut self.labels) {
            match unused {
                Some(why) => self.leave_out(&cells, format!("{title} is ignored {why}")),
                None => self.uses(&cells),
            }
        }
        let names = self.station_names().unwrap_or_default();
        let short = names.iter().map(|name| short_name(name).to_owned());
        if short.clone().collect::<HashSet<_>>().len() == names.len() {
            self.book.machines = short.collect();
        }
        self.doubts.dedup();
        self.note_rounding();
    }

    fn station_names(&self) -> Option<Vec<String>> {
        let stations = self.stations.as_ref().filter(|all| !all.is_empty());
        stations
            .map(|all| all.iter().map(|it| it.name.clone()).collect())
            .or_else(|| self.machine_names.clone())
    }

    fn note_rounding(&mut self) {
        let rounded = self.numbers().filter(|number| !number.is_short()).count();
        if rounded > 0 {
            let is_exact = finest(self.numbers()) != Units::MILLIONTHS;
            let how =
                if is_exact { "kept as exact fractions, and shown rounded" } else { "rounded" };
            self.notes.push(format!("{how} to 6 decimals: {}", counted(rounded, "value")));
        }
    }

    /// Scales every number to the finest unit that any of them needs. Weights are left to `weighted`.
    pub fn instance(&mut self, file_stem: &str) -> Result<Instance, InputError> {
        let units = finest(self.numbers());
        let matrix = |rows: &Vec<Vec<Decimal>>| {
            rows.iter().map(|row| scaled(row, units)).collect::<Result<Vec<_>, _>>()
        };
        let mut due_dates = self.due_dates.as_ref().map(|row| scaled(row, units)).transpose()?;
        for dates in due_dates.iter_mut() {
            self.undated.iter().for_each(|&job| dates[job] = Instance::NO_DUE_DATE);
        }
        let (times, stations) =
            (matrix(&self.times)?, self.stations.as_deref().unwrap_or_default());
        let blank = vec![vec![0; stations.len()]; times.len()];
        let mut instance = Instance::assemble(
            if stations.is_empty() { &times } else { &blank },
            due_dates,
            self.job_names.clone(),
            self.station_names(),
        )?
        .named(self.name.as_deref().unwrap_or(file_stem))
        .in_units(units);
        if !stations.is_empty() {
            let own = |row: &Vec<u64>| {
                Vec::from_iter(row.iter().map(|&time| Some(time).filter(|&it| it > 0)))
            };
            let names = self.machine_names.iter().flatten().map(|name| short_name(name).to_owned());
            instance = instance
                .with_stations(&Vec::from_iter(stations.iter().map(|it| it.machines.len())))?
                .with_own_times(&Vec::from_iter(times.iter().map(own)))?
                .with_resource_names(names.collect())?;
        }
        if let Some(dates) = &self.release_dates {
            instance = instance.with_release_dates(scaled(dates, units)?)?;
        }
        if let Some(DraftSetups { families, names, tables, .. }) = self.setups.take() {
            let tables =
                tables.into_iter().map(|table| matrix(&table)).collect::<Result<Vec<_>, _>>()?;
            instance = instance.with_setups(Setups::new(families, &tables)?.named(names)?)?;
        }
        Ok(instance.with_book(std::mem::take(&mut self.book))?)
    }

    /// Weights that cannot be used must not keep a file shut for those who do not want them.
    pub fn weighted(
        &mut self,
        instance: Instance,
        are_ranks: bool,
        are_used: bool,
    ) -> Result<Instance, InputError> {
        let Some(weights) = &self.weights else {
            if are_used {
                self.doubts.push(
                    Doubt::new(
                        "every job",
                        "weighs 1, since no weights were read",
                        &self.weight_flags,
                    )
                    .or("an objective without weights"),
                );
            }
            return Ok(instance);
        };
        let (units, are_ranks) = (finest(weights.iter()), are_ranks && !self.weights_are_words);
        let result = scaled(weights, units).and_then(|mut weights| {
            let above_the_last =
                weights.iter().max().map_or(0, |last| last.saturating_add(units.ticks_per_unit()));
            weights
                .iter_mut()
                .filter(|_| are_ranks)
                .for_each(|rank| *rank = above_the_last - *rank);
            instance.clone().with_decimal_weights(weights, units)
        });
        let way = if are_ranks {
            "1 is the most urgent, and the last rank weighs 1"
        } else {
            "a larger number counts for more"
        };
        self.notes.push(match (&result, are_used) {
            (Err(error), true) => return Err(error.clone().into()),
            (Err(error), false) => format!("the weights are ignored: {error}"),
            (Ok(_), true) => format!("in the weights, {way}"),
            (Ok(_), false) => format!(
                "weights count only with --objective weighted-tardiness or weighted-flowtime; {way}"
            ),
        });
        Ok(result.unwrap_or(instance))
    }
}
