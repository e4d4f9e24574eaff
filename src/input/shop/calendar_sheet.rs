//! A sheet that states the calendar: rows for the start, the hours and the holidays.

use super::draft::Draft;
use super::reader::{Page, Reader};
use crate::input::cell::Cell;
use crate::input::{CalendarTerms, InputError};
use crate::text::quoted;

const TERMS: [&str; 3] = ["start", "hours", "holidays"];

/// The values of each term, if the page has nothing else but a title and a header. A row with no
/// label goes on from the one above.
fn values(page: &Page) -> Option<[Vec<&Cell<'static>>; 3]> {
    let rows = &page.grid.as_ref().ok()?.rows;
    let term =
        |row: &[Cell<'_>]| TERMS.iter().position(|term| row[0].text.eq_ignore_ascii_case(term));
    let first = rows.iter().take(3).position(|row| term(row).is_some())?;
    let (mut values, mut last, mut labels) = (TERMS.map(|_| Vec::new()), 0, 0);
    for row in &rows[first..] {
        if !row[0].text.is_empty() {
            (last, labels) = (term(row)?, labels + 1);
        }
        values[last].extend(row[1..].iter().filter(|cell| !cell.text.is_empty()));
    }
    (labels > 1).then_some(values)
}

impl Reader<'_> {
    /// Flags override the sheet, and the config does not.
    pub fn take_calendar(&mut self, draft: &mut Draft) -> Result<(), InputError> {
        let Some(index) = self.unread.iter().position(|page| values(page).is_some()) else {
            return Ok(());
        };
        let page = self.unread.remove(index);
        let checks = [
            CalendarTerms::checked_start,
            CalendarTerms::checked_hours,
            CalendarTerms::checked_holidays,
        ];
        let mut terms = [None, None, None];
        for (term, cells) in
            values(&page).into_iter().flatten().enumerate().filter(|it| !it.1.is_empty())
        {
            let text = Vec::from_iter(cells.iter().map(|cell| &*cell.text)).join(" ");
            let faulty =
                cells.iter().find(|cell| checks[term](&cell.text).is_err()).unwrap_or(&cells[0]);
            let fault = |allowed| {
                faulty.fault(format!(
                    "the {} cannot be {}; give {allowed}",
                    TERMS[term],
                    quoted(&faulty.text)
                ))
            };
            terms[term] = Some(checks[term](&text).map_err(fault)?);
        }
        let [start, hours, holidays] = terms;
        let own = CalendarTerms { start, hours, holidays };
        self.options.calendar = self.options.terms_beside(&own);
        self.options.calendar_is_default &= own == CalendarTerms::default();
        draft.uses(page.grid.iter().flat_map(|grid| grid.rows.iter().flatten()));
        draft.notes.extend(
            (own != CalendarTerms::default())
                .then(|| format!("calendar: {}, unless a flag says otherwise", page.title)),
        );
        Ok(())
    }
}
