//! Finds downtime: in the flags, in the files that they name, or in the workbook's other sheets.

use std::path::Path;

use super::Stop;
use super::stop_layout::Layout;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::reader::{Page, Reader};
use crate::input::shop::table::{Grid, names_downtime, settle_decimal_mark};
use crate::input::{Doubt, InputError};
use crate::shop::MAX_WINDOWS;
use crate::text::counted;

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
        own.uses_list(heading, rows, &read);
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
            Page::keep_those_holding(&mut pages, Page::holds_downtime, "downtime", draft);
            if pages.is_empty() {
                draft.stops.push(Stop::parse(wanted)?);
            }
            pages.iter().try_for_each(|page| page.read_stops(self, draft))?;
        }
        let is_found = |page: &mut Page| {
            page.holds_downtime()
                && !page.is_chosen(&self.options)
                && !page.lists_families(&self.options)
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
