//! A shop in mid-work. The jobs that keep their places reduce to an initial state, so a search
//! sees an ordinary instance of the rest, which remembers the whole for its schedules.

use std::borrow::Cow;
use std::sync::Arc;

use super::limits::check_count;
use super::{Book, Held, Instance, InstanceError, MachineState, OrderError, Progress, check_order};

/// Where a job that keeps its place goes on.
#[derive(Default)]
pub(crate) struct Resumption {
    pub job: usize,
    /// The first that it has not finished.
    pub machine: usize,
    /// If it is on that machine now: since how long, and until when at least.
    pub running: Option<(u64, u64)>,
    /// For each machine.
    pub not_before: Vec<u64>,
    /// For each machine, when its setup ends, if that has begun.
    pub set_up_by: Vec<Option<u64>>,
}

impl Instance {
    /// With only these jobs, in this order.
    pub(crate) fn subset(&self, jobs: &[usize]) -> Result<Self, InstanceError> {
        fn of<T: Clone>(all: &[T], jobs: &[usize]) -> Vec<T> {
            jobs.iter().filter_map(|&job| all.get(job).cloned()).collect()
        }
        let column = |(header, cells): &(String, Vec<String>)| (header.clone(), of(cells, jobs));
        let book = Book {
            due: of(&self.book.due, jobs),
            release: of(&self.book.release, jobs),
            columns: self.book.columns.iter().map(column).collect(),
            machines: self.book.machines.clone(),
        };
        Self {
            times: jobs.iter().flat_map(|&job| self.times(job)).copied().collect(),
            due_dates: self.due_dates().map(|all| of(all, jobs)),
            job_names: Some(jobs.iter().map(|&job| self.job_name(job)).collect()),
            release_dates: self.release_dates().map(|all| of(all, jobs)),
            weights: self.weights().map(|all| of(all, jobs)),
            setups: self
                .setups()
                .map(|setups| Arc::new(setups.with_families(of(setups.families(), jobs)))),
            book: Arc::new(book),
            ..self.clone()
        }
        .bounded()
    }

    /// What is left of a job's times.
    pub(crate) fn times_mut(&mut self, job: usize) -> &mut [u64] {
        &mut self.times[job * self.machines..][..self.machines]
    }

    /// The earliest timetable of the jobs that come first.
    pub(crate) fn held(&self, jobs: &[Resumption]) -> Vec<Option<Held>> {
        let mut states =
            Vec::from_iter((0..self.machines).map(|machine| self.initial_state(machine)));
        let mut operations = Vec::new();
        for Resumption { job, machine: first, running, not_before, set_up_by } in jobs {
            let (mut ready, family) = (0, self.setups().map(|setups| setups.families()[*job]));
            operations.extend(vec![None; *first]);
            for (machine, state) in states.iter_mut().enumerate().skip(*first) {
                let time = self.times(*job)[machine];
                let held = match running.filter(|_| machine == *first) {
                    Some((begun, end)) => {
                        Held { setup: 0..0, work: 0..end.max(self.end_of(machine, 0, time)), begun }
                    }
                    None => {
                        let time_to_change = self.setup_after(machine, state.family, *job);
                        let setup = set_up_by[machine].map_or_else(
                            || self.span_of(machine, state.free_from, time_to_change),
                            |end| 0..end,
                        );
                        let work = self.span_of(
                            machine,
                            ready.max(setup.end).max(not_before[machine]),
                            time,
                        );
                        Held { setup, work, begun: 0 }
                    }
                };
                (ready, *state) = (held.work.end, MachineState::new(held.work.end, family));
                operations.push(Some(held));
            }
        }
        operations
    }

    /// The instance that is left to search.
    pub(crate) fn replanned(self, progress: Progress) -> Result<Self, InstanceError> {
        let Progress { fixed, operations, free, planned, .. } = &progress;
        let (jobs, machines) = (self.jobs(), self.machines);
        let listed = check_order(&[&fixed[..], free].concat(), jobs).map_or(0, |()| jobs);
        check_count("jobs that are fixed or free", listed, jobs)?;
        check_count("operations that are fixed", operations.len(), fixed.len() * machines)?;
        check_count(
            "jobs of the earlier plan",
            if planned.is_empty() { jobs } else { planned.len() },
            jobs,
        )?;
        let state = |machine: usize| {
            let mut done = fixed.iter().zip(operations.chunks(machines)).rev();
            let last = done.find_map(|(&job, held)| Some((job, held[machine].as_ref()?.work.end)));
            last.map_or(self.initial_state(machine), |(job, end)| {
                MachineState::new(end, self.setups().map(|it| it.families()[job]))
            })
        };
        let states = Vec::from_iter((0..machines).map(state));
        let searched = match fixed.last().filter(|_| free.is_empty()) {
            // An instance needs a job, so the last stands in, with nothing left but to end as it does.
            Some(&last) => {
                let end = vec![states[machines - 1].free_from];
                let stand_in = Self {
                    times: vec![0; machines],
                    setups: None,
                    initial_state: Vec::new(),
                    ..self.subset(&[last])?
                };
                stand_in.with_release_dates(end)?
            }
            None => self.subset(free)?.with_initial_state(states)?,
        };
        let latest = operations
            .iter()
            .flatten()
            .map(|held| held.work.end.max(held.setup.end).max(held.begun))
            .max();
        if latest > Some(1 << 53)
            || operations.iter().flatten().any(|held| held.work.end > searched.makespan_bound())
        {
            return Err(InstanceError::Overflow);
        }
        Ok(Self { replan: Some(Arc::new((self, progress))), ..searched })
    }

    /// With the jobs that keep their places, if it has been replanned.
    pub(crate) fn whole(&self) -> &Self {
        self.replan.as_ref().map_or(self, |replan| &replan.0)
    }

    pub(crate) fn progress(&self) -> Option<&Progress> {
        self.replan.as_ref().map(|replan| &replan.1)
    }

    pub(crate) fn has_earlier_plan(&self) -> bool {
        self.progress().is_some_and(|progress| !progress.planned.is_empty())
    }

    /// The search's jobs begin with those.
    pub(crate) fn jobs_planned_before(&self) -> usize {
        let Some(Progress { free, planned, .. }) = self.progress() else { return 0 };
        free.iter().filter(|&&job| planned.get(job).is_some_and(Option::is_some)).count()
    }

    /// Whether every job keeps its place.
    pub(crate) fn is_settled(&self) -> bool {
        self.progress().is_some_and(|progress| progress.free.is_empty())
    }

    /// An order of the search's jobs as one of the whole shop's.
    pub(crate) fn whole_order<'a>(&self, order: &'a [usize]) -> Cow<'a, [usize]> {
        let Some(Progress { fixed, free, .. }) = self.progress() else { return order.into() };
        fixed.iter().chain(order.iter().filter_map(|&job| free.get(job))).copied().collect()
    }

    /// The reverse.
    pub(crate) fn searched_order(&self, order: &[usize]) -> Result<Vec<usize>, OrderError> {
        check_order(order, self.whole().jobs())?;
        let Some(Progress { fixed, free, .. }) = self.progress() else { return Ok(order.to_vec()) };
        if let Some((&job, _)) = fixed.iter().zip(order).find(|(own, given)| own != given) {
            return Err(OrderError::Fixed(job));
        }
        let mut numbers = vec![0; order.len()];
        free.iter().enumerate().for_each(|(number, &job)| numbers[job] = number);
        Ok(order[fixed.len().min(order.len() - 1)..].iter().map(|&job| numbers[job]).collect())
    }
}
