//! Finds downtime: in the flags, in the files that they name, or in the workbook's other sheets.

use std::path::Path;

use super::Stop;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::reader::{Page, Reader};
use crate::input::shop::table::{
    Grid, LabelUnit, among, meaning, names_downtime, names_stations, settle_decimal_mark, words,
};
use crate::input::{Doubt, InputError};
use crate::shop::MAX_WINDOWS;
use crate::text::counted;

/// Where a table of downtime has what.
struct Layout {
    header: usize,
    machine: usize,
    day: Option<usize>,
    start: Option<usize>,
    end: usize,
    lasts: bool,
}

impl Layout {
    fn of(grid: &Grid) -> Option<Self> {
        (0..grid.rows.len().min(4)).find_map(|header| Self::under(&grid.rows[header], header))
    }

    fn under(labels: &[Cell<'_>], header: usize) -> Option<Self> {
        let having = |list: &str| {
            labels.iter().position(|cell| words(&cell.text).iter().any(|word| among(word, &[list])))
        };
        let is_machine =
            |cell: &Cell<'_>| names_stations(&cell.text) || words(&cell.text) == ["equipment"];
        let machine = labels.iter().position(is_machine)?;
        // A plan has those columns too.
        if having("job jobs order orders task product family").is_some()
            || labels.iter().any(|cell| meaning(&cell.text) == Role::Machine)
        {
            return None;
        }
        let free = having("free available availability ready frei verfugbar");
        let start = having("start starts from begin begins since von beginn inicio debut od")
            .filter(|&it| Some(it) != free);
        let end = having("end ends until till to finish bis ende fin do");
        let length = having("duration length dauer duracion duree");
        let (start, end, lasts) = match (start, end, length) {
            (Some(_), Some(end), _) => (start, end, false),
            (Some(_), None, Some(length)) => (start, length, true),
            (None, None, _) if labels.len() <= 4 => (None, free?, false),
            (None, Some(end), _) if free.is_none() && names_downtime(&labels[end].text) => {
                (None, end, false)
            }
            _ => return None,
        };
        let day = labels.iter().position(|cell| matches!(&words(&cell.text)[..], [word] if among(word, &["date day datum fecha"])));
        (start != Some(end)).then_some(Self { header, machine, day, start, end, lasts })
    }

    fn stop(&self, grid: &Grid, row: &[Cell<'static>]) -> Result<Stop, InputError> {
        let cell = |column: usize, what: &str| {
            row.get(column).filter(|cell| !cell.text.is_empty()).cloned().ok_or_else(|| {
                row[0]
                    .beside("", column + 1)
                    .fault(format!("the {what} of the downtime is empty; fill it in"))
            })
        };
        let term = |column: usize, what| {
            Ok::<_, InputError>((
                cell(column, what)?,
                LabelUnit::of(&grid.rows[self.header][column].text).time,
            ))
        };
        // The template says that a machine with no start is down until the end.
        let is_given = |&column: &usize| !grid.is_template() || cell(column, "").is_ok();
        let mut start = self.start.filter(is_given).map(|it| term(it, "start")).transpose()?;
        let mut end = term(self.end, "end")?;
        if let Some(day) = self.day.map(|it| cell(it, "day")).transpose()? {
            let (first, _) = start.as_mut().unwrap_or(&mut end);
            *first = first.beside(&format!("{} {}", day.text, first.text), first.column);
        }
        Ok(Stop { machine: cell(self.machine, "machine")?, start, end, lasts: self.lasts })
    }
}

impl Page {
    pub fn holds_downtime(&self) -> bool {
        self.grid.as_ref().ok().and_then(Layout::of).is_some()
    }

    fn read_stops(&self, reader: &Reader<'_>, draft: &mut Draft) -> Result<(), InputError> {
        let (mut grid, mut own) = (self.grid.clone()?, self.remarks.clone());
        settle_decimal_mark(&mut grid, reader.options.decimal, &mut own)?;
        let layout = Layout::of(&grid).ok_or_else(|| {
            InputError::new(format!("no downtime is seen in {}; give it the columns machine, start and end, or machine and free from", self.title))
        })?;
        let (heading, rows) = grid.rows.split_at(layout.header + 1);
        if rows.len() > MAX_WINDOWS {
            return Err(rows[MAX_WINDOWS][0].fault(format!("there are over {MAX_WINDOWS} windows of downtime; leave out those that are past or far off")));
        }
        for row in rows {
            draft.stops.push(layout.stop(&grid, row)?);
        }
        let read = [Some(layout.machine), layout.day, layout.start, Some(layout.end)];
        let cells = rows.iter().flat_map(|row| row.iter().enumerate());
        let (used, others): (Vec<_>, Vec<_>) =
            cells.partition(|(column, _)| read.contains(&Some(*column)));
        own.uses(heading.iter().flatten().chain(used.into_iter().map(|it| it.1)));
        own.leave_out(others.into_iter().map(|it| it.1), "the other columns are ignored");
        draft.notes.extend(
            (!rows.is_empty())
                .then(|| format!("downtime: {} in {}", counted(rows.len(), "row"), self.title)),
        );
        draft.absorb(own, &format!("in {}, ", self.title));
        Ok(())
    }

    /// Changeovers go from and to by machine as well.
    fn lists_families(&self, options: &ReadOptions) -> bool {
        let first_end = |grid: &Grid| {
            let layout = Layout::of(grid)?;
            Some(grid.rows.get(layout.header + 1)?.get(layout.end)?.text.contains(char::is_numeric))
        };
        match self.grid.as_ref().ok().and_then(first_end) {
            None => !self.says_down(),
            Some(has_digits) => {
                self.holds_changeovers(options) && !(has_digits && self.says_down())
            }
        }
    }

    /// Starts and ends by machine may as well be its shifts.
    fn says_down(&self) -> bool {
        let Ok(grid) = &self.grid else { return false };
        let cells = grid.rows.iter().take(20).flatten().map(|cell| &*cell.text);
        cells.chain([&*self.name]).any(names_downtime)
            || Layout::of(grid).is_some_and(|it| it.start.is_none())
    }
}

pub fn refuse_as_a_shop(page: &Page) -> Result<(), InputError> {
    // With release dates by machine there would be times beside them.
    let layout = page.grid.as_ref().ok().and_then(Layout::of).filter(|it| it.start.is_some());
    layout.map_or(Ok(()), |_| Err(InputError::new("this is a list of downtime, not of jobs; open the order book, and name this file with --down")))
}

impl Reader<'_> {
    /// The flags add to the workbook's own sheets, unless one of them is `none`.
    pub fn take_downtime(&mut self, draft: &mut Draft) -> Result<(), InputError> {
        let (refuses_own, flags) =
            (self.options.refuses_own_downtime(), std::mem::take(&mut self.options.down));
        for wanted in flags.iter().filter(|&wanted| wanted != "none") {
            let mut pages =
                Vec::from_iter(self.unread.extract_if(.., |page| page.is_called(wanted)));
            if pages.is_empty() && Path::new(wanted).exists() {
                pages = self.open(Path::new(wanted))?;
            }
            if pages.iter().any(Page::holds_downtime) {
                let others = pages.extract_if(.., |page| !page.holds_downtime());
                others.for_each(|page| page.leave_out("since it holds no downtime", draft));
            }
            if pages.is_empty() {
                draft.stops.push(Stop::parse(wanted)?);
            }
            pages.iter().try_for_each(|page| page.read_stops(self, draft))?;
        }
        let is_chosen =
            |page: &Page| self.options.sheet.as_deref().is_some_and(|it| page.is_called(it));
        let is_found = |page: &mut Page| {
            page.holds_downtime() && !is_chosen(page) && !page.lists_families(&self.options)
        };
        for page in Vec::from_iter(self.unread.extract_if(.., is_found)) {
            if refuses_own {
                page.leave_out("as --down asks", draft);
            } else if page.says_down() {
                page.read_stops(self, draft).map_err(|error| {
                    error.offering("to do without it", [page.flag("--ignore-sheet")])
                })?;
            } else {
                let guess = "is left out, though it may say when machines are down";
                page.leave_out("since nothing says that it is downtime", draft);
                draft.doubts.push(Doubt::new(
                    &page.title,
                    guess,
                    [page.flag("--ignore-sheet"), page.flag("--down")],
                ));
            }
        }
        Ok(())
    }
}
