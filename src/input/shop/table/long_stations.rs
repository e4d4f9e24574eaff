//! Stations in the long form, where a job has a row for each machine that it could take.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::layout::Table;
use super::long_form::{Form, distinct, follows};
use super::{among, names_stations, words};
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::stations::{Members, Source, Term, could_be_station, names_count};

const ALLOWED: &str =
    "eligible eligibility allowed capable compatible qualified possible usable can";

impl Form {
    /// A column in which some job has one value for several machines.
    fn station_column(&self, table: &Table) -> Option<usize> {
        let repeats = |&column: &usize| {
            let pairs: HashSet<_> =
                table.rows.iter().map(|row| (&row[self.job].text, &row[column].text)).collect();
            pairs.len() < table.rows.len()
                && table.column(column).all(|cell| !cell.text.is_empty())
                && distinct(table, column, true).0.len() > 1
        };
        let is_called_so = |&column: &usize| {
            Some(column) == self.step || names_stations(&table.columns[column].label)
        };
        let others =
            (0..table.width()).filter(|it| ![self.job, self.machine, self.time].contains(it));
        others.filter(|&it| table.columns[it].given.is_none()).filter(is_called_so).find(repeats)
    }

    /// Without the rows that bar a machine, and with a name of its own for each machine. What the
    /// table says of stations goes to the draft.
    pub fn with_stations<'a>(
        &self,
        table: &'a Table,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<Cow<'a, Table>, InputError> {
        let (mut table, width) = (Cow::Borrowed(table), table.width());
        let says = |table: &Table, column: usize| {
            words(&table.columns[column].label).iter().any(|word| among(word, &[ALLOWED]))
        };
        if let Some(column) = (0..width)
            .find(|&it| says(&table, it) && table.columns[it].given.is_none() && it != self.time)
        {
            let is_barred = |row: &mut Vec<Cell<'_>>| {
                among(&row[column].text.to_lowercase(), &["no n false 0 nein non"])
            };
            let barred = Vec::from_iter(table.to_mut().rows.extract_if(.., is_barred));
            let lacks_all = |row: &&Vec<Cell<'_>>| {
                !table.column(self.job).any(|it| it.text == row[self.job].text)
            };
            if let Some(row) = barred.iter().take(10_000).find(lacks_all) {
                return Err(
                    row[self.job].fault("this job is barred from every machine; allow it one")
                );
            }
            draft.leave_out(
                barred.iter().flatten(),
                format!("{} bars {} rows", table.title(column), barred.len()),
            );
        }
        if let Some(column) = (0..width).find(|&it| {
            it != self.machine
                && names_count(&table.columns[it].label)
                && follows(&table, it, self.machine)
        }) {
            let mut seen = HashSet::new();
            for row in table.rows.iter().filter(|row| {
                !row[column].text.is_empty() && seen.insert(row[self.machine].text.to_lowercase())
            }) {
                draft.station_terms.push(Term::count(
                    row[self.machine].clone(),
                    &row[column],
                    Source::File,
                )?);
            }
        }
        let Some(column) = self.station_column(&table).filter(|_| !options.refuses_own_stations())
        else {
            return Ok(table);
        };
        let (label, is_numbered) = (table.columns[column].label.clone(), !table.is_text(column));
        let station =
            |text: &str| if is_numbered { format!("{label} {text}") } else { text.to_owned() };
        if !follows(&table, column, self.machine) {
            for row in &mut table.to_mut().rows {
                let (own, name) = (&row[self.machine], station(&row[column].text));
                row[self.machine] = own.beside(&format!("{name}-{}", own.text), own.column);
            }
        }
        let ((stations, station_of), (machines, machine_of)) =
            (distinct(&table, column, true), distinct(&table, self.machine, true));
        let mut members = vec![Vec::new(); stations.len()];
        for (&station, &machine) in
            station_of.iter().zip(&machine_of).collect::<std::collections::BTreeSet<_>>()
        {
            members[station].push(machines[machine].to_owned());
        }
        draft.station_terms.extend(stations.iter().zip(members).map(|(name, names)| Term {
            station: table.rows[0][column].beside(&station(name), table.rows[0][column].column),
            members: Members::Names(names),
            source: Source::Guess,
        }));
        Ok(table)
    }
}

/// For each machine, the first of the station that it may be in.
pub fn firsts(machines: &[&str], options: &ReadOptions, draft: &Draft) -> Vec<usize> {
    let mut listed = HashMap::new();
    for term in draft
        .station_terms
        .iter()
        .filter(|_| !options.refuses_own_stations())
        .chain(&options.station_terms.0)
    {
        if let Members::Names(names) = &term.members {
            listed.extend(
                names.iter().map(|name| (name.to_lowercase(), term.station.text.to_string())),
            );
        }
    }
    let station =
        |name: &&str| listed.get(&name.to_lowercase()).cloned().or_else(|| could_be_station(name));
    let stations = Vec::from_iter(machines.iter().map(station));
    let first = |(own, name): (usize, &Option<String>)| {
        stations.iter().position(|it| it == name && name.is_some()).unwrap_or(own)
    };
    stations.iter().enumerate().map(first).collect()
}
