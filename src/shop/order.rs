//! What makes a list of jobs an order.

/// Why a list of jobs is not an order. The message numbers jobs from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError {
    /// This job is not in the instance.
    #[error("there is no job {}", .0.saturating_add(1))]
    Unknown(usize),
    /// This job is listed more than once.
    #[error("job {} is listed twice", .0 + 1)]
    Repeated(usize),
    /// This job is not listed.
    #[error("job {} is missing", .0 + 1)]
    Missing(usize),
    /// This job has begun or is frozen, and is not in its place.
    #[error("job {} has begun or is frozen, and must keep its place", .0 + 1)]
    Fixed(usize),
}

pub(crate) fn check_order(order: &[usize], jobs: usize) -> Result<(), OrderError> {
    let mut listed = vec![false; jobs];
    for &job in order {
        if std::mem::replace(listed.get_mut(job).ok_or(OrderError::Unknown(job))?, true) {
            return Err(OrderError::Repeated(job));
        }
    }
    listed.iter().position(|listed| !listed).map_or(Ok(()), |job| Err(OrderError::Missing(job)))
}
