//! Tells the long form by its headers, or in any language by its repeating jobs and machines.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::grid::{Row, counts};
use super::layout::Table;
use super::vocabulary::{is_numbered_machine, meaning, names_time};
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::input::shop::stations::names_count;
use crate::input::{Doubt, InputError};

/// Jobs and machines are looked for among this many columns.
const LEADING: usize = 8;

/// Which column is which.
pub struct Form {
    pub job: usize,
    pub machine: usize,
    pub time: usize,
    /// An operation's place in its job's routing.
    pub step: Option<usize>,
    pub roles: Vec<Role>,
}

/// A column's distinct values in order of appearance, and each row's place among them.
pub fn distinct(table: &Table, column: usize, in_any_case: bool) -> (Vec<&str>, Vec<usize>) {
    let (mut values, mut places, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
    for cell in table.column(column) {
        let key =
            if in_any_case { cell.text.to_lowercase().into() } else { Cow::Borrowed(&*cell.text) };
        rows.push(*places.entry(key).or_insert_with(|| {
            values.push(&*cell.text);
            values.len() - 1
        }));
    }
    (values, rows)
}

/// Whether equal values stand together.
pub fn is_grouped(places: &[usize]) -> bool {
    places.is_sorted()
}

/// Whether two columns run through all their combinations, or nearly. A row of totals may follow.
fn is_cross_product(table: &Table, [one, other]: [usize; 2]) -> bool {
    let [(firsts, first), (seconds, second)] =
        [one, other].map(|column| distinct(table, column, true));
    let is_totals = |row: &Row| row[one].text.is_empty() || row[other].text.is_empty();
    let spare = usize::from(table.rows.last().is_some_and(is_totals));
    let (rows, pairs) = (table.rows.len(), first.iter().zip(&second).collect::<HashSet<_>>().len());
    let counts = [firsts.len(), seconds.len()].map(|count| count - spare.min(count));
    let repeats = counts[0].min(counts[1]) >= 2 && rows >= 4 && 10 * pairs >= 9 * rows;
    let (is_text, is_in_order) = (table.is_text(other), is_grouped(&first) || is_grouped(&second));
    // Among more columns, two of small times could do so by chance.
    let is_evident = match table.width() {
        3 => is_text || is_in_order || rows >= 12,
        _ => {
            is_text && table.is_text(one)
                || is_in_order && (is_text || rows >= 6 && pairs == counts[0] * counts[1])
        }
    };
    repeats && 5 * pairs >= 4 * counts[0] * counts[1] && is_evident
}

/// Whether all the rows of each value of `key` agree in `column`, where they are filled.
pub fn follows(table: &Table, column: usize, key: usize) -> bool {
    let mut seen = HashMap::new();
    let mut rows = table.rows.iter().filter(|row| !row[column].text.is_empty());
    rows.all(|row| {
        *seen.entry(row[key].text.to_lowercase()).or_insert(&row[column].text) == &row[column].text
    })
}

impl Form {
    pub fn of(
        table: &Table,
        options: &ReadOptions,
        doubts: &mut Vec<Doubt>,
    ) -> Result<Option<Self>, InputError> {
        if options.transpose.is_some() || options.names(Role::Machine) {
            return Ok(None);
        }
        let width = table.width();
        let asked: Vec<_> = table.columns.iter().map(|column| column.given).collect();
        let with = |wanted: Role| {
            (0..width)
                .filter(|&column| asked[column].is_none() && table.columns[column].says == wanted)
                .collect::<Vec<_>>()
        };
        let (steps, ids) = (with(Role::Step), [with(Role::Id), with(Role::Name)].concat());
        // An index beside the job's id never repeats.
        let job = ids.iter().copied().min_by_key(|&column| distinct(table, column, false).0.len());
        let machine = with(Role::Station).into_iter().chain(steps.first().copied()).next();
        // Beside a column of stations, one of their machines tells a job's rows apart.
        let repeats = |column: usize| {
            let pairs =
                table.rows.iter().filter_map(|row| Some((&row[job?].text, &row[column].text)));
            pairs.clone().collect::<HashSet<_>>().len() < pairs.count()
        };
        let is_finer =
            |&column: &usize| Some(column) != machine && !names_count(&table.columns[column].label);
        let machine = machine
            .filter(|&it| repeats(it))
            .and_then(|_| with(Role::Station).into_iter().find(is_finer))
            .or(machine);
        let named_time = asked.iter().position(|&role| role == Some(Role::Time));
        let is_labelled = job.is_some() && machine.is_some();
        let Some([job, machine]) =
            job.zip(machine).map(<[_; 2]>::from).or_else(|| Self::pair_by_data(table, &asked))
        else {
            return match named_time {
                Some(_) => Err(InputError::new(
                    "--time-column is for a table with a row for each job and machine, and no two columns here repeat as those do; leave it out",
                )),
                None => Ok(None),
            };
        };
        let step = steps.into_iter().find(|&step| step != machine && !table.is_text(step));
        let is_free = |&column: &usize| {
            ![Some(job), Some(machine), step].contains(&Some(column)) && !table.is_text(column)
        };
        let unknown: Vec<_> = with(Role::Unknown).into_iter().filter(is_free).collect();
        // A time belongs to a job and a machine together; what follows either alone is something else.
        let is_own = |&column: &usize| {
            !follows(table, column, job)
                && !follows(table, column, machine)
                && !counts(table.column(column))
        };
        let mut labelled: Vec<_> = with(Role::Time).into_iter().filter(is_free).collect();
        let usual = |column: usize| names_time(&table.columns[column].label);
        let is_timed =
            |&column: &usize| usual(column).is_some() || table.columns[column].unit.is_time();
        labelled.extend(unknown.iter().copied().filter(is_timed).filter(is_own));
        labelled.sort_by_key(|&column| usual(column) != Some(true));
        let varying: Vec<_> = labelled.iter().chain(&unknown).copied().filter(is_own).collect();
        let only = unknown.first().filter(|_| unknown.len() == 1);
        let Some(&time) = named_time.as_ref().or(labelled.first()).or(varying.first()).or(only)
        else {
            return Ok(None);
        };
        if let Some(&other) =
            varying.iter().find(|&&other| other != time).filter(|_| named_time.is_none())
        {
            if !is_labelled {
                let guess = format!(
                    "is read as a machine, but {} and {} repeat as if each row were one operation",
                    table.title(job),
                    table.title(machine)
                );
                doubts.push(table.doubt(time, &guess, &[Role::Machine, Role::Time]));
                return Ok(None);
            }
            if labelled.len() != 1 {
                let flags =
                    [time, other].into_iter().flat_map(|column| table.flags(column, &[Role::Time]));
                doubts.push(Doubt::new(
                    table.title(time),
                    format!("is read as the times, but {} could be", table.title(other)),
                    flags,
                ));
            }
        }
        let role = |column: usize| match asked[column].or(table.columns[column].says.presumed()) {
            _ if column == time => Role::Time,
            _ if column == machine => Role::Machine,
            _ if column == job => Role::Id,
            _ if Some(column) == step => Role::Step,
            Some(Role::Due)
                if asked[column].is_none()
                    && (options.names(Role::Due)
                        || !follows(table, column, job)
                            && table.columns[column].says == Role::Finish) =>
            {
                Role::Unknown
            }
            Some(Role::Id | Role::Name | Role::Machine) | None => Role::Other,
            Some(role) => role,
        };
        for column in
            unknown.into_iter().filter(|&column| column != time && follows(table, column, job))
        {
            doubts.push(table.doubt(
                column,
                "is left out, but has one number for each job, as due dates and quantities do",
                &[Role::Ignored, Role::Due, Role::Quantity, Role::Weight],
            ));
        }
        let setups = with(Role::Setup).into_iter().filter(|&column| !table.is_text(column));
        doubts.extend(setups.map(|column| {
            table.doubt(
                column,
                "is left out, so the schedule allows no time for it",
                &[Role::Ignored],
            )
        }));
        Ok(Some(Self { job, machine, time, step, roles: (0..width).map(role).collect() }))
    }

    /// The job's column and the machine's.
    fn pair_by_data(table: &Table, asked: &[Option<Role>]) -> Option<[usize; 2]> {
        if table.width() < 3 || !table.called(&[Role::Machine]).is_empty() {
            return None;
        }
        let could_be_key = |&column: &usize| {
            asked[column].is_none()
                && 3 * distinct(table, column, true).0.len() <= 2 * table.rows.len() + 1
                && matches!(
                    table.columns[column].says.presumed(),
                    None | Some(Role::Id | Role::Name)
                )
        };
        let keys: Vec<_> = (0..(table.width() - 1).min(LEADING)).filter(could_be_key).collect();
        let mut pairs = keys.iter().flat_map(|&one| {
            keys.iter().filter(move |&&other| other > one).map(move |&other| [one, other])
        });
        let [one, other] = pairs.find(|&pair| is_cross_product(table, pair))?;
        let is_machines = table.columns[one].says == Role::Station
            || is_numbered_machine(&table.rows[0][one].text)
            || matches!(table.columns[other].says, Role::Id | Role::Name)
                && table.columns[one].says == Role::Unknown;
        Some(if is_machines { [other, one] } else { [one, other] })
    }

    /// A row that names no machine, and says that it is a total or adds up the times.
    pub fn drop_totals_rows(&self, table: &mut Table, draft: &mut Draft) {
        let (mut all, mut since_last, mut kept) = (0.0, 0.0, Vec::new());
        for (index, row) in table.rows.iter().enumerate() {
            let time = table.amount(index, self.time).unwrap_or(0.0);
            let keys = [&row[self.job], &row[self.machine]];
            let says_so = |cell: &Cell<'_>| meaning(&cell.text) == Role::Total;
            let adds_up =
                time > 0.0 && [all, since_last].iter().any(|sum: &f64| (sum - time).abs() < 1e-6);
            let is_total = keys.iter().any(|cell| cell.text.is_empty())
                && (adds_up || row.iter().any(says_so))
                || adds_up && index > 1 && keys.into_iter().any(says_so);
            if is_total {
                draft.leave_out_totals(row);
            }
            (all, since_last) = if is_total { (all, 0.0) } else { (all + time, since_last + time) };
            kept.push(!is_total);
        }
        if kept.contains(&true) {
            let mut kept = kept.into_iter();
            table.rows.retain(|_| kept.next() == Some(true));
        }
    }
}
