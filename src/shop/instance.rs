//! A shop's data, checked once so that nothing downstream can overflow.

use std::ops::Range;
use std::sync::Arc;

use super::limits::{MAX_TOTAL, check_count, check_setup_size};
use super::queueing::Stations;
use super::{
    Book, Calendar, Downtime, InstanceError, MachineState, Progress, Setups, TimeUnit, Units,
    check_size, job_name, machine_name,
};

const MAX_WEIGHT: u64 = 1_000_000_000;

/// Processing times, and optionally due dates, release dates, weights, setups and names.
/// Jobs and machines count from 0.
///
/// All times are whole numbers of ticks; see [`Instance::ticks_per_unit`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub(super) name: String,
    pub(super) machines: usize,
    pub(super) times: Vec<u64>,
    pub(super) due_dates: Option<Vec<u64>>,
    pub(super) job_names: Option<Vec<String>>,
    pub(super) machine_names: Option<Vec<String>>,
    pub(super) units: Units,
    pub(super) release_dates: Option<Vec<u64>>,
    pub(super) weights: Option<Vec<u64>>,
    pub(super) weight_units: Units,
    pub(super) setups: Option<Arc<Setups>>,
    /// `None` if each has one machine, and all jobs keep their turns.
    pub(super) stations: Option<Arc<Stations>>,
    /// For each resource. Empty if every one is in its default state.
    pub(super) initial_state: Vec<MachineState>,
    /// For each resource, or empty if none is ever down.
    pub(super) downtime: Vec<Downtime>,
    pub(super) time_unit: Option<TimeUnit>,
    pub(super) calendar: Option<Arc<Calendar>>,
    pub(super) book: Arc<Book>,
    /// The whole shop, where this is what is left to search of it.
    pub(super) replan: Option<Arc<(Self, Progress)>>,
    pub(super) makespan_bound: u64,
}

impl Instance {
    /// The due date of a job that has none: it is never late.
    pub const NO_DUE_DATE: u64 = u64::MAX;

    /// An instance from one row of processing times for each job.
    pub fn new(times: &[impl AsRef<[u64]>]) -> Result<Self, InstanceError> {
        let machines = times.first().map_or(0, |row| row.as_ref().len());
        check_size(times.len(), machines)?;
        for (job, row) in times.iter().enumerate() {
            check_count(&format!("times of job {}", job + 1), row.as_ref().len(), machines)?;
        }
        Self {
            name: "instance".to_owned(),
            machines,
            times: times.iter().flat_map(AsRef::as_ref).copied().collect(),
            due_dates: None,
            job_names: None,
            machine_names: None,
            units: Units::default(),
            release_dates: None,
            weights: None,
            weight_units: Units::default(),
            setups: None,
            stations: None,
            initial_state: Vec::new(),
            downtime: Vec::new(),
            time_unit: None,
            calendar: None,
            book: Arc::default(),
            replan: None,
            makespan_bound: 0,
        }
        .bounded()
    }

    /// Works out the bound: after a release or a machine's first free moment, a critical path enters each job once, perhaps through
    /// a setup, and each machine once.
    pub(super) fn bounded(self) -> Result<Self, InstanceError> {
        let longest = |times: &mut dyn Iterator<Item = u64>| u128::from(times.max().unwrap_or(0));
        let of_jobs: u128 = self.rows().map(|row| longest(&mut row.iter().copied())).sum();
        let of_machines: u128 = (0..self.machines)
            .map(|machine| longest(&mut self.rows().map(|row| row[machine])))
            .sum();
        let release = longest(&mut self.earliest_moments());
        let bound = match &self.stations {
            Some(stations) => {
                release.max(stations.reserved_until().into()) + self.longest_queueing()
            }
            None => release + of_jobs + of_machines + self.setups().map_or(0, Setups::most),
        };
        let mut windows = Vec::from_iter(self.downtime.iter().flat_map(Downtime::windows));
        windows.sort_by_key(|window| window.start);
        // It waits out each window at most once, and none that opens after it has ended.
        let wait = |bound: u128, window: &Range<u64>| {
            if u128::from(window.start) < bound {
                bound + u128::from(window.end - window.start)
            } else {
                bound
            }
        };
        let bound = windows.into_iter().fold(bound, wait);
        let weight: u128 = self.weights.iter().flatten().map(|&weight| u128::from(weight)).sum();
        if bound.saturating_mul(weight.max(self.jobs() as u128)) > MAX_TOTAL {
            return Err(InstanceError::Overflow);
        }
        Ok(Self { makespan_bound: bound as u64, ..self })
    }

    /// Adds a due date for each job.
    pub fn with_due_dates(mut self, due_dates: Vec<u64>) -> Result<Self, InstanceError> {
        check_count("due dates", due_dates.len(), self.jobs())?;
        self.due_dates = Some(due_dates);
        Ok(self)
    }

    /// Adds a time for each job before which it cannot start.
    pub fn with_release_dates(self, release_dates: Vec<u64>) -> Result<Self, InstanceError> {
        check_count("release dates", release_dates.len(), self.jobs())?;
        Self { release_dates: Some(release_dates), ..self }.bounded()
    }

    /// Adds a weight for each job. Only the weighted objectives use them, and larger counts for more.
    pub fn with_weights(self, weights: Vec<u64>) -> Result<Self, InstanceError> {
        self.with_decimal_weights(weights, Units::default())
    }

    /// The instance must have its own units by now.
    pub(crate) fn with_decimal_weights(
        self,
        weights: Vec<u64>,
        weight_units: Units,
    ) -> Result<Self, InstanceError> {
        check_count("weights", weights.len(), self.jobs())?;
        if weights.iter().any(|&weight| weight > MAX_WEIGHT) {
            return Err(InstanceError::Weight);
        }
        let weighted = Self { weights: Some(weights), weight_units, ..self }.bounded()?;
        weighted.refined_for_weights(false)?;
        weighted.refined_for_weights(true)?;
        Ok(weighted)
    }

    /// Adds setups that depend on the job before.
    pub fn with_setups(self, setups: Setups) -> Result<Self, InstanceError> {
        check_count("families", setups.families().len(), self.jobs())?;
        if setups.tables() != 1 {
            check_count("setup tables", setups.tables(), self.resources())?;
        }
        check_setup_size(setups.family_count(), self.resources())?;
        let instance = Self { setups: Some(Arc::new(setups)), ..self };
        instance.check_families(&instance.initial_state)?;
        instance.bounded()
    }

    /// Says how each machine stands at the start. Add any setups first.
    ///
    /// ```
    /// use flowanneal::{Instance, MachineState, Objective, Problem, Setups};
    ///
    /// // The booth is painting black (family 1) until 20, and takes 9 to go back to white.
    /// let instance = Instance::new(&[[5], [5]])?
    ///     .with_setups(Setups::new(vec![0, 1], &[[[0, 2], [9, 0]]])?)?
    ///     .with_initial_state(vec![MachineState::new(20, Some(1))])?;
    /// let problem = Problem::new(instance, Objective::Flowtime);
    /// assert_eq!(problem.evaluate(&[0, 1])?.makespan, 20 + 9 + 5 + 2 + 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_initial_state(
        self,
        mut initial_state: Vec<MachineState>,
    ) -> Result<Self, InstanceError> {
        check_count("machine states", initial_state.len(), self.resources())?;
        self.check_families(&initial_state)?;
        if initial_state.iter().all(|&state| state == MachineState::default()) {
            initial_state.clear();
        }
        Self { initial_state, ..self }.bounded()
    }

    fn check_families(&self, states: &[MachineState]) -> Result<(), InstanceError> {
        let families = self.setups().map_or(0, Setups::family_count);
        let unknown =
            states.iter().filter_map(|state| state.family).find(|&family| family >= families);
        unknown.map_or(Ok(()), |family| Err(InstanceError::Family(family)))
    }

    /// The release dates, and when the machines are first free.
    pub(super) fn earliest_moments(&self) -> impl Iterator<Item = u64> {
        let free = self.initial_state.iter().map(|state| state.free_from);
        self.release_dates.iter().flatten().copied().chain(free)
    }

    pub(crate) fn on_calendar(
        self,
        time_unit: Option<TimeUnit>,
        calendar: Option<Calendar>,
    ) -> Self {
        Self { time_unit, calendar: calendar.map(Arc::new), ..self }
    }

    pub(crate) fn with_book(mut self, book: Book) -> Result<Self, InstanceError> {
        let by_job = [book.due.len(), book.release.len()].into_iter().filter(|&found| found > 0);
        for found in by_job.chain(book.columns.iter().map(|column| column.1.len())) {
            check_count("entries of the order book", found, self.jobs())?;
        }
        if !book.machines.is_empty() {
            check_count("machine names", book.machines.len(), self.machines())?;
        }
        self.book = Arc::new(book);
        Ok(self)
    }

    pub(crate) fn book(&self) -> &Book {
        &self.book
    }

    /// A machine's name as people are shown it.
    pub(crate) fn machine_label(&self, machine: usize) -> String {
        self.book.machines.get(machine).cloned().unwrap_or_else(|| self.machine_name(machine))
    }

    /// An instance with whichever of the optional parts a file has.
    pub(crate) fn assemble(
        times: &[impl AsRef<[u64]>],
        due_dates: Option<Vec<u64>>,
        job_names: Option<Vec<String>>,
        machine_names: Option<Vec<String>>,
    ) -> Result<Self, InstanceError> {
        let instance = Self::new(times)?;
        let lists = [
            ("due dates", due_dates.as_ref().map(Vec::len), instance.jobs()),
            ("job names", job_names.as_ref().map(Vec::len), instance.jobs()),
            ("machine names", machine_names.as_ref().map(Vec::len), instance.machines),
        ];
        for (what, found, expected) in lists {
            check_count(what, found.unwrap_or(expected), expected)?;
        }
        Ok(Self { due_dates, job_names, machine_names, ..instance })
    }

    pub(crate) fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    pub(crate) fn in_units(self, units: Units) -> Self {
        Self { units, ..self }
    }

    /// The name that the instance has in its file, or else the file's.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of jobs.
    pub fn jobs(&self) -> usize {
        self.times.len() / self.machines
    }

    /// The number of machines in the line, or of stations where those have several.
    pub fn machines(&self) -> usize {
        self.machines
    }

    /// One job's processing time on each machine, or its least at each station. Panics if there is no such job.
    pub fn times(&self, job: usize) -> &[u64] {
        &self.times[job * self.machines..][..self.machines]
    }

    /// Each job's due date, if the instance has them.
    pub fn due_dates(&self) -> Option<&[u64]> {
        self.due_dates.as_deref()
    }

    /// Each job's release date, if the instance has them.
    pub fn release_dates(&self) -> Option<&[u64]> {
        self.release_dates.as_deref()
    }

    /// Each job's weight, if the instance has them, times [`weight_scale`](Self::weight_scale).
    pub fn weights(&self) -> Option<&[u64]> {
        self.weights.as_deref()
    }

    /// The number that stands for a weight of 1: 1 for whole weights, 10 if they have one decimal.
    pub fn weight_scale(&self) -> u64 {
        self.weight_units.ticks_per_unit()
    }

    /// The setups, if the instance has any.
    pub fn setups(&self) -> Option<&Setups> {
        self.setups.as_deref()
    }

    pub(crate) fn release(&self, job: usize) -> u64 {
        self.release_dates().map_or(0, |dates| dates[job])
    }

    pub(crate) fn due(&self, job: usize) -> Option<u64> {
        self.due_dates().map(|due| due[job]).filter(|&due| due != Self::NO_DUE_DATE)
    }

    /// How a machine stands before the first job.
    pub fn initial_state(&self, machine: usize) -> MachineState {
        self.initial_state.get(machine).copied().unwrap_or_default()
    }

    pub(crate) fn free_from(&self, machine: usize) -> u64 {
        self.initial_state(machine).free_from
    }

    pub(crate) fn starts_idle(&self) -> bool {
        self.initial_state.is_empty()
    }

    /// The first job, which has none before it, follows what the machine last ran.
    pub(crate) fn setup(&self, machine: usize, before: Option<usize>, job: usize) -> u64 {
        let Some(setups) = self.setups() else { return 0 };
        let family = before
            .map(|before| setups.families()[before])
            .or_else(|| self.initial_state(machine).family);
        self.setup_after(machine, family, job)
    }

    pub(crate) fn setup_after(&self, machine: usize, family: Option<usize>, job: usize) -> u64 {
        let row = self.setups().zip(family);
        row.map_or(0, |(setups, family)| setups.row(machine, family)[setups.families()[job]])
    }

    pub(crate) fn has_releases_or_setups(&self) -> bool {
        self.setups.is_some() || self.release_dates.iter().flatten().any(|&date| date > 0)
    }

    /// Whether anything but the jobs before it can hold a job back.
    pub(crate) fn has_delays(&self) -> bool {
        self.has_releases_or_setups()
            || !self.starts_idle()
            || self.has_downtime()
            || self.has_queues()
    }

    pub(crate) fn weight_units(&self) -> Units {
        self.weight_units
    }

    pub(crate) fn time_unit(&self) -> Option<TimeUnit> {
        self.time_unit
    }

    pub(crate) fn calendar(&self) -> Option<&Calendar> {
        self.calendar.as_deref()
    }

    /// Ticks in one unit of the source file: 1 for whole numbers, 100 for two decimals, 3 for
    /// thirds.
    pub fn ticks_per_unit(&self) -> u64 {
        self.units.ticks_per_unit()
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = &[u64]> + Clone {
        self.times.chunks_exact(self.machines)
    }

    pub(crate) fn units(&self) -> Units {
        self.units
    }

    pub(crate) fn job_names(&self) -> Option<&[String]> {
        self.job_names.as_deref()
    }

    pub(crate) fn machine_names(&self) -> Option<&[String]> {
        self.machine_names.as_deref()
    }

    /// A job's name, or else its number from 1. Panics if the instance has names but no such job.
    pub fn job_name(&self, job: usize) -> String {
        job_name(self.job_names(), job)
    }

    /// A machine's name, or else `M1`, `M2` and so on. Panics likewise.
    pub fn machine_name(&self, machine: usize) -> String {
        machine_name(self.machine_names(), machine)
    }

    /// No order ends later.
    pub(crate) fn makespan_bound(&self) -> u64 {
        self.makespan_bound
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bad_shapes_and_overflowing_times_are_refused() {
        assert_eq!(Instance::new(&[[0u64; 0]]), Err(InstanceError::Empty));
        let ragged = Instance::new(&[vec![1, 2], vec![3]]).unwrap_err();
        assert_eq!(ragged.to_string(), "times of job 2: found 1, expected 2");
        assert_eq!(Instance::new(&[[u64::MAX, u64::MAX]]), Err(InstanceError::Overflow));
        assert!(Instance::new(&[[1]]).unwrap().with_due_dates(vec![1, 2]).is_err());
    }
}
