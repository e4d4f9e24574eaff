//! The long form: a row for each operation, with its job, machine and time.

use std::collections::{HashMap, HashSet};

use super::columns::{due_column, due_date, note_ignored};
use super::layout::Table;
use super::roles::{self, Role};
use super::vocabulary::{Meaning, meaning};
use crate::input::InputError;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::shop::check_size;
use crate::text::{listed, quoted};

/// Which column is which.
pub struct Form {
    job: usize,
    machine: usize,
    time: usize,
    /// An operation's place in its job's routing.
    step: Option<usize>,
    /// The roles of the remaining columns.
    roles: Vec<Role>,
}

/// A column's distinct values in order of appearance, and each row's place among them.
fn distinct(table: &Table, column: usize) -> (Vec<&str>, Vec<usize>) {
    let (mut values, mut places, mut rows) = (Vec::new(), HashMap::new(), Vec::new());
    for cell in table.column(column) {
        rows.push(*places.entry(&cell.text).or_insert_with(|| {
            values.push(&*cell.text);
            values.len() - 1
        }));
    }
    (values, rows)
}

/// Whether equal values stand together.
fn is_grouped(places: &[usize]) -> bool {
    places.is_sorted()
}

/// Whether the first two of three columns run through all their combinations, or nearly.
fn is_cross_product(table: &Table) -> bool {
    let [(firsts, first), (seconds, second)] = [0, 1].map(|column| distinct(table, column));
    let (rows, pairs) = (table.rows.len(), first.iter().zip(&second).collect::<HashSet<_>>().len());
    let repeats = firsts.len().min(seconds.len()) >= 2 && rows >= 4 && 10 * pairs >= 9 * rows;
    let nearly_all = 5 * pairs >= 4 * firsts.len() * seconds.len();
    repeats
        && nearly_all
        && (table.is_text(1) || is_grouped(&first) || is_grouped(&second) || rows >= 12)
}

impl Form {
    pub fn of(table: &Table, options: &ReadOptions) -> Result<Option<Self>, InputError> {
        if options.transpose.is_some() || !options.machine_column.is_empty() {
            return Ok(None);
        }
        let (width, named) = (table.labels.len(), roles::named(table, options)?);
        let with = |wanted: Meaning| {
            (0..width)
                .filter(|&column| named[column].is_none() && table.meanings[column] == wanted)
                .collect::<Vec<_>>()
        };
        let (steps, ids) = (with(Meaning::Step), [with(Meaning::Id), with(Meaning::Name)].concat());
        // An index beside the job's id never repeats.
        let job = ids.iter().copied().min_by_key(|&column| distinct(table, column).0.len());
        let machine = with(Meaning::Machine).into_iter().chain(steps.first().copied()).next();
        let unknown = with(Meaning::Unknown);
        let time = with(Meaning::Time)
            .into_iter()
            .chain(unknown.last().copied().filter(|_| unknown.len() == 1))
            .next();
        let (job, machine, time) = match (job, machine, time) {
            (Some(job), Some(machine), Some(time)) => (job, machine, time),
            _ if width == 3
                && named == [None; 3]
                && !table.meanings.contains(&Meaning::NumberedMachine)
                && is_cross_product(table) =>
            {
                let machines_first = table.meanings[0] == Meaning::Machine
                    || meaning(&table.rows[0][0].text) == Meaning::NumberedMachine;
                if machines_first { (1, 0, 2) } else { (0, 1, 2) }
            }
            _ => return Ok(None),
        };
        let step = steps.into_iter().find(|&step| step != machine && !table.is_text(step));
        let role = |column: usize| match named[column].or(roles::by_label(table.meanings[column])) {
            _ if [Some(job), Some(machine), Some(time), step].contains(&Some(column)) => Role::Id,
            Some(Role::Due) if named[column].is_some() || options.due_column.is_none() => Role::Due,
            Some(ignored @ Role::Ignored(_)) => ignored,
            _ => Role::Ignored("since the long form has no use for it"),
        };
        Ok(Some(Self { job, machine, time, step, roles: (0..width).map(role).collect() }))
    }

    pub fn read(&self, table: &Table, mut draft: Draft) -> Result<Draft, InputError> {
        if let Some(cell) = table
            .column(self.job)
            .chain(table.column(self.machine))
            .find(|cell| cell.text.is_empty())
        {
            return Err(cell.fault("the job or machine is empty; name both in every row"));
        }
        let ((jobs, job_of), (machines, machine_of)) =
            (distinct(table, self.job), distinct(table, self.machine));
        check_size(jobs.len(), machines.len()).map_err(|error| table.rows[0][0].fault(error))?;
        let mut routes = vec![Vec::new(); jobs.len()];
        (0..table.rows.len()).for_each(|row| routes[job_of[row]].push(row));
        if let Some(step) = self.step {
            routes
                .iter_mut()
                .for_each(|route| route.sort_by_key(|&row| table.rows[row][step].whole()));
        }
        for (job, route) in jobs.iter().zip(&routes) {
            let mut visited = vec![false; machines.len()];
            if let Some(&row) =
                route.iter().find(|&&row| std::mem::replace(&mut visited[machine_of[row]], true))
            {
                return Err(table.rows[row][self.machine].fault(format!(
                    "job {} is on {} a second time; give each job one row for each machine",
                    quoted(job),
                    quoted(machines[machine_of[row]])
                )));
            }
            if let Some(missed) = visited.iter().position(|visited| !visited) {
                return Err(table.rows[route[0]][self.job].fault(format!(
                    "job {} has no row for {}; add one, with time 0 if it skips that machine",
                    quoted(job),
                    quoted(machines[missed])
                )));
            }
        }
        self.align_routes(table, &mut routes, &machine_of, is_grouped(&job_of))?;

        let names: Vec<_> =
            routes[0].iter().map(|&row| machines[machine_of[row]].to_owned()).collect();
        let [job, machine, time] =
            [self.job, self.machine, self.time].map(|column| table.title(column));
        draft.notes.push(format!(
            "each row is an operation: jobs in {job}, machines in {machine}, times in {time}"
        ));
        draft.notes.push(format!("machines, in order: {}", listed(&names)));
        let (due, mut due_dates) = (due_column(table, &self.roles, &mut draft.notes)?, Vec::new());
        for route in &routes {
            draft.times.push(
                route
                    .iter()
                    .map(|&row| table.rows[row][self.time].time("time"))
                    .collect::<Result<_, _>>()?,
            );
            let Some(column) = due else { continue };
            let given = || {
                route
                    .iter()
                    .map(|&row| &table.rows[row][column])
                    .filter(|cell| !cell.text.is_empty())
            };
            let date = due_date(given().next().unwrap_or(&table.rows[route[0]][column]))?;
            if let Some(cell) = given().find(|cell| due_date(cell) != Ok(date)) {
                return Err(cell.fault(format!(
                    "the due date {} differs from this job's earlier one; give a job one due date",
                    quoted(&cell.text)
                )));
            }
            due_dates.push(date);
        }
        note_ignored(table, &self.roles, &mut draft.notes);
        let job_names = Some(jobs.into_iter().map(str::to_owned).collect());
        Ok(Draft {
            job_names,
            machine_names: Some(names),
            due_dates: due.map(|_| due_dates),
            ..draft
        })
    }

    /// Rows that are listed job by job, or numbered as steps, give routings, which must all agree.
    /// Otherwise numbered machines go by their numbers.
    fn align_routes(
        &self,
        table: &Table,
        routes: &mut [Vec<usize>],
        machine_of: &[usize],
        by_job: bool,
    ) -> Result<(), InputError> {
        let label = |row: usize| &table.rows[row][self.machine];
        let number = |row: usize| {
            label(row).text.trim_start_matches(|c: char| !c.is_ascii_digit()).parse::<u64>().ok()
        };
        let is_numbered = |&row: &usize| {
            number(row).is_some()
                && (label(row).is_number() || meaning(&label(row).text) == Meaning::NumberedMachine)
        };
        if self.step.is_none() && !by_job && routes[0].iter().all(is_numbered) {
            routes.iter_mut().for_each(|route| route.sort_by_key(|&row| number(row)));
        }
        let mut operations = routes.iter().flat_map(|route| route.iter().zip(&routes[0]));
        match operations.find(|&(&row, &first)| machine_of[row] != machine_of[first]) {
            Some((&row, &first)) => Err(label(row).fault(format!(
                "{} comes where the first job has {}; this looks like a job-shop routing, but in a flow shop every job takes the machines in one order, so list them in that order",
                quoted(&label(row).text), quoted(&label(first).text)
            ))),
            None => Ok(()),
        }
    }
}
