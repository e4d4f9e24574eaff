//! The stages in which a grid of cells becomes a shop.

use super::layout::Table;
use super::long_form::Form;
use super::orientation::Orientation;
use super::{assign, extent, footers, numbers, read_wide, show};
use crate::input::shop::draft::Draft;
use crate::input::shop::reader::Page;
use crate::input::shop::{Preview, ReadOptions, Role};
use crate::input::{Doubt, InputError};

const FLAGS: &str = "--range --transpose --header --decimal --due-column --ignore-column --machine-column \
    --quantity-column --time-column --release-column --weight-column --family-column --dates \
    --status-column --station-column --done-column --ignore-row --job-row --empty --unit --hours-a-day --products";

/// What a page is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    /// The jobs with their times.
    Shop,
    /// The jobs without them.
    Orders,
    /// Times or other data that are looked up for each job.
    Aside,
}

/// A page on its way to being a shop.
#[derive(Clone)]
pub struct Sheet {
    pub title: String,
    pub table: Table,
    /// Empty until it has its shape.
    pub roles: Vec<Role>,
    pub draft: Draft,
    /// Flags' values that name none of its columns, each with the error that says so.
    pub unmatched: Vec<(String, InputError)>,
    pub orientation: Orientation,
}

impl Sheet {
    /// Finds the table on a page. Flags that speak of rows are for the jobs' page alone.
    pub fn lay_out(
        page: Page,
        part: Part,
        options: &ReadOptions,
        preview: &mut Preview,
    ) -> Result<Self, InputError> {
        let (mut grid, mut draft) = (page.grid?, page.remarks);
        draft.flags_used.extend(FLAGS.split_whitespace());
        let bare = ReadOptions::default();
        let layout = if part == Part::Aside { &bare } else { options };
        show::grid(&grid, preview);
        extent::apply_flags(&mut grid, layout, &mut draft)?;
        let mut table = if grid.is_template() {
            // Its numbers are cells of a workbook, whose point is never in doubt.
            numbers::settle_decimal_mark(&mut grid, options.decimal, &mut Draft::default())?;
            Table::of_template(grid, &mut draft)?
        } else {
            grid.drop_comments(&mut draft)?;
            if layout.range.is_none() {
                extent::drop_tables_beside(&mut grid, &mut draft);
                extent::drop_tables_below(&mut grid, &mut draft);
            }
            numbers::settle_decimal_mark(&mut grid, options.decimal, &mut draft)?;
            footers::drop_footnotes(&mut grid, &mut draft);
            Table::lay_out(grid, layout.header, part != Part::Shop, &mut draft)?
        };
        if part == Part::Aside {
            table.set_aside(&page.name);
            let is_of_rows = |flag: &String| {
                ["--range", "--header", "--ignore-row"].iter().any(|it| flag.starts_with(it))
            };
            for doubt in draft.doubts.iter_mut().filter(|doubt| doubt.flags.iter().any(is_of_rows))
            {
                *doubt =
                    Doubt::to_mend(&doubt.subject, &doubt.guess, "a plain table under a header");
            }
        }
        show::table(&table, &[], preview);
        let unmatched = table.take_flags(options)?;
        let orientation = Orientation::Sure(false);
        Ok(Self { title: page.title, table, roles: Vec::new(), draft, unmatched, orientation })
    }

    /// Gives it a row for each job, and each column its role.
    pub fn shaped(
        mut self,
        options: &ReadOptions,
        preview: &mut Preview,
    ) -> Result<Self, InputError> {
        let (table, draft) = (&mut self.table, &mut self.draft);
        if table.is_template {
            table.take_template_roles();
            self.roles = assign::roles(table, options, &mut draft.doubts)?;
            show::table(table, &self.roles, preview);
            return Ok(self);
        }
        let (orientation, aside) = (table.orientation(options), table.aside.clone());
        // Flags name rows if the table is to be turned, so the long form cannot be asked about them.
        let form = match Form::of(table, options, &mut draft.doubts) {
            _ if orientation.is_turned() && aside.is_none() && !self.unmatched.is_empty() => None,
            Err(_) if orientation.is_turned() => None,
            form => form?,
        };
        if let Some(form) = form {
            draft.format += ", long form";
            form.drop_totals_rows(table, draft);
            show::table(table, &form.roles, preview);
            *table = form.widened(table, options, draft)?;
            self.roles = table.columns.iter().filter_map(|column| column.given).collect();
            return Ok(self);
        }

        if options.range.is_none() && aside.is_none() {
            table.drop_repeated_columns(draft);
            table.drop_repeated_jobs(draft);
        }
        if orientation.is_turned() {
            *table = table.transposed(draft)?;
            aside.iter().for_each(|page| table.set_aside(page));
            self.unmatched = table.take_flags(options)?;
            let why = options
                .transpose
                .map_or(", as their labels say; --transpose=no reads them as jobs", |_| "");
            draft.notes.push(format!("rows are read as machines{why}"));
        }
        table.take_counts(options, draft);
        // A row that no order asks for is left out anyway.
        if aside.is_none() {
            table.drop_totals_rows(options, draft);
            self.orientation = orientation;
        }
        self.roles = assign::roles(table, options, &mut draft.doubts)?;
        show::table(table, &self.roles, preview);
        Ok(self)
    }

    pub fn of_shop(
        page: Page,
        options: &ReadOptions,
        preview: &mut Preview,
    ) -> Result<Self, InputError> {
        Self::lay_out(page, Part::Shop, options, preview)?.shaped(options, preview)
    }

    pub fn read(mut self, options: &ReadOptions) -> Result<Draft, InputError> {
        if let Some((_, error)) = self.unmatched.into_iter().next() {
            return Err(error);
        }
        read_wide::read(&self.table, &self.roles, options, &mut self.draft)?;
        self.orientation.question(&mut self.draft);
        Ok(self.draft)
    }
}
