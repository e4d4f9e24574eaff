//! One neighbour at a time, from the prefix that it shares with the current order.

use std::sync::Arc;

use super::lanes::Time;
use super::table::{DUE, Table, Times, with_block_width};
use crate::shop::{JobCost, Move, Objectives, Problem};

/// The scalar kernel, and the timetable of as much of the current order as has been needed.
#[derive(Clone)]
pub(super) struct Scalar<W> {
    table: Arc<Table<W>>,
    /// When each machine is free after each prefix, by prefix length and then machine.
    heads: Vec<W>,
    /// The second objective of each prefix.
    totals: Vec<u64>,
    /// Prefixes up to this length are up to date. The rest are computed when first used.
    known: usize,
    /// Each row's end on the previous block, shifted by the depth of the pipelines before.
    carry: Vec<W>,
}

/// A block of machines in which each works on the job that the one before it has just finished.
/// No cell of a step then waits for another, which a CPU runs faster than row by row.
struct Pipeline<'a, W, const K: usize> {
    ends: [W; K],
    jobs: [&'a Times<W>; K],
}

impl<'a, W: Time, const K: usize> Pipeline<'a, W, K> {
    /// Feeds in a job that is ready at `ready`. Returns the end and due date of the one that leaves.
    #[inline(always)]
    fn step(&mut self, job: &'a Times<W>, ready: W) -> (W, W) {
        for machine in (1..K).rev() {
            self.jobs[machine] = self.jobs[machine - 1];
            self.ends[machine] =
                self.ends[machine].max(self.ends[machine - 1]) + self.jobs[machine][machine];
        }
        self.jobs[0] = job;
        self.ends[0] = self.ends[0].max(ready) + job[0];
        (self.ends[K - 1], self.jobs[K - 1][DUE])
    }
}

#[inline(always)]
fn cost<W: Time>(end: W, due: W) -> u64 {
    JobCost::unweighted(due.into()).at(end.into())
}

/// Where a batch should start, given how many jobs it leaves `unchanged` and how many have their
/// ends `known`. A few more vector rows cost less than a call to bring the prefix up to date.
#[inline(always)]
pub(super) fn cheapest_start(unchanged: usize, known: usize) -> usize {
    if unchanged > known + 8 { unchanged } else { unchanged.min(known) }
}

impl<W: Time> Scalar<W> {
    pub fn new(problem: &Problem) -> Self {
        let table = Table::new(problem, W::capped);
        let jobs = problem.jobs();
        Self {
            heads: table.heads(problem),
            totals: vec![0; jobs + 1],
            known: 0,
            carry: vec![W::default(); jobs + table.blocks * table.width],
            table: Arc::new(table),
        }
    }

    pub fn known(&self) -> usize {
        self.known
    }

    #[inline]
    pub fn forget_from(&mut self, position: usize) {
        self.known = self.known.min(position);
    }

    /// The machines' end times, and the second objective, after the first `length` jobs.
    #[inline(always)]
    pub fn prefix(&mut self, order: &[usize], length: usize) -> (&[W], u64) {
        while length > self.known {
            // A stretch at a time, so that its heads stay in the cache from block to block.
            let stretch = &order[..length.min(self.known + 256)];
            with_block_width!(self.table.width, K => self.extend::<K>(stretch));
        }
        let machines = self.table.blocks * self.table.width;
        (&self.heads[length * machines..][..machines], self.totals[length])
    }

    fn extend<const K: usize>(&mut self, prefix: &[usize]) {
        let blocks = self.table.blocks;
        let heads = self.heads.as_chunks_mut::<K>().0;
        for block in 0..blocks {
            let times = self.table.block(block);
            let mut ends = heads[self.known * blocks + block];
            for (position, &job) in prefix.iter().enumerate().skip(self.known) {
                let (row, times) = ((position + 1) * blocks + block, &times[job]);
                let mut ready = if block == 0 { W::default() } else { heads[row - 1][K - 1] };
                for (end, &time) in ends.iter_mut().zip(times) {
                    ready = ready.max(*end) + time;
                    *end = ready;
                }
                heads[row] = ends;
                if block + 1 == blocks {
                    self.totals[position + 1] = self.totals[position] + cost(ready, times[DUE]);
                }
            }
        }
        self.known = prefix.len();
    }

    pub fn neighbour(&mut self, order: &[usize], change: Move) -> Objectives {
        let (from, to) = change.positions();
        let (low, high) = (from.min(to), from.max(to));
        let (first, last, rest) = (&order[low..=low], &order[high..=high], &order[high + 1..]);
        // The neighbour is never built: it is these pieces of the current order.
        let pieces: &[&[usize]] = if change.is_swap() {
            &[last, &order[low + 1..high], first, rest]
        } else if from < to {
            &[&order[low + 1..=high], first, rest]
        } else {
            &[last, &order[low..high], rest]
        };
        self.prefix(order, low);
        with_block_width!(self.table.width, K => self.finish::<K>(low, pieces))
    }

    #[inline(always)]
    fn finish<const K: usize>(&mut self, start: usize, pieces: &[&[usize]]) -> Objectives {
        let last = self.table.blocks - 1;
        if last == 0 {
            return self.sweep::<K, true, true>(0, start, pieces);
        }
        self.sweep::<K, true, false>(0, start, pieces);
        for block in 1..last {
            self.sweep::<K, false, false>(block, start, pieces);
        }
        self.sweep::<K, false, true>(last, start, pieces)
    }

    /// Takes the jobs through one block. The result means something only for the `LAST`.
    #[inline(never)]
    fn sweep<const K: usize, const FIRST: bool, const LAST: bool>(
        &mut self,
        block: usize,
        start: usize,
        pieces: &[&[usize]],
    ) -> Objectives {
        let times = self.table.block(block);
        // It fills and drains the pipeline: it takes no time and is never late.
        let nothing = std::array::from_fn(|slot| W::capped(if slot == DUE { u64::MAX } else { 0 }));
        let ends = self.heads.as_chunks::<K>().0[start * self.table.blocks + block];
        let mut pipeline = Pipeline { ends, jobs: [&nothing; K] };
        let (mut total, mut slot) = (self.totals[start], block * (K - 1));
        let mut step = |job, carry: &mut W| {
            let (end, due) = pipeline.step(job, if FIRST { W::default() } else { *carry });
            if LAST {
                total += cost(end, due);
            } else {
                *carry = end;
            }
        };
        for piece in pieces {
            for (&job, carry) in piece.iter().zip(&mut self.carry[slot..][..piece.len()]) {
                step(&times[job], carry);
            }
            slot += piece.len();
        }
        // What these read is stale, but the last job has left before it could catch up.
        for carry in &mut self.carry[slot..][..K - 1] {
            step(&nothing, carry);
        }
        Objectives { makespan: pipeline.ends[K - 1].into(), total }
    }
}
