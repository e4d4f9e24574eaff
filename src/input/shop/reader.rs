//! What the readers of one shop share: the flags, the ledger, and the pages that are still unread.

use super::draft::Draft;
use super::ledger::Ledger;
use super::table::Grid;
use super::{Preview, ReadOptions, news};
use crate::input::InputError;
use crate::text::quoted;

pub(super) const TRY_THE_TEMPLATE: &str =
    "or fill in the workbook from: flowanneal template shop.xlsx";

/// A sheet, or the table in a text file.
#[derive(Clone)]
pub(super) struct Page {
    /// What a flag calls it. It is empty for the text file that was opened.
    pub name: String,
    /// What notes and errors call it.
    pub title: String,
    pub grid: Result<Grid, InputError>,
    /// The notes and doubts that go with it if it is read.
    pub remarks: Draft,
}

impl Page {
    pub fn is_called(&self, name: &str) -> bool {
        self.name.to_lowercase() == name.trim().to_lowercase()
    }

    /// `--sheet` names it as the shop's own.
    pub fn is_chosen(&self, options: &ReadOptions) -> bool {
        options.sheet.as_deref().is_some_and(|name| self.is_called(name))
    }

    /// If none holds `what`, all stay, so that reading them says what is wrong.
    pub fn keep_those_holding(
        pages: &mut Vec<Self>,
        holds: fn(&Self) -> bool,
        what: &str,
        draft: &mut Draft,
    ) {
        if pages.iter().any(holds) {
            let reason = format!("since it holds no {what}");
            let others = pages.extract_if(.., |page| !holds(page));
            others.for_each(|page| page.leave_out(&reason, draft));
        }
    }
}

pub(super) struct Reader<'a> {
    pub options: ReadOptions,
    pub preview: &'a mut Preview,
    pub ledger: Ledger,
    pub unread: Vec<Page>,
    /// For each page of the ledger, what errors call it, and whether it is a sheet.
    titles: Vec<(String, bool)>,
    /// Some page is a table, and none is the template's.
    needs_template: Option<bool>,
}

impl<'a> Reader<'a> {
    pub fn new(options: &ReadOptions, preview: &'a mut Preview) -> Self {
        let (ledger, options) = (Ledger::default(), options.clone());
        Self {
            options,
            preview,
            ledger,
            unread: Vec::new(),
            titles: Vec::new(),
            needs_template: None,
        }
    }

    /// Every page comes through here. `file` is empty for the one that was opened.
    pub fn page(
        &mut self,
        file: &str,
        sheet: Option<&str>,
        mut grid: Result<Grid, InputError>,
    ) -> Page {
        let name = sheet.unwrap_or(file).to_owned();
        let title = match sheet.map(|sheet| format!("sheet {}", quoted(sheet))) {
            Some(sheet) if file.is_empty() => sheet,
            Some(sheet) => format!("{sheet} of {file}"),
            None => file.to_owned(),
        };
        *self.needs_template.get_or_insert(true) &= !grid.as_ref().is_ok_and(Grid::is_template);
        let number = self.ledger.enter(&name, grid.as_mut().ok());
        self.titles.push((title.clone(), sheet.is_some()));
        Page {
            name,
            title,
            grid: grid.map_err(|error| error.on_page(number)),
            remarks: Draft::default(),
        }
    }

    /// That of the text file that was opened.
    pub fn read_table(
        &mut self,
        grid: Result<Grid, InputError>,
        format: &str,
    ) -> Result<Draft, InputError> {
        let page = self.page("", None, grid);
        page.grid.iter().try_for_each(news::refuse_as_a_shop)?;
        self.unread.push(page);
        let (mut draft, _) = self.read_pages(0)?;
        draft.format.insert_str(0, format);
        Ok(draft)
    }

    /// A refusal as the user gets it.
    pub fn refusal(&self, error: InputError) -> InputError {
        match self.needs_template {
            Some(true) => self.placed(error).advising(TRY_THE_TEMPLATE),
            _ => self.placed(error),
        }
    }

    /// Says which page an error is on.
    pub fn placed(&self, error: InputError) -> InputError {
        match error.page.and_then(|page| self.titles.get(page as usize)) {
            Some((title, is_sheet)) => error.under(title, *is_sheet),
            None => error,
        }
    }
}
