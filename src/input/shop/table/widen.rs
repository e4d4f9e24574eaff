//! Turns the long form, with a row for each operation, into a table with a row for each job.

use std::collections::BTreeSet;

use super::column::Column;
use super::layout::Table;
use super::long_form::{Form, distinct, follows, is_grouped};
use super::long_stations::firsts;
use super::vocabulary::meaning;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::shop::draft::Draft;
use crate::input::shop::news::Status;
use crate::input::shop::stations::{Members, Source, Term, could_be_station};
use crate::input::shop::{ReadOptions, Role};
use crate::input::{Doubt, InputError};
use crate::shop::check_size;
use crate::text::{counted, quoted};

impl Form {
    pub fn widened(
        &self,
        table: &Table,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<Table, InputError> {
        let table = &*self.with_stations(table, options, draft)?;
        let keys = || table.column(self.job).chain(table.column(self.machine));
        if let Some(cell) = keys().find(|cell| cell.text.is_empty() || cell.is_error()) {
            return Err(cell.fault(match cell.is_error() {
                true => cell.error_message("job or machine"),
                false => "the job or machine is empty; name both in every row".to_owned(),
            }));
        }
        let ((jobs, job_of), (machines, machine_of)) =
            (distinct(table, self.job, false), distinct(table, self.machine, true));
        check_size(jobs.len(), machines.len()).map_err(|error| table.rows[0][0].fault(error))?;
        let mut routes = vec![Vec::new(); jobs.len()];
        (0..table.rows.len()).for_each(|row| routes[job_of[row]].push(row));
        self.sort_routes(table, &mut routes, is_grouped(&job_of));
        let mut operations = vec![vec![None; machines.len()]; jobs.len()];
        for &row in routes.iter().flatten() {
            if operations[job_of[row]][machine_of[row]].replace(row).is_some() {
                return Err(table.rows[row][self.machine].fault(format!(
                    "{} is on {} a second time; give it one row for each machine",
                    quoted(jobs[job_of[row]]),
                    quoted(machines[machine_of[row]])
                )));
            }
        }
        // A station's machines stand together, and a job may list them in any order.
        let firsts = firsts(&machines, options, draft);
        let station_of = Vec::from_iter(machine_of.iter().map(|&machine| firsts[machine]));
        let members =
            |first: usize| Vec::from_iter((0..machines.len()).filter(|&it| firsts[it] == first));
        let by_station = self
            .line(table, &routes, &station_of, machines.len())
            .map(|line| Vec::from_iter(line.into_iter().flat_map(members)));
        let has_gaps = || {
            (0..machines.len()).any(|it| {
                operations.iter().any(|job| job[it].is_some() != job[firsts[it]].is_some())
            })
        };
        let line = match (self.line(table, &routes, &machine_of, machines.len()), by_station) {
            (Ok(_), Ok(line))
                if has_gaps() && !options.refuses_own_stations() && !options.empty_is_zero =>
            {
                line
            }
            (Err(_), Ok(line)) if !options.refuses_own_stations() => {
                let stations = (0..machines.len()).map(members).filter(|all| all.len() > 1);
                draft.station_terms.extend(stations.filter_map(|all| {
                    let station = Cell::owned(&could_be_station(machines[all[0]])?, 0, 0);
                    let members =
                        Members::Names(all.iter().map(|&it| machines[it].to_owned()).collect());
                    Some(Term { station, members, source: Source::Guess })
                }));
                line
            }
            (line, _) => line?,
        };

        let [job, machine, time] =
            [self.job, self.machine, self.time].map(|column| table.title(column));
        draft.notes.push(format!(
            "each row is an operation: jobs in {job}, machines in {machine}, times in {time}"
        ));
        let skipped = jobs.len() * machines.len() - table.rows.len();
        let first = operations.iter().flatten().position(Option::is_none);
        draft.notes.extend(first.map(|first| {
            let (job, machine) = (jobs[first / machines.len()], machines[first % machines.len()]);
            let count = counted(skipped, "operation");
            format!(
                "with no row, and so skipped: {count}, such as {} on {}",
                quoted(job),
                quoted(machine)
            )
        }));
        // A name that is spelt in two ways leaves such gaps.
        let has = |job: &[Option<usize>], machine: usize| job[machine].is_some();
        let are_apart = |pair: &&[usize]| {
            firsts.iter().filter(|&&it| it == firsts[pair[0]] || it == firsts[pair[1]]).count() == 2
                && firsts[pair[0]] != firsts[pair[1]]
                && !operations.iter().any(|job| has(job, pair[0]) && has(job, pair[1]))
        };
        let apart = line.windows(2).find(are_apart).map(|pair| {
            (
                format!("{} and {}", quoted(machines[pair[0]]), quoted(machines[pair[1]])),
                "are read as two machines, but no job has both",
            )
        });
        let lone = routes
            .iter()
            .position(|route| route.len() == 1 && firsts.iter().collect::<BTreeSet<_>>().len() > 2);
        let lone = lone
            .map(|job| (quoted(jobs[job]), "is read as a job that skips every machine but one"));
        let gap = apart.or(lone).filter(|_| !options.empty_is_zero);
        draft.doubts.extend(gap.map(|(subject, guess)| {
            Doubt::new(subject, guess, ["--empty zero"]).or("one spelling for each name")
        }));
        draft.uses(keys());

        let like =
            |column: usize, role| Column { given: Some(role), ..table.columns[column].clone() };
        let mut columns = vec![like(self.job, Role::Name)];
        let station = |&machine: &usize| Column {
            label: machines[machine].to_owned(),
            ..like(self.time, Role::Machine)
        };
        columns.extend(line.iter().map(station));
        let row = |(route, operations): (&Vec<usize>, &Vec<Option<usize>>)| {
            let time = |&machine: &usize| {
                operations[machine]
                    .map_or(Cell::loose("-"), |row| table.rows[row][self.time].clone())
            };
            [table.rows[route[0]][self.job].clone()]
                .into_iter()
                .chain(line.iter().map(time))
                .collect()
        };
        let mut rows: Vec<Vec<_>> = routes.iter().zip(&operations).map(row).collect();
        for (column, &role) in self.roles.iter().enumerate() {
            if [self.job, self.machine, self.time].contains(&column) {
                continue;
            }
            let varies = Role::PROGRESS.contains(&role) && !follows(table, column, self.job);
            if varies && role == Role::Status {
                columns.push(like(column, role));
                draft.uses(table.column(column));
                for (row, route) in rows.iter_mut().zip(&routes) {
                    row.push(self.status_of(table, route, column));
                }
            } else if varies {
                let guess = "is left out, since it is not the same in all of a job's rows";
                draft
                    .doubts
                    .push(table.doubt(column, guess, &[Role::Ignored]).or("a status for each row"));
                draft.leave_out(table.column(column), format!("{} {guess}", table.title(column)));
            } else if Role::JOB_DATA.contains(&role)
                || role != Role::Step && follows(table, column, self.job)
            {
                columns.push(like(column, role));
                for (row, route) in rows.iter_mut().zip(&routes) {
                    row.push(agreed(table, route, column, draft)?);
                }
            } else {
                let why = match role {
                    Role::Step => "but for the order of the machines",
                    Role::Ignored => "as asked",
                    _ if !draft.station_terms.is_empty()
                        && follows(table, column, self.machine) =>
                    {
                        "but for what it says of the stations"
                    }
                    _ => "since it is not the same in all of a job's rows",
                };
                draft.leave_out(
                    table.column(column),
                    format!("{} is ignored {why}", table.title(column)),
                );
            }
        }
        Ok(Table {
            columns,
            rows,
            first_line: table.first_line,
            is_turned: false,
            was_long: true,
            has_products: false,
            is_template: false,
            aside: table.aside.clone(),
        })
    }

    /// A job's, where each operation has its own: that of the first that is not done, and its machine.
    fn status_of(&self, table: &Table, route: &[usize], column: usize) -> Cell<'static> {
        let cell = |row: usize| &table.rows[row][column];
        let is_left = |&row: &usize| Status::of(&cell(row).text) != Some(Status::Done);
        match route.iter().position(is_left) {
            None | Some(0) => cell(route[0]).clone(),
            Some(next) => {
                let (own, machine) = (cell(route[next]), &table.rows[route[next]][self.machine]);
                own.beside(&format!("{} at {}", own.text, machine.text), own.column)
            }
        }
    }

    /// Rows that are listed job by job are in order already. Otherwise numbered machines go by
    /// their numbers.
    fn sort_routes(&self, table: &Table, routes: &mut [Vec<usize>], by_job: bool) {
        let number = |cell: &Cell<'_>| {
            cell.text.trim_start_matches(|c: char| !c.is_ascii_digit()).parse::<u64>().ok()
        };
        let is_numbered = |cell: &Cell<'_>| {
            number(cell).is_some() && (cell.is_number() || meaning(&cell.text) == Role::Machine)
        };
        let are_numbered =
            !by_job && routes[0].iter().all(|&row| is_numbered(&table.rows[row][self.machine]));
        if let Some(column) = self.step.or(are_numbered.then_some(self.machine)) {
            routes
                .iter_mut()
                .for_each(|route| route.sort_by_key(|&row| number(&table.rows[row][column])));
        }
    }

    /// The one order of the machines that all the routes keep to.
    fn line(
        &self,
        table: &Table,
        routes: &[Vec<usize>],
        machine_of: &[usize],
        machines: usize,
    ) -> Result<Vec<usize>, InputError> {
        let steps = || {
            routes
                .iter()
                .flat_map(|route| route.windows(2))
                .filter(|step| machine_of[step[0]] != machine_of[step[1]])
        };
        let mut before = vec![BTreeSet::new(); machines];
        steps().for_each(|step| _ = before[machine_of[step[1]]].insert(machine_of[step[0]]));
        let (mut line, mut left) = (Vec::new(), Vec::from_iter(0..machines));
        while let Some(next) = left.iter().position(|&machine| before[machine].is_empty()) {
            let machine = left.remove(next);
            before.iter_mut().for_each(|others| _ = others.remove(&machine));
            line.push(machine);
        }
        // Machines are numbered as they first appear, so a circle has a step back.
        let goes_back = |step: &&[usize]| {
            machine_of[step[1]] < machine_of[step[0]] && !before[machine_of[step[0]]].is_empty()
        };
        let Some(step) = steps().find(goes_back).filter(|_| !left.is_empty()) else {
            return Ok(line);
        };
        let [first, second] = [0, 1].map(|side| &table.rows[step[side]][self.machine]);
        Err(first.fault(format!(
            "{} comes before {} here, and other jobs have another order, as in a job shop; in a flow shop all take the machines in one order, so list them in that",
            quoted(&first.text),
            quoted(&second.text)
        )))
    }
}

/// A job's rows must agree, though all but one may be empty.
fn agreed(
    table: &Table,
    route: &[usize],
    column: usize,
    draft: &mut Draft,
) -> Result<Cell<'static>, InputError> {
    let mut given =
        route.iter().map(|&row| &table.rows[row][column]).filter(|cell| !cell.text.is_empty());
    let first = given.next().unwrap_or(&table.rows[route[0]][column]);
    let value = |cell: &Cell<'_>| Decimal::parse(&cell.text).map_err(|_| cell.text.to_lowercase());
    draft.uses(given.clone());
    match given.find(|cell| value(cell) != value(first)) {
        None => Ok(first.clone()),
        Some(cell) => Err(cell.fault(format!(
            "{} differs from this job's earlier {} in {}; give a job one",
            quoted(&cell.text),
            quoted(&first.text),
            table.title(column)
        ))),
    }
}
