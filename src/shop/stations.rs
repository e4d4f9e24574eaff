//! Stations with several machines.
//!
//! What the rest of the crate calls a machine is a station: a column of times. Each real machine of
//! it is a resource, and has its own state, downtime and setups. With one to a station they are the same.

use std::ops::Range;
use std::sync::Arc;

use super::limits::{check_count, check_setup_size};
use super::queueing::{BARRED, Stations};
use super::{Instance, InstanceError, check_size};

impl Instance {
    /// Gives each station, which is a column of times, so many identical machines. Other methods call
    /// those resources, and number them along the line. Setups, initial states and downtime are
    /// then given for each resource; those that were given before are copied to each.
    ///
    /// The first station takes the jobs in the order, and the others take them as they arrive. A job
    /// goes to the machine on which it ends soonest.
    ///
    /// ```
    /// use flowanneal::{Instance, Objective, Problem};
    ///
    /// let instance = Instance::new(&[[1, 9], [1, 9]])?.with_stations(&[1, 2])?;
    /// assert_eq!(Problem::new(instance, Objective::Flowtime).evaluate(&[0, 1])?.makespan, 11);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_stations(self, counts: &[usize]) -> Result<Self, InstanceError> {
        check_count("counts of machines", counts.len(), self.machines)?;
        check_count("machines before there are stations", self.resources(), self.machines)?;
        counts.iter().try_for_each(|&count| check_size(1, count))?;
        let resources = counts.iter().sum();
        check_size(self.jobs(), resources)?;
        if resources == self.machines {
            return Ok(self);
        }
        if let Some(setups) = self.setups().filter(|setups| setups.tables() > 1) {
            check_setup_size(setups.family_count(), resources)?;
        }
        let station_of =
            Vec::from_iter((0..self.machines).flat_map(|machine| vec![machine; counts[machine]]));
        fn copied<T: Clone>(all: &[T], station_of: &[usize]) -> Vec<T> {
            station_of.iter().filter_map(|&machine| all.get(machine).cloned()).collect()
        }
        Self {
            initial_state: copied(&self.initial_state, &station_of),
            downtime: copied(&self.downtime, &station_of),
            setups: self.setups().map(|setups| Arc::new(setups.with_tables(&station_of))),
            stations: Some(Arc::new(Stations {
                passes: self.passes_skipped(),
                ..Stations::new(counts)
            })),
            ..self
        }
        .bounded()
    }

    /// Gives each job a time on each resource, in place of one for each station. `None` bars it from
    /// that machine, and a job that has no time at a station skips it.
    pub fn with_own_times(
        mut self,
        times: &[impl AsRef<[Option<u64>]>],
    ) -> Result<Self, InstanceError> {
        check_count("rows of times", times.len(), self.jobs())?;
        let (mut own, mut differ) = (Vec::new(), false);
        for (job, row) in times.iter().map(AsRef::as_ref).enumerate() {
            check_count(&format!("times of job {}", job + 1), row.len(), self.resources())?;
            for machine in 0..self.machines {
                let row = &row[self.resources_of(machine)];
                let least = row.iter().flatten().min().copied();
                self.times[job * self.machines + machine] = least.unwrap_or(0);
                own.extend(row.iter().map(|time| {
                    time.map(|it| it.min(BARRED - 1)).unwrap_or(least.map_or(0, |_| BARRED))
                }));
                differ |= row.iter().any(|&time| time != row[0]);
            }
        }
        if let Some(stations) = &mut self.stations {
            Arc::make_mut(stations).times = if differ { own } else { Vec::new() };
        }
        self.bounded()
    }

    /// Lets a job go by a station at which it has no time, with no turn and no setup.
    pub fn passing_skipped(self) -> Result<Self, InstanceError> {
        let has_skips = self.times.contains(&0);
        self.with_passing(has_skips)
    }

    pub(crate) fn with_passing(mut self, passes: bool) -> Result<Self, InstanceError> {
        if passes {
            let stations = self
                .stations
                .get_or_insert_with(|| Arc::new(Stations::new(&vec![1; self.machines])));
            Arc::make_mut(stations).passes = true;
        }
        self.bounded()
    }

    pub(crate) fn with_resource_names(mut self, names: Vec<String>) -> Result<Self, InstanceError> {
        if let Some(stations) = self.stations.as_mut().filter(|_| !names.is_empty()) {
            check_count("names of machines", names.len(), stations.station_of.len())?;
            Arc::make_mut(stations).names = names;
        }
        Ok(self)
    }

    /// The number of machines in all stations.
    pub fn resources(&self) -> usize {
        self.stations.as_ref().map_or(self.machines, |stations| stations.station_of.len())
    }

    /// Those of one station. Panics if there is no such station.
    pub fn resources_of(&self, machine: usize) -> Range<usize> {
        self.stations
            .as_ref()
            .map_or(machine..machine + 1, |stations| stations.ranges[machine].clone())
    }

    pub(crate) fn station_of(&self, resource: usize) -> usize {
        self.stations.as_ref().map_or(resource, |stations| stations.station_of[resource])
    }

    /// A resource's own name, or else its station's, with a number if that has several. Panics if
    /// there is no such resource.
    pub fn resource_name(&self, resource: usize) -> String {
        let machine = self.station_of(resource);
        match (self.resource_names().get(resource), self.resources_of(machine)) {
            (Some(name), _) => name.clone(),
            (None, all) if all.len() == 1 => self.machine_label(machine),
            (None, all) => format!("{}-{}", self.machine_label(machine), resource - all.start + 1),
        }
    }

    /// Empty if none were given.
    pub(crate) fn resource_names(&self) -> &[String] {
        self.stations.as_ref().map_or(&[], |stations| &stations.names)
    }

    /// A job's time on a resource, unless it is barred from it. Panics if there is no such job or resource.
    #[inline]
    pub fn time_on(&self, job: usize, resource: usize) -> Option<u64> {
        match self.stations.as_ref().filter(|stations| !stations.times.is_empty()) {
            Some(stations) => Some(stations.times[job * stations.station_of.len() + resource])
                .filter(|&time| time != BARRED),
            None => Some(self.times[job * self.machines + self.station_of(resource)]),
        }
    }

    pub(crate) fn has_own_times(&self) -> bool {
        self.stations.as_ref().is_some_and(|stations| !stations.times.is_empty())
    }

    /// By job and resource.
    pub(crate) fn own_times(&self) -> Vec<Vec<Option<u64>>> {
        (0..self.jobs())
            .map(|job| (0..self.resources()).map(|resource| self.time_on(job, resource)).collect())
            .collect()
    }

    pub(crate) fn counts(&self) -> Vec<usize> {
        (0..self.machines).map(|machine| self.resources_of(machine).len()).collect()
    }

    pub(crate) fn passes_skipped(&self) -> bool {
        self.stations.as_ref().is_some_and(|stations| stations.passes)
    }

    #[inline]
    pub(crate) fn passes(&self, job: usize, machine: usize) -> bool {
        self.passes_skipped() && self.times[job * self.machines + machine] == 0
    }

    /// Whether jobs can overtake each other, so that an order is not the sequence on every machine.
    pub(crate) fn has_queues(&self) -> bool {
        self.stations.is_some()
    }

    /// Whether nothing tells a station's machines apart but when each is free.
    pub(crate) fn has_interchangeable_machines(&self) -> bool {
        let is_plain = |it: &Stations| it.times.is_empty() && !it.passes && it.reserved.is_empty();
        self.stations.as_deref().is_some_and(is_plain)
            && self.setups.is_none()
            && !self.has_downtime()
            && self.starts_idle()
    }

    /// The cells of a plain shop that take as long to evaluate in batches as this one does.
    pub(crate) fn effort(&self) -> usize {
        self.jobs()
            * match self.has_queues() {
                false => self.machines,
                true if self.has_interchangeable_machines() => 4 * self.resources(),
                true => 150 * self.resources() + 300 * self.machines,
            }
    }

    /// No station of a shop with queues ends longer after the one before it than its share of this.
    pub(super) fn longest_queueing(&self) -> u128 {
        let longest = |job: usize, machine: usize| {
            u128::from(
                self.resources_of(machine)
                    .filter_map(|resource| self.time_on(job, resource))
                    .max()
                    .unwrap_or(0),
            )
        };
        let station = |machine: usize| {
            let times = || (0..self.jobs()).map(|job| longest(job, machine));
            match self.has_interchangeable_machines() {
                true => {
                    times().sum::<u128>() / self.resources_of(machine).len() as u128
                        + times().max().unwrap_or(0)
                }
                false => times().sum::<u128>() + self.setups().map_or(0, |setups| setups.most()),
            }
        };
        (0..self.machines).map(station).sum()
    }
}
