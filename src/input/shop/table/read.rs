//! The stages in which a grid of cells becomes a shop.

use super::layout::Table;
use super::{Grid, columns, footers, long, numbers, roles};
use crate::input::InputError;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;

const ROWS_ARE_JOBS: &str = "nothing says which way the table runs, so rows are read as jobs; if they are machines, use --transpose";

pub fn read(mut grid: Grid, format: &str, options: &ReadOptions) -> Result<Draft, InputError> {
    let mut draft = Draft::new(format);
    draft.flags_used = vec![
        "--transpose",
        "--header",
        "--decimal",
        "--due-column",
        "--ignore-column",
        "--machine-column",
    ];
    grid.drop_comments(&mut draft.notes)?;
    numbers::settle_decimal_mark(&mut grid, options.decimal, &mut draft.notes)?;
    footers::drop_footnotes(&mut grid, &mut draft.notes);
    let mut table = Table::lay_out(grid, options.header, &mut draft.notes)?;
    if let Some(form) = long::Form::of(&table, options)? {
        draft.format += ", long form";
        return form.read(&table, draft);
    }

    let evidence = table.says_rows_are_machines();
    if options.transpose.or(evidence) == Some(true) {
        table = table.transposed(&mut draft.notes)?;
        let why = if options.transpose.is_none() {
            ", as their labels say; --transpose=no reads them as jobs"
        } else {
            ""
        };
        draft.notes.push(format!("rows are read as machines{why}"));
    }
    table.drop_totals_rows(&mut draft.notes);
    let roles = roles::assign(&table, options, &mut draft.notes)?;
    columns::read(&table, &roles, &mut draft)?;
    let machines = draft.times.first().map_or(0, Vec::len);
    if options.transpose.or(evidence).is_none()
        && machines >= draft.times.len()
        && draft.due_dates.is_none()
    {
        draft.notes.push(ROWS_ARE_JOBS.to_owned());
    }
    Ok(draft)
}
