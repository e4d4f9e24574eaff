//! The stages in which a grid of cells becomes a shop.

use super::layout::Table;
use super::long_form::Form;
use super::{assign, extent, footers, numbers, read_wide, show};
use crate::input::InputError;
use crate::input::shop::Preview;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::reader::Page;

const FLAGS: &str = "--range --transpose --header --decimal --due-column --ignore-column --machine-column \
                     --quantity-column --time-column --release-column --weight-column --family-column --dates \
                     --ignore-row --job-row --empty --unit --hours-a-day";

pub fn read(page: Page, options: &ReadOptions, preview: &mut Preview) -> Result<Draft, InputError> {
    let (mut grid, mut draft) = (page.grid?, page.remarks);
    draft.flags_used.extend(FLAGS.split_whitespace());
    show::grid(&grid, preview);
    extent::apply_flags(&mut grid, options, &mut draft)?;
    grid.drop_comments(&mut draft)?;
    let finds_extent = options.range.is_none();
    if finds_extent {
        extent::drop_tables_beside(&mut grid, &mut draft);
        extent::drop_tables_below(&mut grid, &mut draft);
    }
    numbers::settle_decimal_mark(&mut grid, options.decimal, &mut draft)?;
    footers::drop_footnotes(&mut grid, &mut draft);
    let mut table = Table::lay_out(grid, options.header, &mut draft)?;
    show::table(&table, &[], preview);

    // Flags name rows if the table is to be turned, so the long form cannot be asked about them.
    let orientation = table.orientation(options);
    let is_turned = orientation.is_turned();
    let form =
        match table.take_flags(options).and_then(|()| Form::of(&table, options, &mut draft.doubts))
        {
            Err(_) if is_turned => None,
            form => form?,
        };
    if let Some(form) = form {
        draft.format += ", long form";
        form.drop_totals_rows(&mut table, &mut draft);
        show::table(&table, &form.roles, preview);
        let table = form.widened(&table, &mut draft)?;
        let roles = Vec::from_iter(table.columns.iter().filter_map(|column| column.given));
        return read_wide::read(&table, &roles, options, &mut draft).map(|()| draft);
    }
    if finds_extent {
        table.drop_repeated_columns(&mut draft);
        table.drop_repeated_jobs(&mut draft);
    }
    if is_turned {
        table = table.transposed(&mut draft)?;
        table.take_flags(options)?;
        let why = if options.transpose.is_none() {
            ", as their labels say; --transpose=no reads them as jobs"
        } else {
            ""
        };
        draft.notes.push(format!("rows are read as machines{why}"));
    }
    table.drop_totals_rows(options, &mut draft);
    show::table(&table, &[], preview);
    let roles = assign::roles(&table, options, &mut draft.doubts)?;
    show::table(&table, &roles, preview);
    read_wide::read(&table, &roles, options, &mut draft)?;
    orientation.question(&mut draft);
    Ok(draft)
}
