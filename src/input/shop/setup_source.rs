//! Finds the changeover table: in the file that is named, or in the workbook's other sheets.

use std::collections::HashSet;

use super::ReadOptions;
use super::changeovers::{
    Machines, entries, is_changeover_table, label_by_jobs, resolve, speaks_of_time,
    with_units_in_cells,
};
use super::draft::Draft;
use super::ledger::place;
use super::reader::{Page, Reader};
use super::table::{names_money, series, settle_decimal_mark};
use crate::input::cell::Cell;
use crate::input::{Doubt, InputError};
use crate::text::{listed, quoted};

impl Page {
    pub fn holds_changeovers(&self, options: &ReadOptions) -> bool {
        options.setups.as_deref().is_some_and(|wanted| self.is_called(wanted))
            || self.grid.as_ref().is_ok_and(|grid| {
                is_changeover_table(&with_units_in_cells(grid, &mut Draft::default()), &self.name)
            })
    }

    /// Its name, and the words in its first rows.
    fn headings(&self) -> impl Iterator<Item = &str> {
        let cells = self.grid.iter().flat_map(|grid| grid.rows.iter().take(4).flatten());
        cells.map(|cell| &*cell.text).chain([&*self.name])
    }

    fn says_time(&self) -> bool {
        self.headings().any(|text| speaks_of_time(text) && !names_money(text))
    }
}

/// Returns the title of the column of families.
fn read(
    pages: &mut [Page],
    source: &str,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<String, InputError> {
    let (mut own, mut grids) = (Draft::default(), Vec::new());
    for page in pages {
        let grid = page.grid.as_mut().map_err(|error| error.clone())?;
        settle_decimal_mark(grid, options.decimal, &mut own)?;
        let mut grid = with_units_in_cells(grid, &mut own);
        label_by_jobs(&mut grid, draft);
        // A file's name says nothing of machines or units.
        grids.push((grid, if page.title == page.name { "" } else { &*page.name }));
    }
    let shop = Machines::in_draft(draft);
    let each = grids
        .iter()
        .map(|(grid, name)| entries(grid, name, &|label| shop.named_in(label).is_some()));
    let entries = each
        .reduce(|mut all, more| {
            all.extend(more);
            all
        })
        .unwrap_or_default();
    if entries.is_empty() {
        return Err(InputError::new(format!(
            "no changeovers are seen in {source}; give a square table with the families along its top and side, or columns from, to and time"
        )));
    }
    // The template says that a pair which is not listed takes no time.
    let empty_is_zero = options.empty_is_zero || grids.iter().any(|(grid, _)| grid.is_template());
    let title =
        resolve(&entries, source, draft, &ReadOptions { empty_is_zero, ..options.clone() })?;

    let read = entries.iter().flat_map(|entry| entry.machine.into_iter().chain([entry.time]));
    let mut read = Vec::from_iter(read.map(place));
    read.sort_unstable();
    let mut names = HashSet::new();
    entries.iter().for_each(|entry| names.extend([entry.from, entry.to]));
    let cells = grids.iter().flat_map(|(grid, _)| grid.rows.iter().flatten());
    let is_stray = |cell: &&Cell<'_>| {
        cell.is_value() && read.binary_search(&place(cell)).is_err() && !names.contains(&*cell.text)
    };
    let (strays, others): (Vec<_>, Vec<_>) = cells.partition(is_stray);
    own.uses(others);
    let note =
        format!("ignored as no changeovers: {}", listed(strays.iter().map(|cell| &cell.text)));
    own.leave_out(strays, note);
    draft.absorb(own, &format!("in {source}, "));
    draft.flags_used.push("--decimal");
    Ok(title)
}

/// A sheet that nobody named, and that does not fit the shop, does not keep the workbook shut.
pub(super) fn add(draft: &mut Draft, reader: &mut Reader<'_>) -> Result<(), InputError> {
    let options = reader.options.clone();
    let wanted = options.setups.as_deref();
    let (mut pages, mut others) = (Vec::new(), Vec::new());
    match (options.setups_file(), wanted) {
        (_, Some("none")) => draft.setups = None,
        (Some(path), _) => {
            (pages, others) =
                reader.open(path)?.into_iter().partition(|page| page.holds_changeovers(&options));
            if pages.is_empty() {
                std::mem::swap(&mut pages, &mut others);
            }
        }
        (None, Some(wanted)) => {
            pages.extend(reader.unread.extract_if(.., |page| page.is_called(wanted)));
            if pages.is_empty() {
                return Err(InputError::new(format!(
                    "--setups {} is neither a file nor a sheet; give one of those, or none",
                    quoted(wanted)
                )));
            }
        }
        (None, None) => {
            pages.extend(reader.unread.extract_if(.., |page| page.holds_changeovers(&options)))
        }
    }
    let is_money = |page: &mut Page| page.headings().any(names_money) && !page.says_time();
    if wanted.is_none() || pages.len() > 1 {
        pages
            .extract_if(.., is_money)
            .for_each(|page| page.leave_out("since it holds costs, and not times", draft));
    }
    others.extend(reader.unread.extract_if(.., |page| page.holds_changeovers(&options)));
    others.iter().for_each(|page| page.leave_out("as --setups asks", draft));
    if pages.is_empty() {
        return Ok(());
    }
    let source = match options.setups_file() {
        Some(path) => path.display().to_string(),
        None => format!("sheet {}", listed(pages.iter().map(|page| quoted(&page.name)))),
    };
    match read(&mut pages, &source, draft, &options) {
        Ok(title) => {
            let columns = reader.preview.columns.iter_mut().filter(|column| column.title == title);
            columns.for_each(|column| column.role = "family");
            let shop = Machines::in_draft(draft);
            for page in pages {
                // A name such as Sheet2 says nothing either way.
                let is_plain = page.says_time()
                    || series(&page.name).is_some()
                    || page.headings().any(|text| shop.named_in(text).is_some());
                if wanted.is_none() && !is_plain {
                    let guess =
                        "is read as changeovers, but nothing says that its numbers are times";
                    draft.doubts.push(Doubt::new(
                        &page.title,
                        guess,
                        [page.flag("--setups"), page.flag("--ignore-sheet")],
                    ));
                }
                draft.absorb(page.remarks, &format!("in {}, ", page.title));
            }
        }
        Err(error) if wanted.is_some() => return Err(error),
        Err(error) => {
            pages.iter().for_each(|page| page.leave_out("since it does not fit the jobs", draft));
            let guess =
                format!("is left out, so the schedule has no setups ({})", reader.placed(error));
            draft.doubts.push(
                Doubt::new(source, guess, ["--setups none"]).or("a table that fits the jobs"),
            );
        }
    }
    Ok(())
}
