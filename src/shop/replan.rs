//! A shop in mid-work. The jobs that keep their places reduce to an initial state, so a search
//! sees an ordinary instance of the rest, which remembers the whole for its schedules.

use std::borrow::Cow;
use std::sync::Arc;

use super::dispatch::Stand;
use super::limits::check_count;
use super::queueing::{BARRED, Reservation};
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
    /// For each machine whose setup has begun, the same of that.
    pub set_up_by: Vec<Option<(u64, u64)>>,
    /// For each machine, the resource that it is on or was planned for, if that is known.
    pub resources: Vec<Option<usize>>,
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
            stations: self.stations.as_ref().map(|stations| Arc::new(stations.for_jobs(jobs))),
            book: Arc::new(book),
            ..self.clone()
        }
        .bounded()
    }

    /// Says what is left of a job's time at a station.
    pub(crate) fn cut(&mut self, job: usize, machine: usize, left: u64) {
        let (resources, first) = (self.resources_of(machine), job * self.resources());
        self.times[job * self.machines + machine] = left;
        if let Some(stations) = self.stations.as_mut().filter(|it| !it.times.is_empty()) {
            let own = &mut Arc::make_mut(stations).times[first..][resources];
            own.iter_mut().filter(|time| **time != BARRED).for_each(|time| *time = left);
        }
    }

    /// The earliest timetable of the jobs that come first, by job and machine.
    pub(crate) fn held(&self, jobs: &[Resumption]) -> Vec<Option<Held>> {
        let mut stands = Vec::from_iter(self.first_stands());
        let mut is_taken = vec![false; stands.len()];
        let (mut operations, mut ready) =
            (vec![None; jobs.len() * self.machines], vec![0; jobs.len()]);
        for machine in 0..self.machines {
            let running =
                |index: usize| jobs[index].running.filter(|_| jobs[index].machine == machine);
            let mut queue =
                Vec::from_iter((0..jobs.len()).filter(|&index| jobs[index].machine <= machine));
            if self.has_queues() {
                queue.sort_by_key(|&index| {
                    match (running(index), jobs[index].not_before[machine]) {
                        (Some(_), _) => (jobs[index].resources[machine].is_none().into(), 0),
                        (None, 0) => (2, ready[index]),
                        (None, planned) => (2u8, planned),
                    }
                });
            }
            for index in queue {
                let Resumption { job, not_before, set_up_by, resources, .. } = &jobs[index];
                let (job, ready) = (*job, &mut ready[index]);
                let usable = |resource: &usize| self.time_on(job, *resource).is_some();
                let idle = || {
                    self.resources_of(machine)
                        .filter(usable)
                        .find(|&it| !is_taken[it] && running(index).is_some())
                };
                let soonest = || Some(self.best_turn(machine, &stands, job, *ready)?.resource);
                let resource = resources[machine].filter(usable).or_else(idle).or_else(soonest);
                let resource =
                    resource.filter(|_| running(index).is_some() || !self.passes(job, machine));
                let held = &mut operations[index * self.machines + machine];
                let Some(own) = resource else {
                    *ready = not_before[machine].max(*ready);
                    *held = Some(Held {
                        resource,
                        setup: 0..0,
                        work: *ready..*ready,
                        begun: 0,
                        setup_begun: 0,
                        is_under_way: false,
                    });
                    continue;
                };
                let (time, state) = (self.time_on(job, own).unwrap_or(0), stands[own].state);
                let is_first = !std::mem::replace(&mut is_taken[own], true);
                let (running, set_up_by) =
                    (running(index).filter(|_| is_first), set_up_by[machine].filter(|_| is_first));
                let (setup, work, begun) = match running {
                    Some((begun, end)) => (0..0, 0..end.max(self.end_of(own, 0, time)), begun),
                    None => {
                        let change = || {
                            self.span_of(
                                own,
                                state.free_from,
                                self.setup_after(own, state.family, job),
                            )
                        };
                        let setup = set_up_by.map_or_else(change, |(_, end)| 0..end);
                        let start = setup.end.max(*ready).max(not_before[machine]);
                        (setup, self.span_of(own, start, time), 0)
                    }
                };
                *ready = work.end;
                stands[own] =
                    Stand { state: MachineState::new(work.end, self.family(job)), reserved: 0 };
                *held = Some(Held {
                    resource,
                    setup,
                    work,
                    begun,
                    setup_begun: set_up_by.filter(|it| it.1 > 0).map_or(0, |it| it.0),
                    is_under_way: running.is_some() || set_up_by.is_some(),
                });
            }
        }
        operations
    }

    /// Each resource's fixed work, in its order.
    fn reservations(
        &self,
        Progress { fixed, operations, .. }: &Progress,
    ) -> Result<Vec<Vec<Reservation>>, InstanceError> {
        let mut reserved = vec![Vec::new(); self.resources()];
        for (index, held) in operations.iter().enumerate() {
            let Some(Held { resource, work, is_under_way, .. }) = held.clone() else { continue };
            let is_there = resource.map_or(self.has_queues(), |it| {
                self.resources_of(index % self.machines).contains(&it)
            });
            check_count("machines for a fixed operation", is_there.into(), 1)?;
            let family = self.family(fixed[index / self.machines]);
            resource.into_iter().for_each(|it| {
                reserved[it].push(Reservation { work: work.clone(), family, is_under_way })
            });
        }
        reserved.iter_mut().for_each(|all| all.sort_by_key(|it| (it.work.start, it.work.end)));
        Ok(reserved)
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
        let reserved = self.reservations(&progress)?;
        let searched = match progress.last_to_end(machines).filter(|_| free.is_empty()) {
            // An instance needs a job, so the last stands in, with nothing left but to end as it does.
            Some((index, end)) => {
                let (times, last) = (vec![0; machines], self.subset(&[fixed[index]])?);
                Self {
                    times,
                    setups: None,
                    stations: None,
                    initial_state: Vec::new(),
                    downtime: Vec::new(),
                    ..last
                }
                .with_release_dates(vec![end])?
            }
            None if self.has_queues() => {
                let mut searched = self.subset(free)?;
                if let Some(stations) = searched.stations.as_mut().filter(|_| !fixed.is_empty()) {
                    Arc::make_mut(stations).reserved = reserved;
                }
                searched.bounded()?
            }
            None => {
                let after = |last: &Reservation| MachineState::new(last.work.end, last.family);
                let state = |machine: usize| {
                    reserved[machine].last().map_or(self.initial_state(machine), after)
                };
                self.subset(free)?.with_initial_state((0..machines).map(state).collect())?
            }
        };
        let latest = operations
            .iter()
            .flatten()
            .map(|held| held.work.end.max(held.setup.end).max(held.begun).max(held.setup_begun))
            .max();
        let is_past_the_end =
            |held: &Held| held.resource.is_some() && held.work.end > searched.makespan_bound();
        if latest > Some(1 << 53) || operations.iter().flatten().any(is_past_the_end) {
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
        Ok(if free.is_empty() { vec![0] } else { self.renumbered(&order[fixed.len()..]) })
    }

    /// Free jobs of the whole shop, as the search numbers them.
    pub(super) fn renumbered(&self, jobs: &[usize]) -> Vec<usize> {
        let mut numbers = Vec::from_iter(0..self.whole().jobs());
        let free = self.progress().map_or(&[][..], |progress| &progress.free);
        free.iter().enumerate().for_each(|(number, &job)| numbers[job] = number);
        jobs.iter().map(|&job| numbers[job]).collect()
    }

    /// No order ends before the work that keeps its time.
    pub(crate) fn reserved_until(&self) -> u64 {
        self.stations.as_ref().map_or(0, |stations| stations.reserved_until())
    }
}
