//! Picks the page that holds the shop, and accounts for those that nothing has read.

use std::collections::HashSet;

use super::draft::Draft;
use super::joining::MOST_TRIED;
use super::options::pick;
use super::reader::{Page, Reader};
use super::{Preview, ReadOptions, table, workbook};
use crate::input::{Doubt, InputError};
use crate::text::{listed, quoted, shell_word};

impl Page {
    /// One that cannot be read may have any number.
    fn values(&self) -> usize {
        let count =
            |grid: &table::Grid| grid.rows.iter().flatten().filter(|cell| cell.is_value()).count();
        self.grid.as_ref().map_or(usize::MAX, count)
    }

    fn is_a_shop(&self, options: &ReadOptions) -> bool {
        let draft = table::Sheet::of_shop(self.clone(), options, &mut Preview::default())
            .and_then(|sheet| sheet.read(options));
        draft.is_ok_and(|draft| draft.times.len() > 1 && draft.times[0].len() > 1)
    }

    pub fn flag(&self, flag: &str) -> String {
        format!("{flag} {}", shell_word(&self.name))
    }

    pub fn leave_out(&self, why: &str, draft: &mut Draft) {
        let cells = self.grid.iter().flat_map(|grid| grid.rows.iter().flatten());
        draft.leave_out(cells, format!("{} is ignored {why}", self.title));
    }

    /// Whether it has half of these names, or more.
    fn mentions(&self, names: Option<&Vec<String>>) -> bool {
        let cells = self.grid.iter().flat_map(|grid| grid.rows.iter().flatten());
        let words =
            cells.filter(|cell| !cell.is_number()).map(|cell| table::short_name(&cell.text));
        let words: HashSet<_> = words.map(str::to_lowercase).collect();
        let is_there = |name: &&String| words.contains(&table::short_name(name).to_lowercase());
        names.is_some_and(|names| 2 * names.iter().filter(is_there).count() >= names.len())
    }
}

/// The first with numbers, unless it is a cover or holds changeovers.
fn first_table(pages: &[Page], options: &ReadOptions) -> Option<usize> {
    let mut tables: Vec<_> = (0..pages.len()).filter(|&index| pages[index].values() > 0).collect();
    if tables.iter().any(|&index| !pages[index].holds_changeovers(options)) {
        tables.retain(|&index| !pages[index].holds_changeovers(options));
    }
    let first = &pages[*tables.first()?];
    // A cover sheet may have a number or two on it.
    let is_cover = first.values() <= 8 && !first.is_a_shop(options);
    let is_larger = |&&index: &&usize| {
        is_cover && pages[index].values() > 2 * first.values() && pages[index].is_a_shop(options)
    };
    tables.iter().take(MOST_TRIED).find(is_larger).or(tables.first()).copied()
}

pub(super) fn read_workbook(bytes: &[u8], reader: &mut Reader<'_>) -> Result<Draft, InputError> {
    let contents = workbook::pages(bytes, "", reader)?;
    let (names, mut remarks) = (contents.names, Draft::default());
    reader.unread = contents.pages;
    let hidden = names.iter().filter(|name| !reader.unread.iter().any(|page| page.name == **name));
    let hidden = Some(listed(hidden.map(|name| quoted(name)))).filter(|list| !list.is_empty());
    remarks.notes.extend(hidden.map(|list| format!("skipped as hidden: {list}")));
    for wanted in &reader.options.ignore_sheet {
        let name = &names[pick("--ignore-sheet", wanted, &names)?];
        let pages = reader.unread.extract_if(.., |page| page.name == *name);
        pages.for_each(|page| page.leave_out("as asked", &mut remarks));
    }

    reader.take_calendar(&mut remarks)?;
    reader.take_downtime(&mut remarks)?;
    reader.take_stations(&mut remarks)?;
    let options = &reader.options.clone();
    let named = options.sheet.as_ref().map(|wanted| pick("--sheet", wanted, &names)).transpose()?;
    (reader.preview.sheets, reader.preview.sheet) = (names.clone(), named.unwrap_or(0));
    let chosen = match named {
        Some(named) => reader.unread.iter().position(|page| page.name == names[named]),
        None => first_table(&reader.unread, options),
    };
    let chosen = chosen.ok_or_else(|| {
        InputError::new(format!(
            "there are no numbers in {}; put a row for each job there",
            listed(&names)
        ))
    })?;
    let (mut draft, title) = reader.read_pages(chosen).map_err(|error| {
        let others =
            reader.unread.iter().take(MOST_TRIED).filter(|page| names.contains(&page.name));
        let shops = others
            .filter(|page| page.name != names[reader.preview.sheet] && page.is_a_shop(options));
        error.offering("for another sheet", shops.take(3).map(|page| page.flag("--sheet")))
    })?;
    draft.format.insert_str(0, &format!("{}, {title}", contents.format));
    draft.absorb(remarks, "");
    draft.flags_used.extend(["--sheet", "--ignore-sheet", "--hidden"]);
    Ok(draft)
}

/// A sheet that has to do with the shop is a doubt, unless the user has picked the sheet to read.
pub(super) fn account_for_the_rest(draft: &mut Draft, reader: &mut Reader<'_>) {
    let options = &reader.options;
    for (index, page) in std::mem::take(&mut reader.unread).into_iter().enumerate() {
        let mut flags = vec![page.flag("--ignore-sheet")];
        let (why, is_in_doubt) = match &page.grid {
            _ if !reader.preview.sheets.contains(&page.name) => {
                ("since the jobs' products are not on it".to_owned(), false)
            }
            _ if options.sheet.is_some() => ("since --sheet names another".to_owned(), false),
            Err(error) => (format!("since it cannot be read ({error})"), true),
            _ if page.values() == 0 => ("since it has no numbers".to_owned(), false),
            _ if index < MOST_TRIED && page.is_a_shop(options) => {
                let read = &reader.preview.sheets[reader.preview.sheet];
                flags.extend([format!("--sheet {}", shell_word(read)), page.flag("--sheet")]);
                ("though it holds a shop too".to_owned(), true)
            }
            _ if page.mentions(draft.job_names.as_ref()) => {
                ("though it names the jobs".to_owned(), true)
            }
            _ if page.mentions(draft.machine_names.as_ref()) => {
                ("though it names the machines".to_owned(), true)
            }
            _ => ("since it names neither the jobs nor the machines".to_owned(), false),
        };
        page.leave_out(&why, draft);
        draft.doubts.extend(
            is_in_doubt.then(|| Doubt::new(&page.title, format!("is left out, {why}"), flags)),
        );
    }
}
