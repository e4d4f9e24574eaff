//! Processing times, laid out in blocks of machines.
//!
//! The kernels take one block at a time through many jobs. A block's end times then stay in
//! registers whatever m is, and the CPU can overlap several short rows. Blocks of 10 were slower.

use super::lanes::Time;
use crate::shop::Problem;

const WIDEST: usize = 5;
/// Where a row keeps its job's due date.
pub(super) const DUE: usize = WIDEST;

/// One job's times on one block of machines, and its due date.
pub(super) type Times<W> = [W; WIDEST + 1];

/// Calls `$body` with `$K` as a constant equal to a table's block width.
macro_rules! with_block_width {
    ($width:expr, $K:ident => $body:expr) => {
        match $width {
            3 => {
                const $K: usize = 3;
                $body
            }
            4 => {
                const $K: usize = 4;
                $body
            }
            _ => {
                const $K: usize = 5;
                $body
            }
        }
    };
}
pub(super) use with_block_width;

/// Rows by block and job. Machines that take no time pad the last block.
pub(super) struct Table<W> {
    pub width: usize,
    pub blocks: usize,
    jobs: usize,
    rows: Vec<Times<W>>,
}

impl<W> Table<W> {
    pub fn new(problem: &Problem, encode: impl Fn(u64) -> W) -> Self {
        let instance = problem.instance();
        let blocks = instance.machines().div_ceil(WIDEST);
        let width = instance.machines().div_ceil(blocks).max(3);
        let mut rows = Vec::with_capacity(blocks * instance.jobs());
        for block in 0..blocks {
            rows.extend(instance.rows().zip(problem.due()).map(|(times, &due)| {
                std::array::from_fn(|slot| match slot {
                    DUE => encode(due),
                    _ => encode(times.get(block * width + slot).map_or(0, |&time| time)),
                })
            }));
        }
        Self { width, blocks, jobs: instance.jobs(), rows }
    }

    /// Room for the machines' ends after each prefix, with those before the first job filled in.
    pub fn heads<H: Time>(&self, problem: &Problem) -> Vec<H> {
        let stride = self.blocks * self.width;
        let mut heads = Vec::from_iter(
            (0..stride).map(|machine| H::capped(problem.instance().free_from(machine))),
        );
        heads.resize((self.jobs + 1) * stride, H::default());
        heads
    }

    #[inline(always)]
    pub fn block(&self, block: usize) -> &[Times<W>] {
        &self.rows[block * self.jobs..][..self.jobs]
    }
}

/// The same rows by job and block, so that a job's times share their cache lines.
pub(super) struct TableByJob<W> {
    pub width: usize,
    pub blocks: usize,
    rows: Vec<Times<W>>,
}

impl<W: Copy> TableByJob<W> {
    pub fn new(table: &Table<W>) -> Self {
        let Table { width, blocks, jobs, .. } = *table;
        let row = |index: usize| table.block(index % blocks)[index / blocks];
        Self { width, blocks, rows: (0..jobs * blocks).map(row).collect() }
    }

    /// A job's row is at `job * blocks` in this.
    #[inline(always)]
    pub fn block(&self, block: usize) -> &[Times<W>] {
        &self.rows[block..]
    }
}
