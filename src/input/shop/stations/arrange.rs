//! Gives every machine a column of times, and each station its machines.

use std::collections::HashSet;

use super::{Members, Source, Station, Term};
use crate::input::cell::Cell;
use crate::input::shop::changeovers::Machines;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::table::{short_name, stem};
use crate::input::{Doubt, InputError};
use crate::shop::{check_setup_size, check_size};
use crate::text::{counted, listed, quoted};

/// A station, and for each machine its column and its name.
struct Group {
    name: String,
    machines: Vec<(usize, String)>,
    source: Source,
}

impl Term {
    fn group(&self, shop: &Machines<'_>) -> Result<Group, InputError> {
        let column =
            |cell: &Cell<'_>| shop.called(cell).ok().filter(|all| all.len() == 1).map(|all| all[0]);
        let named = |name: &String| {
            shop.names
                .iter()
                .position(|own| short_name(own).to_lowercase() == short_name(name).to_lowercase())
        };
        let label = |column: usize| (column, short_name(&shop.names[column]).to_owned());
        let (name, wanted) =
            (self.station.text.to_string(), stem(&format!("{} 1", self.station.text)));
        let alike = Vec::from_iter(
            (0..shop.names.len()).filter(|&it| wanted.is_some() && stem(&shop.names[it]) == wanted),
        );
        let (name, machines) = match (&self.members, column(&self.station)) {
            (Members::Names(names), _) if names.iter().all(|name| named(name).is_some()) => {
                (name, names.iter().filter_map(named).map(label).collect())
            }
            (Members::Names(names), Some(own)) => {
                (shop.names[own].clone(), names.iter().map(|name| (own, name.clone())).collect())
            }
            (&Members::Count(count), Some(own)) => {
                let machine = |number| (own, format!("{}-{number}", label(own).1));
                (shop.names[own].clone(), (1..=count).map(machine).collect())
            }
            (&Members::Count(count), None) if count == alike.len() => {
                (name, Vec::from_iter(alike.into_iter().map(label)))
            }
            (members, None) => {
                let why = match members {
                    Members::Names(names) => {
                        format!("nor is each of its machines ({})", listed(names))
                    }
                    Members::Count(_) => {
                        format!("and {} bear its name", counted(alike.len(), "column"))
                    }
                };
                let line = listed(shop.names.iter().map(|name| short_name(name)));
                return Err(self.station.fault(format!(
                    "the station {} is not a column of times, {why}; give one of: {line}",
                    quoted(&name)
                )));
            }
        };
        let mut seen = HashSet::new();
        match machines.iter().find(|(_, name)| name.is_empty() || !seen.insert(name.to_lowercase()))
        {
            Some((_, own)) => Err(self.station.fault(format!(
                "the machine {} of {} is empty or listed twice; name each once",
                quoted(own),
                quoted(&name)
            ))),
            None => Ok(Group { name, machines, source: self.source }),
        }
    }
}

impl Draft {
    /// Each column's place among the groups, if it has one.
    fn groups(
        &mut self,
        shop: &Machines<'_>,
        options: &ReadOptions,
    ) -> Result<(Vec<Group>, Vec<Option<usize>>), InputError> {
        let mut terms =
            [&options.station_terms.0[..], &std::mem::take(&mut self.station_terms)].concat();
        terms.retain(|term| term.source == Source::Flag || !options.refuses_own_stations());
        terms.sort_by_key(|term| term.source);
        let (mut groups, mut places) = (Vec::<Group>::new(), vec![None; shop.names.len()]);
        for term in terms {
            let group = match term.group(shop) {
                Err(error) if term.source == Source::Guess => {
                    let guess = format!("are left out ({})", error.unplaced());
                    self.doubts.push(Doubt::new("some stations", guess, ["--machines none"]));
                    continue;
                }
                group => group?,
            };
            match group
                .machines
                .iter()
                .find_map(|machine| places[machine.0])
                .map(|it: usize| &groups[it])
            {
                Some(other)
                    if other.source == term.source
                        && term.source != Source::Guess
                        && other.machines != group.machines =>
                {
                    return Err(term.station.fault(format!(
                        "the machines of {} are given twice; keep one",
                        quoted(&other.name)
                    )));
                }
                Some(_) => {}
                None => {
                    group
                        .machines
                        .iter()
                        .for_each(|machine| places[machine.0] = Some(groups.len()));
                    groups.push(group);
                }
            }
        }
        Ok((groups, places))
    }

    /// Returns the column that each machine's times come from. `names` has one for each column.
    pub fn lay_out_stations(
        &mut self,
        jobs: usize,
        names: Vec<String>,
        options: &ReadOptions,
    ) -> Result<Vec<usize>, InputError> {
        let shop = Machines::new(names);
        let (groups, places) = self.groups(&shop, options)?;
        let (mut stations, mut machines, mut is_done) =
            (Vec::new(), Vec::new(), vec![false; groups.len()]);
        for (column, name) in shop.names.iter().enumerate() {
            let (first, place) =
                (machines.len(), places[column].filter(|&it| groups[it].machines.len() > 1));
            let (name, source) = match place {
                Some(place) if std::mem::replace(&mut is_done[place], true) => continue,
                Some(place) => {
                    let Group { name, machines: own, source } = &groups[place];
                    machines.extend(own.iter().cloned());
                    let how =
                        if own[0].0 == own[1].0 { "identical" } else { "with their own times" };
                    self.notes.push(format!(
                        "station {}: {} machines, {how} ({})",
                        short_name(name),
                        own.len(),
                        listed(own.iter().map(|it| &it.1))
                    ));
                    (name.clone(), *source)
                }
                None => {
                    machines.push((column, name.clone()));
                    (name.clone(), Source::File)
                }
            };
            let has_own_times =
                machines[first..].iter().any(|machine| machine.0 != machines[first].0);
            stations.push(Station { name, machines: first..machines.len(), has_own_times, source });
            check_size(jobs, machines.len())?;
        }
        let (columns, names): (Vec<_>, Vec<_>) = machines.into_iter().unzip();
        stations.retain(|_| places.iter().flatten().any(|&it| groups[it].machines.len() > 1));
        if !stations.is_empty() {
            self.machine_names = Some(names);
        }
        self.stations = Some(stations);
        Ok(columns)
    }

    /// The same for a draft that has its times, unless it has been done.
    pub fn arrange_stations(&mut self, options: &ReadOptions) -> Result<(), InputError> {
        if self.stations.is_some() {
            return Ok(());
        }
        let (names, width) = (Machines::in_draft(self).names, self.times[0].len());
        let columns = self.lay_out_stations(self.times.len(), names, options)?;
        // A row of another length is refused later, by its job.
        let rows = self.times.iter_mut().filter(|row| row.len() == width);
        rows.for_each(|row| *row = columns.iter().map(|&column| row[column]).collect());
        if let Some(setups) = self.setups.as_mut().filter(|it| {
            it.tables.len() == width && width > 1 && !self.stations.iter().all(Vec::is_empty)
        }) {
            check_setup_size(setups.tables[0].len(), columns.len())?;
            setups.tables = columns.iter().map(|&column| setups.tables[column].clone()).collect();
        }
        Ok(())
    }
}
