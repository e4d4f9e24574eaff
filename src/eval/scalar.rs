//! One neighbour at a time, from the prefix that it shares with the current order.

use std::sync::Arc;

use super::lanes::Time;
use super::table::{Table, block_width, with_block_width};
use crate::shop::{Move, Objectives, Problem};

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
    /// Each row's end on the last machine of the previous block.
    carry: Vec<W>,
}

/// Puts one job through a block of machines, and returns when it leaves the last.
#[inline(always)]
fn place<W: Time, const K: usize>(ends: &mut [W; K], times: &[W; K], mut ready: W) -> W {
    for machine in 0..K {
        ready = ready.max(ends[machine]) + times[machine];
        ends[machine] = ready;
    }
    ready
}

#[inline(always)]
fn lateness<W: Time>(end: W, due: W) -> u64 {
    end.into().saturating_sub(due.into())
}

impl<W: Time> Scalar<W> {
    pub fn new(problem: &Problem) -> Self {
        let table = Table::new(problem, block_width(problem.instance().machines()), W::capped);
        let jobs = problem.jobs();
        Self {
            heads: vec![W::default(); (jobs + 1) * table.blocks * table.width],
            totals: vec![0; jobs + 1],
            known: 0,
            carry: vec![W::default(); jobs],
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
        if length > self.known {
            with_block_width!(self.table.width, K => self.extend::<K>(&order[..length]));
        }
        let machines = self.table.blocks * self.table.width;
        (&self.heads[length * machines..][..machines], self.totals[length])
    }

    fn extend<const K: usize>(&mut self, prefix: &[usize]) {
        let blocks = self.table.blocks;
        let heads = self.heads.as_chunks_mut::<K>().0;
        for block in 0..blocks {
            let times = self.table.rows::<K>(block);
            let mut ends = heads[self.known * blocks + block];
            for (position, &job) in prefix.iter().enumerate().skip(self.known) {
                let row = (position + 1) * blocks + block;
                let ready = if block == 0 { W::default() } else { heads[row - 1][K - 1] };
                let end = place(&mut ends, &times[job], ready);
                heads[row] = ends;
                if block + 1 == blocks {
                    self.totals[position + 1] =
                        self.totals[position] + lateness(end, self.table.due[job]);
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
        let (times, due) = (self.table.rows::<K>(block), &self.table.due[..]);
        let mut ends = self.heads.as_chunks::<K>().0[start * self.table.blocks + block];
        let (mut total, mut done) = (self.totals[start], 0);
        for piece in pieces {
            for (&job, carry) in piece.iter().zip(&mut self.carry[done..][..piece.len()]) {
                let end = place(&mut ends, &times[job], if FIRST { W::default() } else { *carry });
                if LAST {
                    total += lateness(end, due[job]);
                } else {
                    *carry = end;
                }
            }
            done += piece.len();
        }
        Objectives { makespan: ends[K - 1].into(), total }
    }
}
