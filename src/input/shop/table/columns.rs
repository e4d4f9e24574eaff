//! Reads a table with a row for each job, once its columns have their roles.

use std::collections::HashSet;

use super::grid::counts;
use super::layout::Table;
use super::roles::Role;
use super::vocabulary::Meaning;
use crate::input::InputError;
use crate::input::cell::{Cell, Decimal};
use crate::input::shop::draft::Draft;
use crate::shop::check_size;
use crate::text::{listed, quoted};

pub fn due_date(cell: &Cell<'_>) -> Result<Decimal, InputError> {
    if cell.is_calendar_date() {
        return Err(cell.fault(format!(
            "the due date {} is a calendar date or time of day; give the working time from the start of the schedule until it is due, in the unit of the processing times, or leave the column out with --ignore-column",
            quoted(&cell.text)
        )));
    }
    cell.time("due date")
}

/// The column of due dates, if there is one that is not empty.
pub fn due_column(
    table: &Table,
    roles: &[Role],
    notes: &mut Vec<String>,
) -> Result<Option<usize>, InputError> {
    let mut due = (0..roles.len()).filter(|&column| roles[column] == Role::Due);
    let Some(column) = due.next() else { return Ok(None) };
    if let Some(other) = due.next() {
        let message = format!(
            "both {} and {} look like due dates; pick one with --due-column",
            table.title(column),
            table.title(other)
        );
        return Err(table.rows[0][other].fault(message));
    }
    let is_empty = table.column(column).all(|cell| cell.text.is_empty());
    notes.push(format!(
        "due dates: {}{}",
        table.title(column),
        if is_empty { ", which is empty" } else { "" }
    ));
    Ok((!is_empty).then_some(column))
}

pub fn note_ignored(table: &Table, roles: &[Role], notes: &mut Vec<String>) {
    for (column, role) in roles.iter().enumerate() {
        if let Role::Ignored(why) = role {
            notes.push(format!("{} is ignored {why}", table.title(column)));
        }
    }
}

pub fn read(table: &Table, roles: &[Role], draft: &mut Draft) -> Result<(), InputError> {
    let having = |role| (0..roles.len()).filter(move |&column| roles[column] == role);
    let machines: Vec<_> = having(Role::Machine).collect();
    if machines.is_empty() {
        let titles = listed((0..roles.len()).map(|column| table.title(column)));
        return Err(table.rows[0][0].fault(format!(
            "none of {titles} holds processing times; name those that do with --machine-column"
        )));
    }
    check_size(table.rows.len(), machines.len()).map_err(|error| table.rows[0][0].fault(error))?;
    let has_names = machines.iter().any(|&column| !table.labels[column].is_empty());
    let name = |&column: &usize| {
        if table.labels[column].is_empty() {
            (column + 1).to_string()
        } else {
            table.labels[column].clone()
        }
    };
    let names: Vec<_> = machines.iter().map(name).collect();
    draft.notes.push(format!("machines: {}s {}", table.noun, listed(&names)));
    draft.machine_names = has_names.then_some(names);

    let due = due_column(table, roles, &mut draft.notes)?;
    let mut due_dates = Vec::new();
    for row in &table.rows {
        draft.times.push(
            machines.iter().map(|&column| row[column].time("time")).collect::<Result<_, _>>()?,
        );
        due_dates.extend(due.map(|column| due_date(&row[column])).transpose()?);
    }
    draft.due_dates = due.map(|_| due_dates);

    let labels = || having(Role::Name).chain(having(Role::Id));
    let is_varied = |column| {
        2 * table.column(column).map(|cell| &cell.text).collect::<HashSet<_>>().len()
            > table.rows.len()
    };
    let says_name = labels().find(|&column| table.meanings[column] == Meaning::Name);
    let names = says_name.or(labels()
        .filter(|&column| !counts(table.column(column)) && is_varied(column))
        .min_by_key(|&column| (!table.is_text(column), column)));
    for column in labels() {
        draft.notes.push(match (Some(column) == names, roles[column]) {
            (true, _) => format!("job names: {}", table.title(column)),
            (false, Role::Id) if !table.is_text(column) => format!(
                "{} is an id, not a machine; if it is one, use --machine-column",
                table.title(column)
            ),
            (false, _) => format!("{} is ignored since it is text", table.title(column)),
        });
    }
    let name = |(cell, number): (&Cell<'_>, usize)| {
        if cell.text.is_empty() {
            number.to_string()
        } else {
            cell.text.trim_end_matches(':').to_owned()
        }
    };
    draft.job_names = names.map(|column| table.column(column).zip(1..).map(name).collect());
    note_ignored(table, roles, &mut draft.notes);
    Ok(())
}
