//! Whether a table's rows are jobs or machines, and turning it if they are machines.

use super::grid::{counts, transposed};
use super::label_units::LabelUnit;
use super::layout::Table;
use super::vocabulary::{
    has_unknown_word, is_numbered_job, is_numbered_machine, meaning, names_stations, names_work,
    series,
};
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::{ReadOptions, Role};
use crate::input::{Doubt, InputError};

/// Whether the rows are machines.
#[derive(Clone, Copy, PartialEq)]
pub enum Orientation {
    Sure(bool),
    Likely(bool),
    Untold,
}

impl Orientation {
    pub fn is_turned(self) -> bool {
        matches!(self, Self::Sure(true) | Self::Likely(true))
    }

    /// Most shops have more jobs than machines, and a table with a header has its jobs in rows.
    pub fn question(self, draft: &mut Draft) {
        let (jobs, machines) = (draft.times.len(), draft.times[0].len());
        let is_word = |name: &String| {
            name.chars().count() > 1 && !name.contains(|c: char| c.is_ascii_digit())
        };
        let has_words = draft.job_names.as_ref().is_some_and(|names| names.iter().all(is_word));
        let is_suspect = match self {
            Self::Sure(_) => return,
            Self::Likely(_) => true,
            Self::Untold if draft.due_dates.is_some() => return,
            Self::Untold if draft.machine_names.is_none() => machines >= jobs && machines > 1,
            Self::Untold => {
                machines >= 2 * jobs && machines > 8 || machines > jobs && jobs > 1 && has_words
            }
        };
        let (mut nouns, mut flags) = (["job", "machine"], ["--transpose=no", "--transpose"]);
        if self.is_turned() {
            (nouns, flags) = ([nouns[1], nouns[0]], [flags[1], flags[0]]);
        }
        if is_suspect {
            let guess = format!(
                "is read as a {}, which makes {jobs} x {machines}, but could be a {}",
                nouns[0], nouns[1]
            );
            draft.doubts.push(Doubt::new("each row", guess, flags));
        } else if machines >= jobs {
            draft.notes.push("nothing says which way the table runs, so rows are read as jobs; if they are machines, use --transpose".to_owned());
        }
    }
}

impl Table {
    pub fn orientation(&self, options: &ReadOptions) -> Orientation {
        use Orientation::*;
        let side: Vec<_> = self.column(0).take(50).map(|cell| &*cell.text).collect();
        let top: Vec<_> = self.columns[1..].iter().map(|column| &*column.label).collect();
        let mostly = |all: &[&str], holds: fn(&str) -> bool| {
            2 * all.iter().filter(|label| holds(label)).count() >= all.len().max(1)
        };
        let is_timed = |label: &str| LabelUnit::of(label).is_time();
        let (corner, has_words) =
            (&self.columns[0], mostly(&top, |it| it.contains(char::is_alphabetic)));
        let names_jobs = matches!(corner.says, Role::Id | Role::Name)
            && !top.iter().any(|label| is_numbered_job(label))
            && !top.last().is_some_and(|label| Cell::loose(label).is_number());
        let has_due_row = self.column(0).any(|cell| {
            cell.text.len() > 1
                && !cell.is_number()
                && meaning(&cell.text) == Role::Due
                && !has_unknown_word(&cell.text)
        });
        let is_lettered = mostly(&side, |label| meaning(label) == Role::Machine)
            && series(side[0]).is_some_and(|(_, first)| first <= 1);
        // A corner such as `Machine\Job` names the rows first.
        let rows_first =
            corner.label.split_once(['/', '\\']).is_some_and(|(rows, _)| names_stations(rows));
        match options.transpose {
            Some(given) => Sure(given),
            None if mostly(&top, is_numbered_machine)
                || self.columns[1..].iter().any(|column| column.says == Role::Due)
                || mostly(&side, is_numbered_job) =>
            {
                Sure(false)
            }
            None if corner.says == Role::Station
                || mostly(&top, is_numbered_job)
                || has_due_row =>
            {
                Sure(true)
            }
            None if mostly(&top, is_timed)
                || mostly(&top, names_work) && !mostly(&side, names_work) =>
            {
                Sure(false)
            }
            None if names_stations(&corner.label) || mostly(&side, is_timed) => Sure(true),
            None if mostly(&side, is_numbered_machine) && (!names_jobs || rows_first) => {
                // Under a heading of its own, M1 may be a model.
                let is_brief = side[0].trim_end_matches(|c: char| !c.is_alphabetic()).len() == 1;
                if has_words && is_brief && !corner.label.is_empty() && !rows_first {
                    Likely(true)
                } else {
                    Sure(true)
                }
            }
            None if rows_first => Likely(true),
            None if names_jobs => Sure(false),
            None if is_lettered && top.len() >= side.len() => {
                Likely(!has_words && top.len() > side.len())
            }
            None if mostly(&side, names_work) && side.len() > 1 => Likely(false),
            None if mostly(&top, |label| meaning(label) == Role::Machine)
                && side.len() >= top.len() =>
            {
                Sure(false)
            }
            None => Untold,
        }
    }

    /// The row labels become the header, and the header the first column.
    pub fn transposed(&mut self, draft: &mut Draft) -> Result<Self, InputError> {
        let numbered_rows = self.rows.len() > 1 && counts(self.column(0));
        let has_row_labels = self.is_text(0)
            || numbered_rows
            || matches!(self.columns[0].says, Role::Station | Role::Id);
        if numbered_rows {
            draft.notes.push("the first column counts the rows, so it is not a job".to_owned());
        }
        let has_header = self.has_header();
        if has_header {
            let corner = Cell { line: self.first_line, ..self.rows[0][0].clone() };
            self.rows.insert(
                0,
                self.columns
                    .iter()
                    .map(|column| corner.beside(&column.label, column.place))
                    .collect(),
            );
        }
        let places = self.rows.iter().map(|row| row[0].line).collect();
        let mut rows = transposed(&self.rows);
        let mut labels = vec![String::new(); self.rows.len()];
        if has_row_labels && rows.len() > 1 {
            draft.uses(&rows[0]);
            labels = rows
                .remove(0)
                .iter()
                .map(|cell| cell.text.trim_end_matches(':').to_owned())
                .collect();
        }
        if has_header {
            labels[0] = "job".to_owned();
        }
        let labels = labels
            .into_iter()
            .map(|label| (LabelUnit::of(&label), label))
            .map(|(unit, label)| (label, unit));
        Self::from_parts(labels.collect(), places, rows, true)
    }
}
