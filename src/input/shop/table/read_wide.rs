//! Reads a table with a row for each job, once its columns have their roles.

use std::collections::HashSet;

use super::grid::counts;
use super::job_data::Jobs;
use super::layout::Table;
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::{Draft, Labels};
use crate::input::shop::options::ReadOptions;
use crate::shop::{check_size, machine_name};
use crate::text::listed;

/// So many of the other columns go on into a plan.
const MOST_CARRIED: usize = 30;

pub fn read(
    table: &Table,
    roles: &[Role],
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), InputError> {
    let roles = &table.with_progress(roles, &mut draft.doubts)[..];
    let having = |role: Role| role.among(roles).into_iter();
    let mut machines = Role::Machine.among(roles);
    if machines.is_empty() {
        let titles = listed((0..roles.len()).map(|column| table.title(column)));
        let numeric = (0..roles.len())
            .filter(|&column| table.columns[column].given.is_none() && roles[column] != Role::Id);
        let flags = numeric.flat_map(|column| table.flags(column, &[Role::Machine])).take(4);
        let error =
            table.rows[0][0].fault(format!("none of {titles} is seen to hold processing times"));
        return Err(error.offering("for each that does", flags));
    }
    check_size(table.rows.len(), machines.len()).map_err(|error| table.rows[0][0].fault(error))?;
    if !table.is_template {
        table.order_machines(&mut machines, options, draft);
    }
    let has_names = machines.iter().any(|&column| !table.columns[column].label.is_empty());
    let name = |&column: &usize| {
        if table.columns[column].label.is_empty() {
            table.columns[column].place.to_string()
        } else {
            table.columns[column].label.clone()
        }
    };
    let names: Vec<_> = machines.iter().map(name).collect();
    draft.notes.push(format!(
        "machines: {}{}",
        match (table.was_long, table.is_turned) {
            (true, _) => "",
            (_, true) => "rows ",
            _ => "columns ",
        },
        listed(&names)
    ));
    let known =
        (0..names.len()).map(|it| machine_name(has_names.then_some(&names[..]), it)).collect();
    draft.machine_names = has_names.then_some(names);
    let resources = table.lay_out_stations(&machines, known, options, draft)?;
    if !table.is_template {
        table.question_line(&machines, roles, options, draft);
    }
    Jobs { table, roles, options }.read(&resources, draft)?;

    let labels = || having(Role::Name).chain(having(Role::Id));
    let is_varied = |column| {
        2 * table.column(column).map(|cell| &cell.text).collect::<HashSet<_>>().len()
            > table.rows.len()
    };
    if let [only] = machines[..]
        && !table.has_products
        && !table.was_long
        && labels().count() > 1
        && !options.names(Role::Machine)
        && labels().any(|column| !is_varied(column))
    {
        let guess =
            "is read as the only machine, but names repeat as if each row were an operation";
        draft.doubts.push(
            table.doubt(only, guess, &[Role::Machine]).or("the headers job, machine and time"),
        );
    }
    let says_name =
        table.called(&[Role::Name]).into_iter().filter(|&column| roles[column] == Role::Name);
    let says_name = says_name.min_by_key(|&column| table.columns[column].given.is_none());
    let names = says_name.or(labels()
        .filter(|&column| !counts(table.column(column)) && is_varied(column))
        .min_by_key(|&column| (!table.is_text(column), column)));
    if let Some(names) =
        names.filter(|_| !(table.is_turned || table.was_long || table.has_products))
    {
        table.question_rows(names, &machines, options, &mut draft.doubts);
    }
    for column in having(Role::Id).filter(|&column| Some(column) != names && !table.is_text(column))
    {
        let note = format!(
            "{} is an id, not a machine; if it is one, use --machine-column",
            table.title(column)
        );
        draft.leave_out(table.column(column), note);
    }
    draft.notes.extend(names.map(|column| format!("job names: {}", table.title(column))));
    for (column, &role) in roles.iter().enumerate() {
        let label = &table.columns[column].label;
        let is_told = matches!(role, Role::Quantity | Role::Product | Role::Name | Role::Id)
            || role.reason().is_some();
        let has_more = table.column(column).any(|cell| !cell.text.is_empty())
            && !(role == Role::Id && counts(table.column(column)));
        if is_told
            && has_more
            && Some(column) != names
            && !label.is_empty()
            && draft.book.columns.len() < MOST_CARRIED
        {
            draft.book.columns.push((
                label.clone(),
                table.column(column).map(|cell| cell.text.to_string()).collect(),
            ));
        }
        let unused = match role {
            _ if Some(column) == names || role == Role::Product => None,
            Role::Id if !table.is_text(column) => None,
            Role::Id | Role::Name => Some("since it is text"),
            _ if role.reason().is_none() => continue,
            _ => role.reason(),
        };
        let (title, cells) =
            (table.title(column).to_owned(), table.column(column).cloned().collect());
        draft.labels.push(Labels {
            title,
            cells,
            unused,
            is_named: role == Role::Family && (options.names(role) || table.is_template),
        });
    }
    let name = |(cell, number): (&Cell<'_>, usize)| {
        if cell.text.is_empty() {
            number.to_string()
        } else {
            cell.text.trim_end_matches(':').to_owned()
        }
    };
    if let Some(cell) = names.and_then(|column| table.column(column).find(|cell| cell.is_error())) {
        return Err(cell.fault(cell.error_message("job's name")));
    }
    draft.job_names = names.map(|column| table.column(column).zip(1..).map(name).collect());
    Ok(())
}
