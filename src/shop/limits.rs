//! How large a shop may be, and why data is refused.

pub(crate) const MAX_JOBS: usize = 10_000;
pub(crate) const MAX_MACHINES: usize = 1_000;
pub(crate) const MAX_CELLS: usize = 2_000_000;
pub(crate) const MAX_WINDOWS: usize = 1_000;
pub(crate) const MAX_SETUPS: usize = 5_000_000;
/// Every objective value up to here is exact in an `f64`, and so in JSON.
pub(super) const MAX_TOTAL: u128 = 1 << 53;

/// Why data cannot be an [`Instance`](crate::Instance).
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
    /// A weight is too large, or has more decimals than the times leave room for.
    #[error("a weight is over 1,000,000,000 or has too many decimals; give small whole numbers")]
    Weight,
    /// A machine's initial state names a family that the setups lack.
    #[error("there is no family {0}, counted from 0; add setups that have it first")]
    Family(usize),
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

pub(super) fn check_count(what: &str, found: usize, expected: usize) -> Result<(), InstanceError> {
    if found == expected {
        return Ok(());
    }
    Err(InstanceError::WrongCount { what: what.to_owned(), found, expected })
}

/// Refuses changeover tables before anything is allocated for them.
pub(crate) fn check_setup_size(families: usize, machines: usize) -> Result<(), InstanceError> {
    match families.saturating_mul(families).saturating_mul(machines) {
        found if found > MAX_SETUPS => Err(InstanceError::TooLarge {
            what: "setups (families x families x machines)",
            found,
            limit: MAX_SETUPS,
        }),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_size_limit_is_inclusive() {
        assert!(check_size(10_000, 200).is_ok() && check_size(2_000, 1_000).is_ok());
        for (jobs, machines) in [(10_001, 1), (1, 1_001), (2_001, 1_000), (usize::MAX, 9)] {
            assert!(matches!(check_size(jobs, machines), Err(InstanceError::TooLarge { .. })));
        }
    }
}
