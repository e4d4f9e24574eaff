//! How a machine stands before the first job of an order.

/// When a machine is free, and what it last ran. The default is free at 0, and needs no setup.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MachineState {
    /// In ticks. Its first setup begins no sooner.
    pub free_from: u64,
    /// The family of [`Setups`](super::Setups) that it is set up for, if any.
    pub family: Option<usize>,
}

impl MachineState {
    /// A machine that is busy until `free_from`, with a job of `family`.
    pub fn new(free_from: u64, family: Option<usize>) -> Self {
        Self { free_from, family }
    }
}
