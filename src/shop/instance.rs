//! A shop's data, checked once so that nothing downstream can overflow.

use super::Units;

pub(crate) const MAX_JOBS: usize = 10_000;
pub(crate) const MAX_MACHINES: usize = 1_000;
pub(crate) const MAX_CELLS: usize = 2_000_000;
/// Every objective value up to here is exact in an `f64`, and so in JSON.
const MAX_TOTAL: u128 = 1 << 53;

/// Why data cannot be an [`Instance`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InstanceError {
    /// There are no jobs or no machines.
    #[error("an instance needs at least one job and one machine")]
    Empty,
    /// A size is past a stated limit.
    #[error("{found} {what} is over the limit of {limit}; split the shop into smaller ones")]
    TooLarge {
        /// What was counted.
        what: &'static str,
        /// The count.
        found: usize,
        /// The most that is allowed.
        limit: usize,
    },
    /// A list does not match the number of jobs or machines.
    #[error("{what}: found {found}, expected {expected}")]
    WrongCount {
        /// Which list.
        what: String,
        /// Its length.
        found: usize,
        /// The length that it should have.
        expected: usize,
    },
    /// A sum of completion times could pass 2⁵³.
    #[error("the times are too large to add up exactly; use a coarser unit or fewer decimals")]
    Overflow,
}

/// Refuses a size before anything is allocated for it.
pub(crate) fn check_size(jobs: usize, machines: usize) -> Result<(), InstanceError> {
    if jobs == 0 || machines == 0 {
        return Err(InstanceError::Empty);
    }
    let sizes = [
        ("jobs", jobs, MAX_JOBS),
        ("machines", machines, MAX_MACHINES),
        ("cells (jobs x machines)", jobs.saturating_mul(machines), MAX_CELLS),
    ];
    match sizes.into_iter().find(|(_, found, limit)| found > limit) {
        Some((what, found, limit)) => Err(InstanceError::TooLarge { what, found, limit }),
        None => Ok(()),
    }
}

fn check_count(what: &str, found: usize, expected: usize) -> Result<(), InstanceError> {
    if found == expected {
        return Ok(());
    }
    Err(InstanceError::WrongCount { what: what.to_owned(), found, expected })
}

/// Processing times, and optionally due dates and names. Jobs and machines count from 0.
///
/// All times are whole numbers of ticks; see [`Instance::ticks_per_unit`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    name: String,
    machines: usize,
    times: Vec<u64>,
    due_dates: Option<Vec<u64>>,
    job_names: Option<Vec<String>>,
    machine_names: Option<Vec<String>>,
    units: Units,
    makespan_bound: u64,
}

impl Instance {
    /// An instance from one row of processing times for each job.
    pub fn new(times: &[impl AsRef<[u64]>]) -> Result<Self, InstanceError> {
        let machines = times.first().map_or(0, |row| row.as_ref().len());
        check_size(times.len(), machines)?;
        let mut longest_on_machine = vec![0; machines];
        let mut bound = 0u128;
        for (job, row) in times.iter().map(AsRef::as_ref).enumerate() {
            check_count(&format!("times of job {}", job + 1), row.len(), machines)?;
            bound += u128::from(row.iter().copied().max().unwrap_or(0));
            for (longest, &time) in longest_on_machine.iter_mut().zip(row) {
                *longest = time.max(*longest);
            }
        }
        bound += longest_on_machine.into_iter().map(u128::from).sum::<u128>();
        if bound * times.len() as u128 > MAX_TOTAL {
            return Err(InstanceError::Overflow);
        }
        Ok(Self {
            name: "instance".to_owned(),
            machines,
            times: times.iter().flat_map(AsRef::as_ref).copied().collect(),
            due_dates: None,
            job_names: None,
            machine_names: None,
            units: Units::default(),
            makespan_bound: bound as u64,
        })
    }

    /// Adds a due date for each job.
    pub fn with_due_dates(mut self, due_dates: Vec<u64>) -> Result<Self, InstanceError> {
        check_count("due dates", due_dates.len(), self.jobs())?;
        self.due_dates = Some(due_dates);
        Ok(self)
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

    /// The number of machines.
    pub fn machines(&self) -> usize {
        self.machines
    }

    /// One job's processing time on each machine. Panics if there is no such job.
    pub fn times(&self, job: usize) -> &[u64] {
        &self.times[job * self.machines..][..self.machines]
    }

    /// Each job's due date, if the instance has them.
    pub fn due_dates(&self) -> Option<&[u64]> {
        self.due_dates.as_deref()
    }

    /// Ticks in one unit of the source file: 1 for whole numbers, 100 for two decimals.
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

    pub(crate) fn job_name(&self, job: usize) -> String {
        self.job_names().map_or_else(|| (job + 1).to_string(), |names| names[job].clone())
    }

    pub(crate) fn machine_name(&self, machine: usize) -> String {
        self.machine_names().map_or_else(|| format!("M{}", machine + 1), |all| all[machine].clone())
    }

    /// FNV-1a over the numbers, by which exported fronts tell instances apart.
    pub(crate) fn fingerprint(&self) -> String {
        let shape = [self.machines as u64, self.ticks_per_unit()];
        let numbers = shape.iter().chain(&self.times).chain(self.due_dates().unwrap_or(&[]));
        let bytes = numbers.flat_map(|number| number.to_le_bytes());
        let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        format!("{:016x}", bytes.fold(0xCBF2_9CE4_8422_2325, step))
    }

    /// No order ends later: a critical path enters each job once and each machine once.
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

    #[test]
    fn each_size_limit_is_inclusive() {
        assert!(check_size(10_000, 200).is_ok() && check_size(2_000, 1_000).is_ok());
        for (jobs, machines) in [(10_001, 1), (1, 1_001), (2_001, 1_000), (usize::MAX, 9)] {
            assert!(matches!(check_size(jobs, machines), Err(InstanceError::TooLarge { .. })));
        }
    }
}
