//! The data of a shop in which jobs queue at stations, and may overtake each other.

use std::ops::Range;

pub(super) const BARRED: u64 = u64::MAX;

/// Work that keeps its time on a machine. Other jobs may use the gap before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Reservation {
    pub work: Range<u64>,
    pub family: Option<usize>,
    /// It or its setup has begun, so there is no gap.
    pub is_under_way: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Stations {
    /// Each station's resources, and the reverse.
    pub ranges: Vec<Range<usize>>,
    pub station_of: Vec<usize>,
    /// Each of the next two is empty unless the resources have their own. Times go by job.
    pub names: Vec<String>,
    pub times: Vec<u64>,
    /// A job goes by a station at which it has no time.
    pub passes: bool,
    /// For each resource in their order, or empty.
    pub reserved: Vec<Vec<Reservation>>,
}

impl Stations {
    pub fn new(counts: &[usize]) -> Self {
        let mut stations = Self::default();
        for (station, &count) in counts.iter().enumerate() {
            let first = stations.station_of.len();
            stations.ranges.push(first..first + count);
            stations.station_of.resize(first + count, station);
        }
        stations
    }

    pub fn for_jobs(&self, jobs: &[usize]) -> Self {
        let row =
            |&job: &usize| self.times.chunks(self.station_of.len()).nth(job).unwrap_or_default();
        Self { times: jobs.iter().flat_map(row).copied().collect(), ..self.clone() }
    }

    pub fn reserved_until(&self) -> u64 {
        self.reserved
            .iter()
            .filter_map(|all| all.last())
            .map(|last| last.work.end)
            .max()
            .unwrap_or(0)
    }

    /// Every number that is a time.
    pub fn all_times(&mut self) -> impl Iterator<Item = &mut u64> {
        let reserved = self
            .reserved
            .iter_mut()
            .flatten()
            .flat_map(|it| [&mut it.work.start, &mut it.work.end]);
        self.times.iter_mut().filter(|time| **time != BARRED).chain(reserved)
    }
}
