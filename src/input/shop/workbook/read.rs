//! Picks the sheet that holds the shop.

use super::book::Book;
use crate::input::shop::DecimalMark;
use crate::input::shop::changeovers::is_changeover_table;
use crate::input::shop::draft::{Draft, Premise};
use crate::input::shop::options::{ReadOptions, pick};
use crate::input::shop::table::Grid;
use crate::input::shop::{Preview, table};
use crate::input::{Doubt, InputError};
use crate::text::{listed, quoted, shell_word};

/// Sheets past this many are read only if they are named.
const MOST_TRIED: usize = 20;

/// A zip archive, or the compound file that old and encrypted workbooks are.
pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// The visible sheets that can be read, but for `skipped`, each with its name.
pub fn grids(
    bytes: &[u8],
    skipped: Option<usize>,
    mark: Option<DecimalMark>,
) -> Result<Vec<(String, Grid)>, InputError> {
    let mut book = Book::open(bytes)?;
    let names = book.names();
    let grid = |(index, name): (usize, String)| {
        let sheet =
            (book.is_visible(index) && Some(index) != skipped).then(|| book.sheet(index, mark))?;
        Some((name, sheet.and_then(|sheet| sheet.into_grid(&ReadOptions::default())).ok()?.0))
    };
    Ok(names.into_iter().enumerate().filter_map(grid).take(MOST_TRIED).collect())
}

struct SheetAttempt {
    is_changeovers: bool,
    index: usize,
    values: usize,
    result: Result<Draft, InputError>,
    preview: Preview,
}

impl SheetAttempt {
    /// `None` for a sheet with no numbers.
    fn on(book: &mut Book<'_>, index: usize, name: &str, options: &ReadOptions) -> Option<Self> {
        let (mut preview, mut values) = (Preview::default(), usize::MAX);
        let format = format!("{}, sheet {}", book.format, quoted(name));
        let mut is_changeovers = false;
        let grid = book.sheet(index, options.decimal).and_then(|sheet| sheet.into_grid(options));
        let result = grid.and_then(|(grid, doubts)| {
            is_changeovers = is_changeover_table(&grid, name)
                || options
                    .setups
                    .as_ref()
                    .is_some_and(|wanted| wanted.to_lowercase() == name.to_lowercase());
            values = grid.rows.iter().flatten().filter(|cell| cell.is_value()).count();
            let mut draft = table::read(grid, &format, options, &mut preview)?;
            draft.doubts.splice(..0, doubts);
            Ok(draft)
        });
        (values > 0).then(|| Self {
            is_changeovers,
            index,
            values,
            result: result.map_err(InputError::in_sheet),
            preview,
        })
    }

    fn is_a_shop(&self) -> bool {
        self.result.as_ref().is_ok_and(|draft| draft.times.len() > 1 && draft.times[0].len() > 1)
    }
}

pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<Draft, InputError> {
    let mut book = Book::open(bytes)?;
    let names = book.names();
    preview.sheets.clone_from(&names);
    let (candidates, hidden): (Vec<_>, Vec<_>) = match &options.sheet {
        Some(wanted) => (vec![pick("--sheet", wanted, &names)?], Vec::new()),
        None => (0..names.len()).partition(|&index| book.is_visible(index)),
    };
    preview.sheet = candidates.first().copied().unwrap_or(0);
    let attempts = candidates
        .iter()
        .filter_map(|&index| SheetAttempt::on(&mut book, index, &names[index], options));
    let mut attempts: Vec<_> = attempts.take(MOST_TRIED).collect();
    if attempts.iter().any(|attempt| !attempt.is_changeovers) {
        attempts.retain(|attempt| !attempt.is_changeovers);
    }
    let Some(first) = attempts.first() else {
        return Err(InputError::new(format!(
            "there are no numbers in {}; put a row for each job there, or pick a sheet with --sheet",
            listed(candidates.iter().map(|&index| &names[index]))
        )));
    };
    // A cover sheet may have a number or two on it.
    let is_cover = |shop: &SheetAttempt| {
        !first.is_a_shop() && first.values <= 8 && shop.values > 2 * first.values
    };
    let chosen = attempts
        .remove(attempts.iter().position(|shop| shop.is_a_shop() && is_cover(shop)).unwrap_or(0));
    *preview = Preview { sheets: names.clone(), sheet: chosen.index, ..chosen.preview };

    let (name, others) =
        (quoted(&names[chosen.index]), format!("--sheet picks another: {}", listed(&names)));
    let mut draft = chosen.result.map_err(|error| match names.len() {
        1 => error,
        _ => error.advising(&format!("this is sheet {name}, and {others}")),
    })?;
    if !hidden.is_empty() {
        draft.notes.insert(
            0,
            format!(
                "skipped as hidden: {}",
                listed(hidden.iter().map(|&index| quoted(&names[index])))
            ),
        );
    }
    if names.len() > 1 {
        draft.note_while(Premise::OneSheet, format!("only sheet {name} is read; {others}"));
        draft.notes.rotate_right(1);
    }
    if let Some(rival) = attempts.iter().find(|attempt| attempt.is_a_shop()) {
        let guess = format!("is read, but sheet {} holds a shop too", quoted(&names[rival.index]));
        let flags = [chosen.index, rival.index]
            .map(|index| format!("--sheet {}", shell_word(&names[index])));
        draft.doubts.insert(0, Doubt::new(format!("sheet {name}"), guess, flags));
    }
    draft.flags_used.extend(["--sheet", "--hidden"]);
    Ok(draft)
}
