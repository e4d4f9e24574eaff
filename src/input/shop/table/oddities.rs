//! Columns that pass for machines only because nothing says otherwise, and stand out from the rest.

use std::collections::HashMap;

use super::grid::counts;
use super::layout::Table;
use super::profile::{Neighbours, Profile};
use super::vocabulary::{names_a_size, names_work, series};
use crate::input::Doubt;
use crate::input::shop::Role;

struct Stations<'a> {
    table: &'a Table,
    profiles: &'a [Profile],
    machines: Vec<usize>,
    /// The words that most of their labels share before a number.
    series: Option<String>,
}

impl<'a> Stations<'a> {
    fn new(table: &'a Table, profiles: &'a [Profile], roles: &[Role]) -> Self {
        let machines = Role::Machine.among(roles);
        let mut members = HashMap::<String, usize>::new();
        machines
            .iter()
            .filter_map(|&column| series(&table.columns[column].label))
            .for_each(|(stem, _)| *members.entry(stem).or_default() += 1);
        let all = machines.len();
        let is_most = |(_, count): &(String, usize)| *count >= 2 && 2 * count > all;
        Self {
            table,
            profiles,
            series: members.into_iter().find(is_most).map(|(stem, _)| stem),
            machines,
        }
    }

    /// The share of the other machines of which `has` holds.
    fn others(&self, column: usize, has: impl Fn(usize) -> bool) -> f64 {
        let others = self.machines.iter().filter(|&&other| other != column);
        others.filter(|&&other| has(other)).count() as f64 / (self.machines.len() - 1).max(1) as f64
    }

    /// What its label or its place says against it.
    fn odd_label(&self, column: usize, roles: &[Role]) -> Option<&'static str> {
        let (table, unit) = (self.table, self.table.columns[column].unit);
        let has_durations =
            |column: usize| table.column(column).any(|cell| cell.is_value() && !cell.is_number());
        let is_timed =
            |column: usize| table.columns[column].unit.is_time() || has_durations(column);
        let numbered = self.others(column, |other| table.columns[other].says == Role::Machine);
        let is_unnumbered = series(&table.columns[column].label).is_none()
            && !names_work(&table.columns[column].label);
        // Machines stand together. Before a name or past a due date, one stands alone.
        let is_barrier = |other: usize| {
            matches!(roles[other], Role::Name | Role::Due | Role::Quantity)
                || table.columns[other].place + 1 < table.columns[other + 1].place
        };
        let is_cut_off = |rest: &[usize], next: usize| {
            rest.len() >= 2 && (column.min(next)..column.max(next)).any(is_barrier)
        };
        let is_size = names_a_size(&table.columns[column].label)
            && !is_timed(column)
            && self.machines.len() > 1;
        let reasons = [
            (is_size, "its header names a size"),
            (
                is_unnumbered
                    && (self.series.is_some()
                        || numbered >= 0.5
                            && self.machines.len() > 2
                            && numbered * (self.machines.len() - 1) as f64 > 1.5),
                "it breaks the numbered series of the machines",
            ),
            (
                !is_timed(column) && self.others(column, is_timed) > 0.5,
                "it has no unit of time, as the machines have",
            ),
            (
                unit.is_foreign
                    && self.others(column, |other| table.columns[other].unit.is_foreign) < 0.5,
                "its brackets hold no unit of time",
            ),
            (
                match &self.machines[..] {
                    [first, rest @ ..] if *first == column => {
                        rest.first().is_some_and(|&next| is_cut_off(rest, next))
                    }
                    [rest @ .., last] if *last == column => {
                        rest.last().is_some_and(|&next| is_cut_off(rest, next))
                    }
                    _ => false,
                },
                "it stands apart from the machines",
            ),
        ];
        reasons.into_iter().find(|(applies, _)| *applies).map(|(_, reason)| reason)
    }

    /// Counts of pieces are whole and often round, where times need be neither.
    fn is_count_like(&self, column: usize) -> bool {
        let (profile, rows) = (&self.profiles[column], self.table.rows.len());
        let is_round = |profile: &Profile, step: f64| profile.share(|value| value % step == 0.0);
        let among_fractions = profile.is_whole()
            && self.others(column, |other| is_round(&self.profiles[other], 1.0) < 0.5) == 1.0;
        let among_uneven = is_round(profile, 10.0) == 1.0
            && self.others(column, |other| is_round(&self.profiles[other], 5.0) < 0.7) == 1.0
            && self.others(column, |other| is_round(&self.profiles[other], 10.0) < 0.5) > 0.6;
        rows >= 5
            && self.machines.len() > 2
            && profile.mean > 0.0
            && (among_fractions || among_uneven)
    }

    /// The role to give it instead, and why, if it is in doubt.
    fn question(&self, column: usize, roles: &[Role]) -> Option<(Role, &'static str)> {
        let (table, profile, rows) = (self.table, &self.profiles[column], self.table.rows.len());
        let neighbours = Neighbours::of(column, &self.machines, self.profiles);
        let (is_first, is_last) =
            (self.machines[0] == column, self.machines.last() == Some(&column));
        let label = &table.columns[column].label;
        let has_due = roles.contains(&Role::Due);
        let (odd_label, has_label) = (self.odd_label(column, roles), !label.is_empty());
        let leads = is_first && neighbours.count > 0 && profile.is_whole();
        if leads
            && (rows >= 8 && profile.rises()
                || column == 0 && rows >= 3 && counts(table.column(column)))
        {
            return Some((Role::Id, "it only ever rises, as job numbers do"));
        }
        // A station in mid-line, or beside known due dates, must be larger still to be suspect.
        let is_vouched_for = table.columns[column].unit.is_time() && has_due
            || series(label).is_some_and(|(stem, _)| Some(stem) == self.series)
            || names_work(label) && !label.contains([' ', '_']);
        let allowance = if has_due && odd_label.is_none() {
            3.0
        } else if is_first || is_last || !has_label || odd_label.is_some() {
            1.0
        } else {
            1.6
        };
        if !is_vouched_for && neighbours.are_outweighed_by(profile.mean / allowance, rows) {
            // Release 0.1.0 read a column as a machine unless it was this far out.
            let is_far_out = neighbours.count > 1
                && (profile.mean >= 2.0 * neighbours.sum || !has_label && neighbours.count > 3)
                && (is_first || is_last || !has_label);
            let role = match () {
                () if !is_far_out && odd_label.is_none() => Role::Machine,
                () if leads
                    && profile.is_narrow()
                    && profile.is_distinct()
                    && !self.profiles[..column].iter().any(|before| before.is_text) =>
                {
                    Role::Id
                }
                () if has_due || self.is_count_like(column) => Role::Unknown,
                () => Role::Due,
            };
            return Some((role, "it outweighs all the other times"));
        }
        // An oven in mid-line has round times too, but they vary less than lots do.
        let is_count = (is_first || is_last || profile.spread() >= 5.0)
            && !is_vouched_for
            && !table.columns[column].unit.is_time()
            && self.is_count_like(column);
        let exceeds_its_job = |row: usize| {
            let amount = |column: usize| table.amount(row, column).unwrap_or(0.0);
            2.0 * amount(column) > self.machines.iter().map(|&machine| amount(machine)).sum()
        };
        let is_due_like = !has_due
            && !is_vouched_for
            && rows >= 6
            && neighbours.count >= 2
            && (0..rows).all(exceeds_its_job);
        let is_rank_like = (is_first || is_last)
            && !table.speaks_of_time(column)
            && rows >= 4
            && neighbours.count >= 2
            && profile.is_rank_like()
            && neighbours.least >= 4.0 * profile.mean;
        odd_label
            .or(is_rank_like.then_some("its numbers are small and whole, as priorities are"))
            .or(is_due_like
                .then_some("in every row it is more than all the other times, as due dates are"))
            .or(is_count
                .then_some("its numbers are rounder than the other times, as quantities are"))
            .map(|reason| (Role::Machine, reason))
    }
}

/// Raises a doubt for each of the `open` columns that stands out, and gives it its likeliest role.
pub fn question_machines(
    table: &Table,
    profiles: &[Profile],
    open: &[usize],
    roles: &mut [Role],
    doubts: &mut Vec<Doubt>,
) {
    let mut suspects: Vec<_> = open
        .iter()
        .copied()
        .filter(|&column| {
            roles[column] == Role::Machine && table.columns[column].says != Role::Machine
        })
        .collect();
    // The largest first, since it would hide the next.
    suspects.sort_by(|&a, &b| profiles[b].mean.total_cmp(&profiles[a].mean));
    let mut stations = Stations::new(table, profiles, roles);
    for column in suspects {
        let Some((role, reason)) = stations.question(column, roles) else { continue };
        let (guess, uses): (_, &[Role]) = match role {
            Role::Machine => (
                format!("is read as a machine, but {reason}"),
                &[Role::Machine, Role::Due, Role::Quantity, Role::Ignored],
            ),
            Role::Due => (
                format!("is read as due dates, since {reason}"),
                &[Role::Due, Role::Machine, Role::Quantity, Role::Ignored],
            ),
            _ => (
                format!("is left out, since {reason}"),
                &[Role::Ignored, Role::Machine, Role::Due, Role::Quantity],
            ),
        };
        let (is_alone, is_small) =
            (Role::Machine.among(roles) == [column], profiles[column].is_rank_like());
        let uses = uses.iter().copied().chain(is_small.then_some(Role::Weight));
        let uses: Vec<_> = uses.filter(|&role| role == Role::Machine || !is_alone).collect();
        doubts.push(table.doubt(column, &guess, &uses));
        roles[column] = role;
        // It says nothing more about the others, whatever it is.
        if stations.machines.len() > 2 || role != Role::Machine {
            stations.machines.retain(|&other| other != column);
        }
    }
}
