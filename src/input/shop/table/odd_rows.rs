//! Rows that pass for jobs only because nothing says otherwise, and stand out from the rest.

use std::collections::HashMap;

use super::grid::{as_text, counts};
use super::layout::Table;
use super::vocabulary::{has_unknown_word, meaning};
use crate::input::Doubt;
use crate::input::shop::{ReadOptions, Role};

/// At most so many rows at an edge are taken for remarks on the machines.
const MOST_ODD: usize = 3;

/// What the names of a series share: `wo-#` for `WO-17`, and `a` for a letter. A word has none.
pub fn name_kind(name: &str) -> Option<String> {
    match name.find(|c: char| c.is_ascii_digit()) {
        Some(digit) => Some(name[..digit].to_lowercase() + "#"),
        None => (name.len() == 1).then(|| "a".to_owned()),
    }
}

impl Table {
    /// That of nearly all the names in a column, if it holds names.
    pub fn usual_name_kind(&self, column: usize) -> Option<String> {
        let mut kinds = HashMap::<_, usize>::new();
        self.column(column)
            .filter_map(|cell| name_kind(&cell.text))
            .for_each(|kind| *kinds.entry(kind).or_default() += 1);
        let has_names = self.is_text(column)
            || matches!(self.columns[column].says, Role::Id | Role::Name)
            || counts(self.column(column));
        let is_usual = |count: usize| {
            has_names && 2 * count > self.rows.len() && count + MOST_ODD >= self.rows.len()
        };
        kinds.into_iter().find(|&(_, count)| is_usual(count)).map(|(kind, _)| kind)
    }

    /// Whether a row's times are all under the others' and like counts, or all far over them.
    fn is_out_of_scale(&self, row: usize, machines: &[usize]) -> bool {
        let times = |row: usize| {
            machines.iter().map(move |&column| self.amount(row, column).unwrap_or(0.0))
        };
        let others = || (0..self.rows.len()).filter(move |&other| other != row);
        let holds = |test: fn(f64, f64) -> bool| {
            others().all(|other| times(row).zip(times(other)).all(|(own, it)| test(own, it)))
        };
        let (own, mean) = (
            times(row).sum::<f64>(),
            others().flat_map(times).sum::<f64>() / others().count() as f64,
        );
        machines.len() > 1
            && (own > 0.0
                && 4.0 * own <= mean
                && holds(|own, other| {
                    own.fract() == 0.0 && own <= 10.0 && (own < other || other == 0.0)
                })
                || own >= 5.0 * mean && holds(|own, other| own > 2.0 * other))
    }

    /// `names` is the column of the jobs' names. Two signs make a doubt, and a place at an edge is one.
    pub fn question_rows(
        &self,
        names: usize,
        machines: &[usize],
        options: &ReadOptions,
        doubts: &mut Vec<Doubt>,
    ) {
        let (count, usual) = (self.rows.len(), self.usual_name_kind(names));
        let mut is_edge = true;
        for (index, row) in self.rows.iter().enumerate().rev().filter(|_| count > 2) {
            let (name, line) = (&row[names].text, row[0].line);
            let is_in_series = usual.is_some() && name_kind(name) == usual;
            let is_at_edge = is_edge && index + MOST_ODD >= count || index == 0;
            let says_so = || {
                let data = [
                    Role::Setup,
                    Role::Other,
                    Role::Quantity,
                    Role::Weight,
                    Role::Release,
                    Role::Station,
                ];
                name.len() > 1 && data.contains(&meaning(name)) && !has_unknown_word(name)
            };
            let is_unlike = usual.is_some() && name_kind(name).is_none() && count > 3;
            let is_apart = index > 1
                && line > self.rows[index - 1][0].line + 1
                && self.rows[index - 1][0].line == self.rows[0][0].line + index - 1;
            let reason = match () {
                () if is_in_series => None,
                () if says_so() => Some("its name says something else"),
                () if (is_at_edge || is_unlike)
                    && count > 3
                    && self.is_out_of_scale(index, machines) =>
                {
                    Some("its numbers are unlike the other jobs'")
                }
                () if is_at_edge && is_unlike => Some("its name is unlike the other jobs'"),
                () => (is_at_edge && is_apart).then_some("it stands apart from the other jobs"),
            };
            is_edge &= reason.is_some();
            let subject = format!("row {line}");
            let is_open = || {
                !options.job_row.contains(&line)
                    && !doubts.iter().any(|doubt| doubt.subject == subject)
            };
            if let Some(reason) = reason.filter(|_| is_open()) {
                let flags = ["--job-row", "--ignore-row"].map(|flag| format!("{flag} {line}"));
                doubts.push(Doubt::new(
                    subject,
                    format!("({}) is read as a job, but {reason}", as_text(row)),
                    flags,
                ));
            }
        }
    }
}
