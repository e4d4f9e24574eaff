//! Decides what each column is, by weighing its data with its header.

use super::grid::counts;
use super::layout::Table;
use super::oddities::question_machines;
use super::profile::{Neighbours, Profile};
use super::vocabulary::{has_unknown_word, names_work};
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::options::ReadOptions;
use crate::input::{Doubt, InputError};

pub fn roles(
    table: &Table,
    options: &ReadOptions,
    doubts: &mut Vec<Doubt>,
) -> Result<Vec<Role>, InputError> {
    check_not_pairs(table)?;
    let columns = 0..table.width();
    let profiles: Vec<_> = columns.clone().map(|column| Profile::of(table, column)).collect();
    let first_look = |column: usize| {
        let known = table.columns[column].presumed();
        known
            .or_else(|| by_content(table, &profiles, column, options, doubts))
            .unwrap_or(Role::Machine)
    };
    let mut roles: Vec<_> = columns.clone().map(first_look).collect();
    let open: Vec<_> = columns
        .filter(|&column| table.columns[column].given.is_none() && !profiles[column].is_text)
        .collect();

    for &column in open.iter().rev().filter(|_| table.rows.len() >= 2) {
        let others: Vec<_> =
            Role::Machine.among(&roles).into_iter().filter(|&other| other != column).collect();
        let is_unnamed =
            roles[column] == Role::Machine && table.columns[column].says != Role::Machine;
        if (is_unnamed || table.columns[column].says == Role::Finish)
            && profiles[column].mean > 0.0
            && table.adds_up(column, &others)
        {
            let (label, evidence) = (&table.columns[column].label, table.unlike_rows(&others));
            let is_station = evidence < 5 && (evidence < 2 || names_work(label));
            roles[column] = if is_station { Role::Machine } else { Role::Total };
            let (guess, flags) = match is_station {
                true => (
                    "is read as a machine, but it adds up the others, as totals do",
                    [Role::Machine, Role::Ignored],
                ),
                false => (
                    "is read as totals, since it adds up the others, but that could be chance",
                    [Role::Ignored, Role::Machine],
                ),
            };
            let is_weak = evidence < if label.is_empty() { 3 } else { 5 };
            doubts.extend(is_weak.then(|| table.doubt(column, guess, &flags)));
        }
    }
    let sure = Role::Machine.among(&roles);
    for &column in open.iter().filter(|&&column| profiles[column].mean > 0.0) {
        if roles[column] != Role::Machine
            && table.columns[column].says.presumed() == Some(roles[column])
        {
            let (role, doubt) = weigh_word(table, &profiles, column, roles[column], &sure);
            roles[column] = role;
            doubts.extend(doubt);
        }
    }
    for role in Role::JOB_DATA {
        let displaced = roles
            .iter_mut()
            .zip(&table.columns)
            .filter(|(own, column)| **own == role && column.given.is_none() && options.names(role));
        displaced.for_each(|(own, _)| *own = Role::Ignored);
    }
    question_machines(table, &profiles, &open, &mut roles, doubts);
    Ok(roles)
}

/// One word in a header does not outvote numbers that are just like the machines' beside it.
fn weigh_word(
    table: &Table,
    profiles: &[Profile],
    column: usize,
    role: Role,
    machines: &[usize],
) -> (Role, Option<Doubt>) {
    let (profile, neighbours) = (&profiles[column], Neighbours::of(column, machines, profiles));
    let is_alike = neighbours.resemble(profile.mean);
    let follows_one = machines.first().is_some_and(|&first| first < column);
    let is_between = follows_one && machines.last().is_some_and(|&last| column < last);
    let has_time_unit = table.columns[column].unit.is_time();
    let as_station = |why: &str| {
        table.doubt(
            column,
            &format!("is read as a machine, {why}"),
            &[Role::Machine, Role::Ignored],
        )
    };
    let left_out = |why: &str| {
        table.doubt(column, &format!("is left out, {why}"), &[Role::Ignored, Role::Machine])
    };
    match table.columns[column].says {
        Role::Due
        | Role::Quantity
        | Role::Family
        | Role::Status
        | Role::Whereabouts
        | Role::Done => (role, None),
        Role::Finish if neighbours.count == 0 => (Role::Machine, None),
        Role::Finish
            if profile.mean <= 1.6 * neighbours.most
                && (neighbours.count > 1 || profile.mean < neighbours.sum) =>
        {
            (Role::Machine, None)
        }
        Role::Finish if profile.mean >= (2.0 * neighbours.most).max(neighbours.sum) => (role, None),
        Role::Finish => (
            role,
            Some(table.doubt(
                column,
                "is read as due dates, but could be a station",
                &[Role::Due, Role::Machine],
            )),
        ),
        Role::Setup => (role, Some(left_out("so the schedule allows no time for it"))),
        Role::Name
            if follows_one && is_alike
                || has_time_unit && matches!(role, Role::Name | Role::Id) =>
        {
            (Role::Machine, None)
        }
        Role::Name
            if follows_one
                || is_alike && profiles[..column].iter().any(|before| before.is_text) =>
        {
            (role, Some(left_out("being called a name, though it holds numbers")))
        }
        Role::Total if table.adds_up(column, machines) => (role, None),
        _ if !is_alike => (role, None),
        _ if is_between && has_unknown_word(&table.columns[column].label) => (
            Role::Machine,
            Some(as_station(
                "since it stands among them and has times like theirs, though a word of its header says otherwise",
            )),
        ),
        Role::Id if !follows_one || profile.is_distinct() && !is_between => (role, None),
        Role::Release if is_between || has_unknown_word(&table.columns[column].label) => {
            let guess = "is read as release dates, though its numbers are like the machines'";
            (role, Some(table.doubt(column, guess, &[Role::Release, Role::Machine, Role::Ignored])))
        }
        _ if is_between || has_unknown_word(&table.columns[column].label) => (
            role,
            Some(left_out("as its header suggests, though its numbers are like the machines'")),
        ),
        _ => (role, None),
    }
}

fn by_content(
    table: &Table,
    profiles: &[Profile],
    column: usize,
    options: &ReadOptions,
    doubts: &mut Vec<Doubt>,
) -> Option<Role> {
    let (cells, rows) = (table.column(column), table.rows.len());
    if cells.clone().all(|cell| cell.text.is_empty()) {
        return Some(Role::Unknown);
    }
    if profiles[column].is_text {
        if column > 0 && 2 * cells.clone().filter(|cell| cell.is_calendar_date()).count() > rows {
            doubts.push(table.doubt_dates(column, options, &[Role::Due, Role::Release]));
            return Some(Role::Unknown);
        }
        // Values such as `5 mni` are times that cannot be read, and must not be skipped.
        let starts_with_digit = cells
            .clone()
            .filter(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()))
            .count();
        let is_placeholder = cells.clone().any(Cell::is_value) && column > 0;
        return (column == 0 || 2 * starts_with_digit <= rows && !is_placeholder)
            .then_some(Role::Name);
    }
    // An index stands before the times, though perhaps after a name.
    let leads = (0..column).all(|before| profiles[before].is_text || counts(table.column(before)))
        && column + 1 < table.width();
    let mut numbers = cells.clone().map(Cell::whole).collect::<Option<Vec<_>>>()?;
    numbers.sort_unstable();
    let consecutive = numbers.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    let unlabelled_corner = column == 0 && table.columns[0].label.is_empty() && table.has_header();
    // A few rows under a label of their own may count up by chance.
    let is_counter = rows >= 2 && table.columns[column].label.is_empty() && counts(cells);
    let is_index = unlabelled_corner || leads && (is_counter || rows >= 5 && consecutive);
    is_index.then_some(Role::Id)
}

/// Without its size line, a file of `machine time` pairs would pass for a table twice as wide.
fn check_not_pairs(table: &Table) -> Result<(), InputError> {
    let machines = table.width() / 2;
    let lists_machines = |row: &Vec<Cell<'static>>| {
        let mut numbers: Vec<_> = row.iter().step_by(2).cloned().collect();
        numbers.sort_by_key(Cell::whole);
        counts(numbers.iter())
    };
    if table.width().is_multiple_of(2)
        && machines >= 2
        && table.rows.len() * machines >= 8
        && !table.has_header()
        && table.rows.iter().all(lists_machines)
    {
        let remedy = format!(
            "add a first line \"{} {machines}\" with the numbers of jobs and machines",
            table.rows.len()
        );
        return Err(
            table.rows[0][0].fault(format!("these rows look like machine-time pairs; {remedy}"))
        );
    }
    Ok(())
}
