//! Decimal marks and thousands separators, which only the table as a whole can tell apart.

use super::Grid;
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::DecimalMark;
use crate::input::{Doubt, InputError};
use crate::text::quoted;

/// Whether the text is digits in threes after the first few, as in `1,234` or `12.345.678`.
fn is_grouped(text: &str, separator: char) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    text.split_once(separator).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && digits(first)
            && !first.starts_with('0')
            && rest.split(separator).all(|group| group.len() == 3 && digits(group))
    })
}

/// Takes out the thousands separators that a mark implies, or refuses a number that could be read
/// two ways.
pub fn settle_decimal_mark(
    grid: &mut Grid,
    mark: Option<DecimalMark>,
    draft: &mut Draft,
) -> Result<(), InputError> {
    if let Some(mark) = mark {
        let (decimal, thousands) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
        for cell in grid.rows.iter_mut().flatten() {
            let whole = cell.text.split(decimal).next().unwrap_or_default();
            if let Some(separator) = [thousands, ' ', '\u{A0}', '\u{202F}', '\'']
                .into_iter()
                .find(|&separator| is_grouped(whole, separator))
            {
                cell.text = cell.text.replace(separator, "").into();
            } else if cell.is_number() && cell.text.contains(thousands) {
                return Err(cell.fault(format!(
                    "{} does not have the decimal mark that --decimal names; mend one of them",
                    quoted(&cell.text)
                )));
            }
        }
        return Ok(());
    }
    let having = |mark: char| {
        grid.rows.iter().flatten().filter(move |cell| cell.text.contains(mark) && cell.is_number())
    };
    let doubtful = |mark: char| -> Option<&Cell<'_>> {
        having(mark).next().filter(|_| having(mark).all(|cell| is_grouped(&cell.text, mark)))
    };
    let suspects_points = grid.points_may_group || having(',').next().is_some();
    if let Some(cell) = doubtful(',').or(doubtful('.').filter(|_| suspects_points)) {
        let fault =
            format!("{} could have three decimals or a thousands separator", quoted(&cell.text));
        return Err(cell
            .fault(fault)
            .offering("to name the decimal mark", ["--decimal point", "--decimal comma"]));
    }
    if let Some(cell) = doubtful('.') {
        // Among numbers that all have three decimals, the point is one.
        let values = || grid.rows.iter().flatten().filter(|cell| cell.is_number());
        let (subject, guess) = (
            format!("{} in row {}", quoted(&cell.text), cell.line),
            "is read as a decimal, but its point could separate thousands",
        );
        if 2 * having('.').count() < values().count() {
            draft.doubts.push(Doubt::new(subject, guess, ["--decimal point", "--decimal comma"]));
        } else {
            draft.notes.push(format!("{subject} {guess}; if so, use --decimal comma"));
        }
    }
    Ok(())
}
