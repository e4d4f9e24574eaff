//! Finds stations: in the flags, in the files that they name, or in the workbook's other sheets.

use std::path::Path;

use super::{Members, Source, Term, names_count, passes_skipped};
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::reader::{Page, Reader};
use crate::input::shop::table::{Grid, LabelUnit, among, meaning, names_stations, words};
use crate::shop::MAX_MACHINES;

struct Layout {
    header: usize,
    station: usize,
    machine: Option<usize>,
    count: Option<usize>,
    skipped: Option<usize>,
}

impl Layout {
    fn of(grid: &Grid) -> Option<Self> {
        (0..grid.rows.len().min(3)).find_map(|header| Self::under(&grid.rows[header], header))
    }

    fn under(labels: &[Cell<'_>], header: usize) -> Option<Self> {
        let says = |column: usize, list: &str| {
            words(&labels[column].text).iter().any(|word| among(word, &[list]))
        };
        let is_of_jobs = |column: usize| {
            let label = &labels[column].text;
            says(column, "job jobs order orders product item part family from start end")
                || LabelUnit::of(label).is_time()
                || matches!(meaning(label), Role::Time | Role::Machine) && !names_stations(label)
        };
        let columns = || 0..labels.len();
        let count = columns()
            .find(|&it| names_count(&labels[it].text) || words(&labels[it].text) == ["count"]);
        let is_place = |&column: &usize| {
            Some(column) != count
                && (names_stations(&labels[column].text)
                    || says(column, "equipment center centre group"))
        };
        let is_machine = |&column: &usize| {
            says(column, "machine equipment resource maschine maquina macchina maszyna")
                && !says(column, "type group")
        };
        let machine = columns().filter(is_place).find(is_machine);
        let (station, machine) = match columns().filter(is_place).find(|&it| Some(it) != machine) {
            Some(station) => (station, machine),
            None => (machine?, None),
        };
        let skipped = columns().find(|&it| says(it, "skipped"));
        (count.or(machine).is_some() && !columns().any(is_of_jobs)).then_some(Self {
            header,
            station,
            machine,
            count,
            skipped,
        })
    }
}

impl Page {
    fn holds_stations(&self) -> bool {
        self.grid.as_ref().ok().and_then(Layout::of).is_some()
    }

    fn read_stations(&self, is_named: bool, draft: &mut Draft) -> Result<Vec<Term>, InputError> {
        let (grid, mut own) = (self.grid.as_ref().map_err(Clone::clone)?, self.remarks.clone());
        let layout = Layout::of(grid).ok_or_else(|| {
            InputError::new(format!("no stations are seen in {}; give it the columns station and machine, or station and machines with their number", self.title))
        })?;
        let source = match (is_named, grid.is_template()) {
            (true, _) => Source::Flag,
            (_, true) => Source::File,
            _ => Source::Guess,
        };
        let ((heading, rows), mut terms) =
            (grid.rows.split_at(layout.header + 1), Vec::<Term>::new());
        if let Some(row) = rows.get(MAX_MACHINES) {
            return Err(row[0].fault(format!(
                "there are over {MAX_MACHINES} machines; split the shop into smaller ones"
            )));
        }
        for row in rows {
            let cell =
                |column: Option<usize>| row.get(column?).filter(|cell| !cell.text.is_empty());
            if let Some(cell) = cell(layout.skipped) {
                draft.passes_skipped =
                    Some(passes_skipped(&cell.text).map_err(|error| cell.fault(error))?);
            }
            match (cell(Some(layout.station)), cell(layout.machine), cell(layout.count)) {
                (None, None, None) => {}
                (None, ..) | (_, None, None) => {
                    return Err(
                        row[0].fault("the row lacks its station or its machines; fill them in")
                    );
                }
                (Some(station), None, Some(count)) => {
                    terms.push(Term::count(station.clone(), count, source)?)
                }
                (Some(station), Some(machine), _) => match terms
                    .iter_mut()
                    .find(|term| term.station.text.to_lowercase() == station.text.to_lowercase())
                {
                    Some(Term { members: Members::Names(names), .. }) => {
                        names.push(machine.text.to_string())
                    }
                    _ => terms.push(Term {
                        station: station.clone(),
                        members: Members::Names(vec![machine.text.to_string()]),
                        source,
                    }),
                },
            }
        }
        let read = [Some(layout.station), layout.machine, layout.count, layout.skipped];
        own.uses_list(heading, rows, &read);
        draft.absorb(own, &format!("in {}, ", self.title));
        Ok(terms)
    }
}

impl Reader<'_> {
    /// The flags add to the workbook's own sheets, unless one of them is `none`.
    pub fn take_stations(&mut self, draft: &mut Draft) -> Result<(), InputError> {
        let flags = Vec::from_iter(self.options.machines.extract_if(.., |wanted| wanted != "none"));
        let mut terms = Vec::new();
        for wanted in &flags {
            let mut pages = Vec::from_iter(
                self.unread.extract_if(.., |page| page.name.eq_ignore_ascii_case(wanted)),
            );
            if pages.is_empty() && Path::new(wanted).is_file() {
                pages = self.open(Path::new(wanted))?;
            }
            Page::keep_those_holding(&mut pages, Page::holds_stations, "stations", draft);
            if pages.is_empty() {
                terms.extend(Term::parse(wanted, Source::Flag)?);
            }
            for page in pages {
                terms.extend(page.read_stations(true, draft)?);
            }
        }
        let is_ours = |page: &Page| page.grid.as_ref().is_ok_and(Grid::is_template);
        let is_found = |page: &mut Page| {
            page.holds_stations()
                && !page.is_chosen(&self.options)
                && (is_ours(page) || page.read_stations(false, &mut Draft::default()).is_ok())
        };
        for page in Vec::from_iter(self.unread.extract_if(.., is_found)) {
            match self.options.refuses_own_stations() {
                true => page.leave_out("as --machines asks", draft),
                false => terms.extend(page.read_stations(false, draft)?),
            }
        }
        self.options.station_terms.0.extend(terms);
        Ok(())
    }
}
