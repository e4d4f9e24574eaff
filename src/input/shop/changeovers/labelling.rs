//! Brings a table whose units or names stand apart into the form that the others have.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::table::Grid;
use crate::input::time_unit;
use crate::shop::job_name;

/// A row of units under the header goes into the numbers below it.
pub fn with_units_in_cells<'a>(grid: &'a Grid, draft: &mut Draft) -> Cow<'a, Grid> {
    let word = |cell: &Cell<'_>| cell.text.trim_matches(['(', ')', '[', ']']).to_owned();
    let is_units = |row: &Vec<Cell<'_>>| {
        let words: HashSet<_> =
            row.iter().skip(1).map(word).filter(|word| !word.is_empty()).collect();
        // S and M are sizes.
        let are_plain = words.len() == 1 || words.iter().all(|word| word.len() > 1);
        !words.is_empty() && are_plain && words.iter().all(|word| time_unit(word).is_some())
    };
    let Some(index) = (1..grid.rows.len().min(4)).find(|&index| is_units(&grid.rows[index])) else {
        return Cow::Borrowed(grid);
    };
    let mut grid = grid.clone();
    let units = grid.rows.remove(index);
    draft.uses(&units);
    for (cell, unit) in
        grid.rows[index..].iter_mut().flat_map(|row| row.iter_mut().zip(&units).skip(1))
    {
        if cell.is_number() {
            cell.text = format!("{} {}", cell.text, word(unit)).trim().to_owned().into();
        }
    }
    Cow::Owned(grid)
}

/// A bare square of the right size has a row and a column for each job.
pub fn label_by_jobs(grid: &mut Cow<'_, Grid>, draft: &mut Draft) {
    let jobs = draft.times.len();
    let is_bare = |row: &Vec<Cell<'_>>| {
        row.len() == jobs && row.iter().all(|cell| cell.is_value() || cell.is_dash())
    };
    if grid.rows.len() != jobs || !grid.rows.iter().all(is_bare) {
        return;
    }
    let grid = grid.to_mut();
    let name = |job| Cell::owned(&job_name(draft.job_names.as_deref(), job), 0, 0);
    grid.rows.iter_mut().enumerate().for_each(|(job, row)| row.insert(0, name(job)));
    grid.rows.insert(0, [Cell::loose("")].into_iter().chain((0..jobs).map(name)).collect());
    draft.notes.push(
        "the changeovers have no labels, so a row is the job before, in the file's order"
            .to_owned(),
    );
}
