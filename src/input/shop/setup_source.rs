//! Finds the changeover table: in the file that is named, or in the workbook's other sheets.

use std::path::Path;

use super::changeovers::{entries, is_changeover_table, resolve};
use super::delimited::{self, Separator};
use super::draft::{Draft, Premise};
use super::table::{Grid, settle_decimal_mark};
use super::workbook;
use super::{Preview, ReadOptions};
use crate::input::{Doubt, InputError, encoding, file};
use crate::text::{listed, quoted};

fn in_file(path: &Path, options: &ReadOptions) -> Result<Vec<(String, Grid)>, InputError> {
    let bytes = file::bytes(path, file::MAX_BYTES)?;
    if workbook::recognises(&bytes) {
        let (tables, others): (Vec<_>, _) = workbook::grids(&bytes, None, options.decimal)?
            .into_iter()
            .partition(|(name, grid)| is_changeover_table(grid, name));
        return Ok(if tables.is_empty() { others } else { tables });
    }
    let (text, _) = encoding::decode(&bytes, options.encoding.as_deref())?;
    Ok(vec![(String::new(), delimited::read(&text, Separator::of(&text))?)])
}

/// Returns the title of the column of families.
fn read(
    grids: &mut [(String, Grid)],
    source: &str,
    draft: &mut Draft,
    options: &ReadOptions,
) -> Result<String, InputError> {
    let mut own = Draft::default();
    for (_, grid) in &mut *grids {
        settle_decimal_mark(grid, options.decimal, &mut own)
            .map_err(|error| InputError::new(format!("in {source}, {error}")))?;
    }
    let entries: Vec<_> = grids.iter().flat_map(|(name, grid)| entries(grid, name)).collect();
    if entries.is_empty() {
        return Err(InputError::new(format!(
            "{source} has no changeovers; give a square table with the families along its top and side, or columns from, to and time"
        )));
    }
    let title = resolve(&entries, source, draft, options)?;
    let placed = |mut doubt: Doubt| {
        doubt.subject = format!("in {source}, {}", doubt.subject);
        doubt
    };
    draft.doubts.extend(own.doubts.into_iter().map(placed));
    draft.notes.extend(own.notes.iter().map(|note| format!("in {source}, {note}")));
    draft.flags_used.push("--decimal");
    Ok(title)
}

/// A sheet that nobody named, and that does not fit the shop, does not keep the workbook shut.
pub(super) fn add(
    draft: &mut Draft,
    bytes: &[u8],
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<(), InputError> {
    let wanted = options.setups.as_deref();
    if wanted == Some("none") {
        draft.withdraw(Premise::OwnSetups);
        draft.setups = None;
        return Ok(());
    }
    let mut grids = match options.setups_file() {
        Some(path) => in_file(path, options)
            .map_err(|error| InputError::new(format!("in {}, {error}", path.display())))?,
        None if preview.sheets.len() > 1 => {
            let mut grids = workbook::grids(bytes, Some(preview.sheet), options.decimal)?;
            grids.retain(|(name, grid)| {
                wanted.map_or_else(
                    || is_changeover_table(grid, name),
                    |wanted| wanted.to_lowercase() == name.to_lowercase(),
                )
            });
            grids
        }
        None => Vec::new(),
    };
    let source = match (options.setups_file(), wanted) {
        (Some(path), _) => path.display().to_string(),
        (None, Some(wanted)) if grids.is_empty() => {
            return Err(InputError::new(format!(
                "--setups {} is neither a file nor a sheet; give one of those, or none",
                quoted(wanted)
            )));
        }
        (None, None) if grids.is_empty() => return Ok(()),
        (None, _) => format!("sheet {}", listed(grids.iter().map(|(name, _)| quoted(name)))),
    };
    let result = read(&mut grids, &source, draft, options);
    match result {
        Ok(title) => {
            if options.setups_file().is_none() && preview.sheets.len() <= 1 + grids.len() {
                draft.withdraw(Premise::OneSheet);
            }
            preview
                .columns
                .iter_mut()
                .filter(|column| column.title == title)
                .for_each(|column| column.role = "family");
        }
        Err(error) if wanted.is_some() => return Err(error),
        Err(error) => draft.doubts.push(
            Doubt::new(
                source,
                format!("is left out, so the schedule has no setups ({error})"),
                ["--setups none"],
            )
            .or("a table that fits the jobs"),
        ),
    }
    Ok(())
}
