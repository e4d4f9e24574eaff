//! Processing times, laid out in blocks of machines.
//!
//! The kernels take one block at a time through all the jobs. A block's end times then stay in
//! registers whatever m is, and the CPU can overlap several short rows.

use crate::shop::Problem;

/// Calls `$body` with `$K` as a constant equal to a table's block width.
macro_rules! with_block_width {
    ($width:expr, $K:ident => $body:expr) => {
        with_block_width!($width, $K => $body; 3 5 6 8 10)
    };
    ($width:expr, $K:ident => $body:expr; $($known:literal)*) => {
        match $width {
            $($known => {
                const $K: usize = $known;
                $body
            })*
            other => unreachable!("no kernel for blocks of {other} machines"),
        }
    };
}
pub(super) use with_block_width;

/// The narrowest compiled width that covers `machines` in the fewest blocks.
pub(super) fn block_width(machines: usize) -> usize {
    const WIDEST: usize = 10;
    let needed = machines.div_ceil(machines.div_ceil(WIDEST));
    [3, 5, 6, 8].into_iter().find(|&width| width >= needed).unwrap_or(WIDEST)
}

/// Times by block, job and machine. The last block is padded with machines that take no time.
pub(super) struct Table<W> {
    pub width: usize,
    pub blocks: usize,
    pub due: Vec<W>,
    times: Vec<W>,
}

impl<W> Table<W> {
    pub fn new(problem: &Problem, width: usize, encode: impl Fn(u64) -> W) -> Self {
        let instance = problem.instance();
        let blocks = instance.machines().div_ceil(width);
        let mut times = Vec::with_capacity(blocks * width * instance.jobs());
        for block in 0..blocks {
            for row in instance.rows() {
                let machines = block * width..(block + 1) * width;
                times.extend(machines.map(|machine| encode(row.get(machine).map_or(0, |&t| t))));
            }
        }
        Self { width, blocks, due: problem.due().iter().map(|&due| encode(due)).collect(), times }
    }

    #[inline(always)]
    pub fn block(&self, block: usize) -> &[W] {
        let length = self.due.len() * self.width;
        &self.times[block * length..][..length]
    }

    /// A block with a row for each job. `K` must be the table's width.
    #[inline(always)]
    pub fn rows<const K: usize>(&self, block: usize) -> &[[W; K]] {
        let jobs = self.due.len();
        &self.times.as_chunks().0[block * jobs..][..jobs]
    }
}
