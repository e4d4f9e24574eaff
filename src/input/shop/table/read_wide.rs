//! Reads a table with a row for each job, once its columns have their roles.

use std::collections::HashSet;

use super::grid::counts;
use super::job_data::Jobs;
use super::layout::Table;
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::shop::check_size;
use crate::text::listed;

pub fn read(
    table: &Table,
    roles: &[Role],
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), InputError> {
    let having = |role| (0..roles.len()).filter(move |&column| roles[column] == role);
    let machines: Vec<_> = having(Role::Machine).collect();
    if machines.is_empty() {
        let titles = listed((0..roles.len()).map(|column| table.title(column)));
        let numeric = (0..roles.len()).filter(|&column| table.columns[column].given.is_none());
        let flags = numeric.flat_map(|column| table.flags(column, &[Role::Machine])).take(4);
        let error =
            table.rows[0][0].fault(format!("none of {titles} is seen to hold processing times"));
        return Err(error.offering("for each that does", flags));
    }
    check_size(table.rows.len(), machines.len()).map_err(|error| table.rows[0][0].fault(error))?;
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
        "machines: {}s {}",
        if table.is_turned { "row" } else { "column" },
        listed(&names)
    ));
    draft.machine_names = has_names.then_some(names);

    let jobs =
        Jobs { table, roles, rows: (0..table.rows.len()).map(|row| vec![row]).collect(), options };
    jobs.read(&machines, draft, |values| {
        let times = |row| machines.iter().map(|&column| values.time(row, column)).collect();
        (0..table.rows.len()).map(times).collect()
    })?;

    let labels = || having(Role::Name).chain(having(Role::Id));
    let is_varied = |column| {
        2 * table.column(column).map(|cell| &cell.text).collect::<HashSet<_>>().len()
            > table.rows.len()
    };
    if let [only] = machines[..]
        && labels().count() > 1
        && !options.names(Role::Machine)
        && labels().any(|column| !is_varied(column))
    {
        let guess =
            "is read as the only machine, but names repeat as if each row were an operation";
        draft.doubts.push(table.doubt(only, guess, &[Role::Machine, Role::Time]));
    }
    let says_name = labels().find(|&column| table.columns[column].says == Role::Name);
    let names = says_name.or(labels()
        .filter(|&column| !counts(table.column(column)) && is_varied(column))
        .min_by_key(|&column| (!table.is_text(column), column)));
    for column in labels() {
        let title = table.title(column);
        if Some(column) == names {
            draft.notes.push(format!("job names: {title}"));
        } else if roles[column] == Role::Id && !table.is_text(column) {
            let note =
                format!("{title} is an id, not a machine; if it is one, use --machine-column");
            draft.notes.push(note);
        } else {
            jobs.note_unused(column, "since it is text", draft);
        }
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
    jobs.note_ignored(draft);
    Ok(())
}
