//! Whether a table's columns of numbers are one line of machines at all, and in which order.

use super::grid::counts;
use super::layout::Table;
use super::short_name;
use super::vocabulary::{names_time, names_work, series, stem};
use crate::input::Doubt;
use crate::input::cell::Cell;
use crate::input::shop::draft::Draft;
use crate::input::shop::stations::{ALIKE, could_be_station};
use crate::input::shop::{ReadOptions, Role};
use crate::text::{listed, shell_word};

impl Table {
    /// Whether anything says that a column's numbers are times.
    pub fn speaks_of_time(&self, column: usize) -> bool {
        let own = &self.columns[column];
        own.unit.is_time()
            || matches!(own.given.unwrap_or(own.says), Role::Machine | Role::Time)
            || names_work(&own.label)
            || names_time(&own.label).is_some()
            || own.label.to_lowercase().ends_with("ing")
            || series(&own.label).is_some()
            || self.column(column).any(|cell| cell.is_value() && !cell.is_number())
    }

    /// One on several machines at once, unless a flag has confirmed one of them.
    fn doubt_all(&self, machines: &[usize], guess: &str, options: &ReadOptions) -> Option<Doubt> {
        let role = if self.was_long { Role::Time } else { Role::Machine };
        let is_given =
            options.names(role) && machines.iter().any(|&it| self.columns[it].given.is_some());
        let names = listed(machines.iter().map(|&column| &self.columns[column].label));
        (!is_given).then(|| Doubt::new(names, guess, self.flags(machines[0], &[role])))
    }

    /// A sort by text puts `M10` before `M2`.
    pub fn order_machines(&self, machines: &mut [usize], options: &ReadOptions, draft: &mut Draft) {
        let label = |&column: &usize| &self.columns[column].label;
        let Some(numbered) =
            machines.iter().map(|column| series(label(column))).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        if numbered.is_sorted() || numbered.iter().any(|(stem, _)| *stem != numbered[0].0) {
            return;
        }
        let doubt = self.doubt_all(
            machines,
            "are read in this order, which is not that of their numbers",
            options,
        );
        if doubt.is_some() && machines.is_sorted_by_key(label) {
            machines.sort_by_key(|column| series(label(column)));
            draft
                .notes
                .push("the machines were sorted as text, and are read by their numbers".to_owned());
        } else if !self.was_long {
            draft.doubts.extend(doubt.map(|doubt| doubt.or("the columns in the line's order")));
        }
    }

    /// Whether each job would take one of these machines, and not all in turn.
    fn are_alternatives(&self, machines: &[usize], stem: &str) -> bool {
        let times = |row| {
            machines
                .iter()
                .filter_map(move |&column| self.amount(row, column))
                .filter(|&time| time > 0.0)
        };
        let ends = |row| {
            times(row)
                .fold((f64::MAX, 0.0f64), |(least, most), time| (least.min(time), most.max(time)))
        };
        let rows = || 0..self.rows.len();
        let (least, most) = rows()
            .map(ends)
            .fold((f64::MAX, 0.0f64), |(a, b), (least, most)| (a.min(least), b.max(most)));
        let has_skips = rows().any(|row| (1..machines.len()).contains(&times(row).count()));
        let are_alike = rows().map(ends).all(|(least, most)| most <= ALIKE * least);
        ["line", "linie", "linia", "linea", "ligne", "plant", "factory"].contains(&stem)
            || are_alike
                && self.rows.len() > 1
                && (has_skips
                    || stem != "m" && self.rows.len() > 2 && most >= ALIKE * ALIKE * least)
    }

    pub fn question_line(
        &self,
        machines: &[usize],
        roles: &[Role],
        options: &ReadOptions,
        draft: &mut Draft,
    ) {
        let stems: Vec<_> =
            machines.iter().map(|&column| (stem(&self.columns[column].label), column)).collect();
        for run in stems.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() > 1) {
            let columns: Vec<_> = run.iter().map(|(_, column)| *column).collect();
            // Operations on Furnace-1, Furnace-2 and Caster-1 are more likely choices than steps.
            let are_numbered = self.was_long
                && run.len() < stems.len()
                && machines.iter().all(|&it| could_be_station(&self.columns[it].label).is_some());
            if run[0]
                .0
                .as_ref()
                .is_some_and(|stem| are_numbered || self.are_alternatives(&columns, stem))
            {
                let guess =
                    "are read as machines that each job passes in turn, but look like alternatives";
                let is_open = !options.refuses_own_stations()
                    && !draft.stations.iter().flatten().any(|it| {
                        it.has_own_times
                            && draft
                                .machine_names
                                .as_ref()
                                .is_some_and(|names| stem(&names[it.machines.start]) == run[0].0)
                    });
                let names = Vec::from_iter(
                    columns.iter().map(|&column| short_name(&self.columns[column].label)),
                );
                let station = could_be_station(names[0]).unwrap_or("Station".to_owned());
                let together =
                    format!("--machines {}", shell_word(&format!("{station}={}", names.join("+"))));
                let doubt = self.doubt_all(&columns, guess, options).filter(|_| is_open);
                draft.doubts.extend(doubt.map(|it| {
                    Doubt::new(it.subject, guess, it.flags.into_iter().chain([together]))
                }));
            }
        }

        let having = |wanted: &[Role]| {
            (0..roles.len()).filter(|&column| wanted.contains(&roles[column])).collect::<Vec<_>>()
        };
        // A due date that is a number must be in the unit of some times.
        let has_evidence = machines.iter().any(|&column| self.speaks_of_time(column))
            || having(&[Role::Due]).iter().any(|&column| {
                self.column(column).any(|it| it.is_value() && !it.is_calendar_date())
            })
            || options.unit.is_some()
            || options.setups.is_some()
            || !self.has_header();
        let is_text =
            |column: &usize| self.is_text(*column) || self.columns[*column].says == Role::Id;
        let unnamed = having(&[Role::Name, Role::Id])
            .into_iter()
            .filter(is_text)
            .filter(|&it| self.columns[it].says != Role::Name);
        let has_more_than_names = unnamed.count() > 1 + usize::from(counts(self.column(0)));
        let is_a_list = has_more_than_names
            || !having(&[Role::Other, Role::Quantity]).is_empty()
            || (0..roles.len()).any(|column| {
                self.column(column).take(3).all(Cell::is_calendar_date)
                    && self.columns[column].says != Role::Id
            })
            || machines.iter().all(|&column| self.columns[column].unit.is_foreign);
        if is_a_list && !has_evidence {
            let guess = "are read as times, but nothing says that they are, and the rest looks like a list of something else";
            draft.doubts.extend(
                self.doubt_all(machines, guess, options)
                    .map(|doubt| doubt.or("a unit of time in the header")),
            );
        }
    }
}
