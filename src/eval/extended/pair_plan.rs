//! A batch of neighbours as one list of rows, where a row is a job and the job before it.
//!
//! An insertion changes three such pairs and a swap four. A lane sits out the shared rows of the
//! pairs that it breaks, and gets a row of its own for each that it makes.

use super::tables::Tables;
use crate::eval::lanes::{Lane, MAX_LANES};
use crate::eval::plan::Rows;
use crate::shop::Move;

/// In positions of the current order.
#[derive(Clone, Copy, Default)]
struct Splice {
    /// The shared row that it goes ahead of.
    slot: u32,
    /// One more than the position of the job before, so that 0 is nobody.
    before: u32,
    position: u32,
    lane: u32,
}

#[derive(Clone)]
pub(super) struct PairPlan {
    jobs: Vec<u16>,
    lanes: Vec<u32>,
    /// Where each row's setups begin.
    pairs: Vec<u32>,
    splices: Vec<Splice>,
    /// For each position, the lanes that sit it out and the rows that go ahead of it; then its first row.
    slots: Vec<(u32, u32)>,
}

impl PairPlan {
    pub fn new(jobs: usize) -> Self {
        let rows = jobs + 4 * MAX_LANES;
        Self {
            jobs: vec![0; rows],
            lanes: vec![0; rows],
            pairs: vec![0; rows],
            splices: vec![Splice::default(); 4 * MAX_LANES + 1],
            slots: vec![(0, 0); jobs + 1],
        }
    }

    /// The rows for `moves`, none of which changes a position before `start`.
    #[inline(always)]
    pub fn build<L: Lane>(
        &mut self,
        tables: &Tables<L>,
        order: &[usize],
        start: usize,
        moves: &[Move],
    ) -> (Rows<'_>, &[u32]) {
        let (slots, splices, mut count) =
            (&mut self.slots[..=order.len()], &mut self.splices[..], 0);
        slots[start..].fill((0, 0));
        for (lane, change) in moves.iter().enumerate().filter(|(_, change)| !change.is_identity()) {
            let (from, to) = change.positions();
            let (low, high, lane) = (from.min(to), from.max(to), 1 << lane);
            let mut splice = |slot: usize, before: usize, position: usize| {
                // No job follows the last.
                let is_real = position < order.len();
                splices[count] = Splice {
                    slot: slot as u32,
                    before: before as u32,
                    position: position as u32,
                    lane,
                };
                count += usize::from(is_real);
                slots[slot].1 += u32::from(is_real);
                slots[position].0 |= lane;
            };
            if change.is_swap() && high > low + 1 {
                splice(low, low, high);
                splice(low + 1, high + 1, low + 1);
                splice(high, high, low);
                splice(high + 1, low + 1, high + 1);
            } else {
                let (target, is_forward) = (to + usize::from(from < to), from < to);
                let gap = (from + 1, from, from + 1);
                let arrival = [(target, target, from), (target, from + 1, target)];
                let all = std::hint::select_unpredictable(
                    is_forward,
                    [gap, arrival[0], arrival[1]],
                    [arrival[0], arrival[1], gap],
                );
                all.into_iter().for_each(|(slot, before, position)| splice(slot, before, position));
            }
        }
        let job_before = |position: usize| {
            order.get(position.wrapping_sub(1)).copied().unwrap_or(tables.nobody())
        };
        let (mut row, mut before) = (0, job_before(start));
        for (&job, (absent, extras)) in order[start..].iter().zip(&mut slots[start..]) {
            let first = row;
            row += std::mem::replace(extras, first as u32) as usize;
            (self.jobs[row], self.lanes[row]) = (job as u16, !*absent);
            self.pairs[row] = tables.pair(before, job);
            (row, before) = (row + 1, job);
        }
        row += std::mem::replace(&mut slots[order.len()].1, row as u32) as usize;
        for splice in &splices[..count] {
            let (next, job) = (&mut slots[splice.slot as usize].1, order[splice.position as usize]);
            (self.jobs[*next as usize], self.lanes[*next as usize]) = (job as u16, splice.lane);
            self.pairs[*next as usize] = tables.pair(job_before(splice.before as usize), job);
            *next += 1;
        }
        (Rows { jobs: &self.jobs[..row], lanes: &self.lanes[..row] }, &self.pairs[..row])
    }
}
