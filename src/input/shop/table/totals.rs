//! Rows and columns that add up others. The sums decide, in any language; a word only helps.

use std::collections::HashSet;

use super::grid::as_text;
use super::layout::Table;
use super::odd_rows::name_kind;
use super::vocabulary::{has_unknown_word, meaning};
use crate::input::Doubt;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;

fn is_sum(total: f64, parts: f64) -> bool {
    total > 0.0 && (total - parts).abs() <= 1e-5 * total.min(1.0) + 1e-9 * total
}

/// Running sums of the job rows, column by column.
#[derive(Clone)]
struct Sums {
    rows: usize,
    columns: Vec<f64>,
}

impl Sums {
    /// How many of a row's values are these sums, if most are.
    fn matched_by(&self, row: &[Option<f64>]) -> Option<usize> {
        let values = row
            .iter()
            .zip(&self.columns)
            .filter_map(|(value, sum)| Some((value.filter(|&value| value > 0.0)?, *sum)));
        let (matches, all) = values.fold((0, 0), |(matches, all), (value, sum)| {
            (matches + usize::from(is_sum(value, sum)), all + 1)
        });
        (self.rows >= 2 && 2 * matches > all).then_some(matches)
    }

    fn add(&mut self, row: &[Option<f64>]) {
        self.rows += 1;
        self.columns.iter_mut().zip(row).for_each(|(sum, value)| *sum += value.unwrap_or(0.0));
    }
}

impl Table {
    /// Totals at the bottom or the top, and subtotals on the way.
    pub fn drop_totals_rows(&mut self, options: &ReadOptions, draft: &mut Draft) {
        let width = self.width();
        let amounts: Vec<Vec<_>> = (0..self.rows.len())
            .map(|row| (0..width).map(|column| self.amount(row, column)).collect())
            .collect();
        let nothing = Sums { rows: 0, columns: vec![0.0; width] };
        let (mut above, mut group, mut below) = (nothing.clone(), nothing.clone(), nothing.clone());
        amounts.iter().skip(1).for_each(|row| below.add(row));
        let kind = self.usual_name_kind(0);
        let (mut kept, mut after_total) = (Vec::new(), None);
        for (index, (row, values)) in self.rows.iter().zip(&amounts).enumerate() {
            let word = row
                .iter()
                .take(3)
                .find(|cell| !cell.is_value() && meaning(&cell.text) == Role::Total);
            let (says_so, line) =
                (word.is_some_and(|cell| !has_unknown_word(&cell.text)), row[0].line);
            let is_edge = index + 1 == self.rows.len() || index == 0;
            let sums = [&above, &group].into_iter().chain((index == 0).then_some(&below));
            let found = sums.filter_map(|sums| Some((sums.matched_by(values)?, sums.rows))).max();
            // Small times may add up by chance, above all over few rows and in mid-table.
            let evidence = found.map_or(0, |(matches, rows)| matches * rows.min(4));
            let is_labelled = word.is_some() || row[0].text.is_empty() && self.is_text(0);
            let is_like_a_job = kind.is_some() && name_kind(&row[0].text) == kind;
            let is_total = says_so && self.rows.len() > 1
                || found.is_some()
                    && !is_like_a_job
                    && (is_labelled || evidence >= if is_edge { 4 } else { 9 });
            let (title, keep, drop) = (
                format!("row {line}"),
                format!("--job-row {line}"),
                format!("--ignore-row {line}"),
            );
            if options.job_row.contains(&line) && !self.is_turned || !is_total {
                let is_large = above.rows >= 2
                    && values
                        .iter()
                        .zip(&above.columns)
                        .all(|(value, sum)| value.is_none_or(|value| value >= 0.7 * sum));
                let is_suspect = found.is_some() && (is_edge && above.rows > 2 || evidence >= 9)
                    || is_large && (word.is_some() || is_edge && above.rows > 3)
                    || after_total.is_some() && self.rows.len() - index <= 2;
                if is_suspect && !options.job_row.contains(&line) && !self.is_turned {
                    draft.doubts.push(Doubt::new(
                        title,
                        format!("({}) is read as a job, but could sum up the others", as_text(row)),
                        [keep, drop],
                    ));
                }
                above.add(values);
                group.add(values);
                kept.push(true);
                continue;
            }
            draft.leave_out_totals(row);
            if !says_so && !is_labelled && evidence < 6 {
                let guess = "is read as totals, since it adds up the others, but could be a job";
                draft.doubts.push(match self.is_turned {
                    false => Doubt::new(title, guess, [drop, keep]),
                    true => Doubt::to_mend(
                        format!("column {}", row[0].column),
                        guess,
                        "a table without it, or with it elsewhere",
                    ),
                });
            }
            after_total =
                (index > 0 && above.matched_by(values).is_some() && above.rows == group.rows)
                    .then_some(index);
            group = nothing.clone();
            kept.push(false);
        }
        if kept.contains(&true) {
            let mut kept = kept.into_iter();
            self.rows.retain(|_| kept.next() == Some(true));
        }
    }

    /// How many rows are no multiple of an earlier one in these columns, up to five. A sum that
    /// holds in one row holds in its multiples too, so only these are evidence.
    pub fn unlike_rows(&self, columns: &[usize]) -> usize {
        let mut seen = HashSet::new();
        for row in 0..self.rows.len() {
            let amounts = columns.iter().map(|&column| self.amount(row, column).unwrap_or(0.0));
            let sum: f64 = amounts.clone().sum();
            seen.insert(amounts.map(|amount| (1e6 * amount / sum) as u64).collect::<Vec<_>>());
            if seen.len() == 5 {
                break;
            }
        }
        seen.len()
    }

    /// Whether a column is, in every row, the sum of two or more of `others` that stand next to it,
    /// or of them all.
    pub fn adds_up(&self, column: usize, others: &[usize]) -> bool {
        let (before, after) = others.split_at(others.partition_point(|&other| other < column));
        let amount = |row: usize, column: usize| self.amount(row, column).unwrap_or(0.0);
        let Some(first) = (0..self.rows.len()).find(|&row| amount(row, column) > 0.0) else {
            return false;
        };
        let holds = |parts: &[usize]| {
            let holds_in = |row: usize| {
                let sum: f64 = parts.iter().map(|&part| amount(row, part)).sum();
                is_sum(amount(row, column), sum) || amount(row, column) == 0.0 && sum == 0.0
            };
            parts.len() >= 2 && (0..self.rows.len()).all(holds_in)
        };
        // One row says how far the sum could reach.
        let reach = |parts: &mut dyn Iterator<Item = &usize>| {
            let mut sum = 0.0;
            parts
                .take_while(|&&part| {
                    sum += amount(first, part);
                    sum <= amount(first, column) * (1.0 + 1e-6)
                })
                .count()
        };
        let (back, on) = (reach(&mut before.iter().rev()), reach(&mut after.iter()));
        holds(others) || holds(&before[before.len() - back..]) || holds(&after[..on])
    }
}
