//! A second table that nothing but its repeated names or headers sets apart.

use super::extent::range_of;
use super::grid::counts;
use super::layout::Table;
use crate::input::Doubt;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::text::quoted;

impl Table {
    /// As `--range` takes them, with the header.
    fn range(&self, rows: usize, columns: usize) -> String {
        let corner = Cell::owned("header", self.first_line, self.rows[0][0].column);
        range_of(self.rows[..rows].iter().flat_map(|row| &row[..columns]).chain([&corner]))
    }

    pub fn drop_repeated_columns(&mut self, draft: &mut Draft) {
        let labels: Vec<_> =
            self.columns.iter().map(|column| column.label.to_lowercase()).collect();
        let is_again = |again: usize, first: usize| {
            (0..2).all(|by| {
                !labels[first + by].is_empty()
                    && labels.get(again + by) == Some(&labels[first + by])
            })
        };
        let again = (2..labels.len()).find_map(|again| {
            Some((again, (0..again - 1).take(3).find(|&first| is_again(again, first))?))
        });
        let Some((again, first)) = again else { return };
        let is_named =
            matches!(self.columns[first].says, Role::Id | Role::Name) || self.is_text(first);
        let [part, whole] = [again, labels.len()]
            .map(|columns| format!("--range {}", self.range(self.rows.len(), columns)));
        let subject = format!("{} again", self.title(again));
        // A line may well pass two like stations twice, but not two with the same numbers.
        if !is_named && self.columns[first].says != Role::Machine {
            return draft.doubts.push(Doubt::new(
                subject,
                "is read as a further machine, but could begin another table",
                [whole, part],
            ));
        }
        let cells = self.rows.iter().flat_map(|row| &row[again..]);
        draft.leave_out(cells, format!("ignored as another table: from {subject} on"));
        if !is_named {
            draft.doubts.push(Doubt::new(
                subject,
                "is read as the start of another table",
                [part, whole],
            ));
        }
        self.keep_columns(|column| column < again);
    }

    /// The same jobs listed again in the same order are a second table, such as their end times.
    pub fn drop_repeated_jobs(&mut self, draft: &mut Draft) {
        let (rows, width) = (&self.rows, self.width());
        let is_apart = |row: usize| rows[row][0].line > rows[row - 1][0].line + 1;
        let has_names = self.is_text(0)
            || matches!(self.columns[0].says, Role::Id | Role::Name)
            || counts(self.column(0).take(3));
        let names_repeat = |&again: &usize| {
            let count = again.min(rows.len() - again);
            has_names
                && rows[0][0].text != rows[1][0].text
                && count >= again.min(3)
                && (0..count).all(|row| rows[row][0].text == rows[again + row][0].text)
        };
        let value = |cell: &Cell<'_>| Decimal::parse(&cell.text).map_or(0.0, Decimal::value);
        let is_later = |again: usize| {
            rows.iter().zip(&rows[again..]).all(|(row, later)| {
                row.iter().zip(later).all(|(a, b)| value(a) <= value(b)) && row != later
            })
        };
        let half = Some(rows.len() / 2).filter(|&half| {
            half > 1 && 2 * half == rows.len() && is_apart(half) && !is_apart(1) && is_later(half)
        });
        let Some(again) = (2..rows.len()).find(names_repeat).or(half) else { return };
        let [part, whole] =
            [again, rows.len()].map(|rows| format!("--range {}", self.range(rows, width)));
        let (subject, name) =
            (format!("row {}", rows[again][0].line), quoted(&rows[again][0].text));
        let is_copy = rows
            .iter()
            .zip(&rows[again..])
            .all(|(row, later)| row.iter().zip(later).all(|(a, b)| a.text == b.text));
        if is_copy && !is_apart(again) {
            return draft.doubts.push(Doubt::new(
                subject,
                format!("begins the same jobs again with {name}, and they are read twice"),
                [whole, part],
            ));
        }
        draft.leave_out(
            rows[again..].iter().flatten(),
            format!("ignored as another table: from {subject} on, where the jobs begin again"),
        );
        if !(has_names && is_apart(again) && rows.len() == 2 * again) {
            draft.doubts.push(Doubt::new(
                subject,
                "is read as the start of another table, since the jobs seem to begin again",
                [part, whole],
            ));
        }
        self.rows.truncate(again);
    }
}
