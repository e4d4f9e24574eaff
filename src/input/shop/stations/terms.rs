//! What is said of one station, and the station that it becomes.

use std::ops::Range;

use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::table::{among, words};
use crate::shop::MAX_MACHINES;
use crate::text::quoted;

#[derive(Clone, Debug, PartialEq)]
pub enum Members {
    Count(usize),
    Names(Vec<String>),
}

/// Of two terms for one column, the lesser source holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Flag,
    File,
    /// The file may mean something else by it, so it must not keep the file shut.
    Guess,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    /// Its name, or `#2` for the second column.
    pub station: Cell<'static>,
    pub members: Members,
    pub source: Source,
}

#[derive(Clone)]
pub struct Station {
    pub name: String,
    /// Among the draft's columns of times.
    pub machines: Range<usize>,
    /// Its machines had a column each.
    pub has_own_times: bool,
    pub source: Source,
}

/// Such as `Machines` or `No. of parallel machines`, but not `Machine`.
pub fn names_count(label: &str) -> bool {
    const MANY: &str = "machines maschinen maquinas macchine maszyn maszyny servers resources workstations parallel";
    const ONE: &str = "machine maschine resource server";
    const COUNT: &str = "count counts number num no nr n qty quantity anzahl numero liczba nombre";
    const REST: &str =
        "of per at in each identical available stage stages station stations de di der";
    let words = words(label);
    let has = |list: &str| words.iter().any(|word| among(word, &[list]));
    words.iter().all(|word| among(word, &[MANY, ONE, COUNT, REST]))
        && (has(MANY)
            || has(ONE) && has("count counts qty quantity anzahl")
            || has(ONE) && words[0] != "machine" && has(COUNT))
}

pub fn passes_skipped(word: &str) -> Result<bool, InputError> {
    match &*word.to_lowercase() {
        "pass" => Ok(true),
        "turn" => Ok(false),
        _ => Err(InputError::new(format!("skipped cannot be {}; give pass or turn", quoted(word)))),
    }
}

impl Term {
    pub fn count(
        station: Cell<'static>,
        count: &Cell<'_>,
        source: Source,
    ) -> Result<Self, InputError> {
        match count.whole().filter(|it| (1..=MAX_MACHINES).contains(it)) {
            Some(count) => Ok(Self { station, members: Members::Count(count), source }),
            None => Err(count.fault(format!(
                "a station cannot have {} machines; give a whole number from 1 to {MAX_MACHINES}",
                quoted(&count.text)
            ))),
        }
    }

    /// The counts of the columns in turn.
    pub fn counts<'a>(
        cells: impl IntoIterator<Item = Cell<'a>>,
        source: Source,
    ) -> Result<Vec<Self>, InputError> {
        let term = |(column, cell): (usize, Cell<'_>)| {
            Self::count(Cell::owned(&format!("#{column}"), 0, 0), &cell, source)
        };
        (1..).zip(cells).map(term).collect()
    }

    /// `Coat=2`, `Coat=Booth A+Booth B`, several of those between commas, or `1,2,1`.
    pub fn parse(text: &str, source: Source) -> Result<Vec<Self>, InputError> {
        if text.split(',').all(|part| Cell::loose(part.trim()).is_number()) {
            return Self::counts(text.split(',').map(|part| Cell::loose(part.trim())), source);
        }
        let term = |part: &str| {
            let (station, members) = part.rsplit_once('=').filter(|it| !it.0.trim().is_empty() && !it.1.trim().is_empty()).ok_or_else(|| {
                InputError::new(format!(
                    "the machines {} name no file, sheet or station; write them like \"Coat=2\" or \"Coat=Booth A+Booth B\"",
                    quoted(part)
                ))
            })?;
            let (station, count) = (Cell::owned(station.trim(), 0, 0), Cell::loose(members.trim()));
            let names =
                Vec::from_iter(members.split(['+', ',']).map(|name| name.trim().to_owned()));
            match names.len() {
                1 => Self::count(station, &count, source),
                _ => Ok(Self { station, members: Members::Names(names), source }),
            }
        };
        match text.split(',').all(|part| part.contains('=')) {
            true => text.split(',').map(term).collect(),
            false => Ok(vec![term(text)?]),
        }
    }
}
