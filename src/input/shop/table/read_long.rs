//! Reads the long form: a row for each operation, with its job, machine and time.

use super::job_data::Jobs;
use super::layout::Table;
use super::long_form::{Form, distinct, is_grouped};
use super::vocabulary::meaning;
use crate::input::InputError;
use crate::input::shop::Role;
use crate::input::shop::draft::Draft;
use crate::input::shop::options::ReadOptions;
use crate::shop::check_size;
use crate::text::{listed, quoted};

impl Form {
    pub fn read(
        &self,
        table: &Table,
        options: &ReadOptions,
        mut draft: Draft,
    ) -> Result<Draft, InputError> {
        if let Some(cell) = table
            .column(self.job)
            .chain(table.column(self.machine))
            .find(|cell| cell.text.is_empty() || cell.is_error())
        {
            let message = if cell.is_error() {
                cell.error_message("job or machine")
            } else {
                "the job or machine is empty; name both in every row".to_owned()
            };
            return Err(cell.fault(message));
        }
        let ((jobs, job_of), (machines, machine_of)) =
            (distinct(table, self.job, false), distinct(table, self.machine, true));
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
        let job_names = Some(jobs.into_iter().map(str::to_owned).collect());
        let jobs = Jobs { table, roles: &self.roles, rows: routes, options };
        jobs.read(&vec![self.time; names.len()], &mut draft, |values| {
            let times =
                |route: &Vec<usize>| route.iter().map(|&row| values.time(row, self.time)).collect();
            jobs.rows.iter().map(times).collect()
        })?;
        jobs.note_ignored(&mut draft);
        Ok(Draft { job_names, machine_names: Some(names), ..draft })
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
                && (label(row).is_number() || meaning(&label(row).text) == Role::Machine)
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
