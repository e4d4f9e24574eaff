//! Which of a shop's machines a changeover is for.

use std::collections::HashMap;
use std::ops::Range;

use super::entries::Entry;
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::table::LabelUnit;
use crate::shop::{Instance, machine_name};
use crate::text::{listed, quoted};

/// Lower-case words, each between spaces, so that one name is found in another only as a whole.
fn words(text: &str) -> String {
    let text = text.to_lowercase();
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.fold(" ".to_owned(), |all, word| all + word + " ")
}

fn before_brackets(name: &str) -> &str {
    name.split(['(', '[']).next().unwrap_or(name)
}

/// A unit in brackets is no part of a name.
fn key(name: &str) -> String {
    words(if LabelUnit::of(name).is_time() { before_brackets(name) } else { name })
}

pub struct Machines<'a> {
    pub names: Vec<String>,
    /// Each one's name and machines. Empty if each has only one.
    stations: Vec<(String, Range<usize>)>,
    /// The answers so far: a table has many entries under few titles.
    known: HashMap<(Option<&'a str>, [&'a str; 3]), Vec<usize>>,
}

impl<'a> Machines<'a> {
    pub fn new(names: Vec<String>) -> Self {
        Self { names, stations: Vec::new(), known: HashMap::new() }
    }

    pub fn in_draft(draft: &Draft) -> Self {
        let name = |machine| machine_name(draft.machine_names.as_deref(), machine);
        let stations =
            draft.stations.iter().flatten().map(|it| (it.name.clone(), it.machines.clone()));
        Self {
            stations: stations.collect(),
            ..Self::new((0..draft.times[0].len()).map(name).collect())
        }
    }

    pub fn of_shop(instance: &Instance) -> Self {
        let stations = Vec::from_iter(
            (0..instance.machines())
                .map(|it| (instance.machine_name(it), instance.resources_of(it))),
        );
        match instance.resources() > stations.len() {
            true => Self {
                stations,
                ..Self::new(
                    (0..instance.resources()).map(|it| instance.resource_name(it)).collect(),
                )
            },
            false => Self::new(stations.into_iter().map(|it| it.0).collect()),
        }
    }

    pub fn station_count(&self) -> usize {
        if self.stations.is_empty() { self.names.len() } else { self.stations.len() }
    }

    pub fn station_of(&self, machine: usize) -> usize {
        self.stations.iter().position(|it| it.1.contains(&machine)).unwrap_or(machine)
    }

    /// The station that all these are at, and the machine if there is only one.
    pub fn place(&self, machines: &[usize]) -> Option<(usize, Option<usize>)> {
        let station = self.station_of(*machines.first()?);
        machines
            .iter()
            .all(|&it| self.station_of(it) == station)
            .then(|| (station, Some(machines[0]).filter(|_| machines.len() == 1)))
    }

    /// What a title called these machines.
    fn name_of(&self, machines: &[usize]) -> &str {
        let station = self
            .stations
            .iter()
            .find(|it| it.1.clone().eq(machines.iter().copied()) && machines.len() > 1);
        station.map_or(&self.names[machines[0]], |it| &it.0)
    }

    /// Empty for every machine.
    pub fn of(&mut self, entry: &Entry<'a>) -> Result<&[usize], InputError> {
        let said = (entry.machine.map(|cell| &*cell.text), entry.titles);
        if !self.known.contains_key(&said) {
            self.known.insert(said, self.find(entry)?);
        }
        Ok(&self.known[&said])
    }

    fn find(&self, entry: &Entry<'_>) -> Result<Vec<usize>, InputError> {
        let Some(cell) = entry.machine else {
            let named = entry.titles.into_iter().find_map(|title| self.named_in(title));
            return Ok(named.unwrap_or_default());
        };
        self.in_cell(cell, self.named_in(&cell.text))
    }

    /// As `of`, for a cell that holds a name and nothing else.
    pub fn called(&self, cell: &Cell<'_>) -> Result<Vec<usize>, InputError> {
        // Machines may have numbers for names.
        if let Some(number) = cell
            .text
            .strip_prefix('#')
            .filter(|_| !self.names.iter().any(|name| *name == cell.text))
        {
            return self.in_cell(&cell.beside(number, cell.column), None);
        }
        let is_whole = |machines: &Vec<usize>| {
            let name = self.name_of(machines);
            [key(name), words(before_brackets(name))].contains(&key(&cell.text))
        };
        self.in_cell(cell, self.named_in(&cell.text).filter(is_whole))
    }

    /// The words of a text but for a machine's name.
    pub fn rest(&self, text: &str, machines: &[usize]) -> String {
        key(text).replace(&key(self.name_of(machines)), " ")
    }

    fn in_cell(
        &self,
        cell: &Cell<'_>,
        named: Option<Vec<usize>>,
    ) -> Result<Vec<usize>, InputError> {
        if ["", "all", "any"].contains(&key(&cell.text).trim()) {
            return Ok(Vec::new());
        }
        let by_number = || cell.whole()?.checked_sub(1).filter(|&index| index < self.names.len());
        named.or_else(|| Some(vec![by_number()?])).ok_or_else(|| {
            cell.fault(format!(
                "{} is not a machine of the shop; give one of: {}",
                quoted(&cell.text),
                listed(&self.names)
            ))
        })
    }

    /// By their whole names, or else by those without their brackets: `Oven` is each `Oven (1)`.
    pub fn named_in(&self, title: &str) -> Option<Vec<usize>> {
        let exact =
            Vec::from_iter((0..self.names.len()).filter(|&machine| self.names[machine] == title));
        if !exact.is_empty() {
            return Some(exact);
        }
        let title = key(title);
        let by = |key_of: fn(&str) -> String| {
            let keys = self.names.iter().map(|name| key_of(name)).enumerate();
            let found: Vec<_> =
                keys.filter(|(_, key)| key.len() > 1 && title.contains(key)).collect();
            // `Paint booth` does not name `Paint` too.
            let is_part = |key: &str| found.iter().any(|(_, it)| it != key && it.contains(key));
            let whole = found.iter().filter(|(_, key)| !is_part(key));
            (!found.is_empty()).then(|| whole.map(|(machine, _)| *machine).collect())
        };
        let stations = || {
            let names = Self::new(self.stations.iter().map(|it| it.0.clone()).collect());
            let found = Some(names).filter(|it| !it.names.is_empty())?.named_in(&title)?;
            Some(found.into_iter().flat_map(|it| self.stations[it].1.clone()).collect())
        };
        by(key).or_else(stations).or_else(|| by(|name| words(before_brackets(name))))
    }
}
