//! The time that a machine needs between two jobs.

use super::InstanceError;
use super::limits::{check_count, check_setup_size};

/// Setups that depend on the job before, by the family of each.
///
/// A machine may be set up before the job reaches it, and its first job needs no setup unless
/// its [initial state](super::Instance::with_initial_state) has a family.
///
/// ```
/// use flowanneal::{Instance, Objective, Problem, Setups};
///
/// // Jobs 0 and 2 are white, and job 1 is black. Going back to white takes longer.
/// let setups = Setups::new(vec![0, 1, 0], &[[[0, 2], [9, 0]]])?;
/// let instance = Instance::new(&[[5], [5], [5]])?.with_setups(setups)?;
/// let problem = Problem::new(instance, Objective::Flowtime);
/// assert_eq!(problem.evaluate(&[0, 1, 2])?.makespan, 26);
/// assert_eq!(problem.evaluate(&[0, 2, 1])?.makespan, 17);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setups {
    families: Vec<usize>,
    family_count: usize,
    /// By table, the family before and the family after.
    times: Vec<u64>,
    tables: usize,
    names: Option<Vec<String>>,
}

impl Setups {
    /// `families` has each job's family, from 0. `tables` has one square table for all machines, or
    /// one for each: its row is the family before, and its column the family after.
    pub fn new<Table: AsRef<[Row]>, Row: AsRef<[u64]>>(
        families: Vec<usize>,
        tables: &[Table],
    ) -> Result<Self, InstanceError> {
        let needed = families.iter().max().ok_or(InstanceError::Empty)?.saturating_add(1);
        let family_count = tables.first().map_or(0, |table| table.as_ref().len()).max(needed);
        check_setup_size(family_count, tables.len())?;
        check_count("setup tables", tables.len(), tables.len().max(1))?;
        let mut times = Vec::new();
        for table in tables.iter().map(AsRef::as_ref) {
            check_count("rows of a setup table", table.len(), family_count)?;
            for row in table.iter().map(AsRef::as_ref) {
                check_count("setups in a row", row.len(), family_count)?;
                times.extend_from_slice(row);
            }
        }
        Ok(Self { families, family_count, times, tables: tables.len(), names: None })
    }

    pub(crate) fn named(self, names: Option<Vec<String>>) -> Result<Self, InstanceError> {
        check_count(
            "family names",
            names.as_ref().map_or(self.family_count, Vec::len),
            self.family_count,
        )?;
        Ok(Self { names, ..self })
    }

    /// The setup on a machine when `job` follows `before`. Panics if there is no such job or machine.
    pub fn between(&self, machine: usize, before: usize, job: usize) -> u64 {
        self.row(machine, self.families[before])[self.families[job]]
    }

    /// Each job's family.
    pub fn families(&self) -> &[usize] {
        &self.families
    }

    /// The setups on a machine from one family to each.
    pub(crate) fn row(&self, machine: usize, family: usize) -> &[u64] {
        let table = if self.tables == 1 { 0 } else { machine };
        &self.times[(table * self.family_count + family) * self.family_count..][..self.family_count]
    }

    pub(crate) fn family_count(&self) -> usize {
        self.family_count
    }

    pub(crate) fn tables(&self) -> usize {
        self.tables
    }

    pub(crate) fn to_tables(&self) -> Vec<Vec<Vec<u64>>> {
        let table =
            |table| (0..self.family_count).map(|family| self.row(table, family).to_vec()).collect();
        (0..self.tables).map(table).collect()
    }

    pub(crate) fn names(&self) -> Option<&[String]> {
        self.names.as_deref()
    }

    pub(crate) fn family_name(&self, job: usize) -> Option<&str> {
        Some(&self.names()?[self.families[job]])
    }

    pub(super) fn times(&self) -> &[u64] {
        &self.times
    }

    /// For other jobs of the same families.
    pub(super) fn with_families(&self, families: Vec<usize>) -> Self {
        Self { families, ..self.clone() }
    }

    /// With a copy of each of these machines' tables, unless all share one.
    pub(super) fn with_tables(&self, machines: &[usize]) -> Self {
        let machines = if self.tables == 1 { &[0] } else { machines };
        let rows = machines.iter().flat_map(|&machine| {
            (0..self.family_count).flat_map(move |family| self.row(machine, family))
        });
        Self { times: rows.copied().collect(), tables: machines.len(), ..self.clone() }
    }

    pub(super) fn rescaled(&self, scale: impl Fn(u64) -> u64) -> Self {
        Self { times: self.times.iter().copied().map(scale).collect(), ..self.clone() }
    }

    /// The sum of each job's longest setup on any machine.
    pub(super) fn most(&self) -> u128 {
        let mut longest = vec![0; self.family_count];
        for row in self.times.chunks(self.family_count) {
            longest.iter_mut().zip(row).for_each(|(longest, &time)| *longest = time.max(*longest));
        }
        self.families.iter().map(|&family| u128::from(longest[family])).sum()
    }

    /// The least that a machine spends on setups: every job but one gets its shortest, and in each
    /// family one job must follow another family's.
    pub(super) fn least(&self, machine: usize) -> u64 {
        let mut members = vec![0u64; self.family_count];
        self.families.iter().for_each(|&family| members[family] += 1);
        let used = || (0..self.family_count).filter(|&family| members[family] > 0);
        let (mut sum, mut spared) = (0, 0);
        for family in used() {
            let own = self.row(machine, family)[family];
            let others = used().filter(|&other| other != family);
            let entry = others.map(|other| self.row(machine, other)[family]).min().unwrap_or(own);
            sum += entry + (members[family] - 1) * own.min(entry);
            spared = spared.max(entry);
        }
        sum - spared
    }
}
