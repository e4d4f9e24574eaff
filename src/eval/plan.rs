//! A batch of neighbours as one list of rows that all lanes share.
//!
//! A job that takes no time changes no end time. So every lane can be shown the same job at once,
//! with its times masked to zero in the lanes that do not want it there: a lane sits out the job
//! that it moves, and gets it in an extra row that the other lanes sit out. No lane ever needs
//! times of its own, so there is nothing to transpose or shuffle.

use crate::shop::Move;

/// The most lanes that any vector has.
pub(super) const MAX_LANES: usize = 32;

#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    pub job: u32,
    /// A bit for each lane that takes the job here.
    pub lanes: u32,
}

#[derive(Clone)]
pub(super) struct Plan {
    rows: Vec<Row>,
    /// How many extra rows go before each position. All zero between batches.
    extras_before: Vec<u32>,
    /// The row of each position, and of the end of the order.
    row_of: Vec<u32>,
}

impl Plan {
    pub fn new(jobs: usize) -> Self {
        Self {
            rows: vec![Row::default(); jobs + 2 * MAX_LANES],
            extras_before: vec![0; jobs + 1],
            row_of: vec![0; jobs + 1],
        }
    }

    /// The rows for `moves`, none of which changes a position before `start`.
    #[inline(always)]
    pub fn build(&mut self, order: &[usize], start: usize, moves: &[Move]) -> &[Row] {
        let (extras_before, row_of) = (&mut self.extras_before[..], &mut self.row_of[..]);
        let rows = &mut self.rows[..];
        for_each_relocation(moves, |_, _, before| extras_before[before] += 1);
        let mut row = 0;
        for ((&job, extras), row_of) in
            order[start..].iter().zip(&extras_before[start..]).zip(&mut row_of[start..])
        {
            row += extras;
            *row_of = row;
            rows[row as usize] = Row { job: job as u32, lanes: u32::MAX };
            row += 1;
        }
        row += extras_before[order.len()];
        row_of[order.len()] = row;
        for_each_relocation(moves, |lane, from, before| {
            rows[row_of[from] as usize].lanes &= !lane;
            rows[(row_of[before] - extras_before[before]) as usize] =
                Row { job: order[from] as u32, lanes: lane };
            extras_before[before] -= 1;
        });
        &rows[..row as usize]
    }
}

/// Visits each job that moves: its lane's bit, its position, and the position that it goes before.
#[inline(always)]
fn for_each_relocation(moves: &[Move], mut visit: impl FnMut(u32, usize, usize)) {
    for (lane, change) in moves.iter().enumerate() {
        let (from, to) = change.positions();
        visit(1 << lane, from, to + usize::from(from < to));
        if change.is_swap() {
            visit(1 << lane, to, from + usize::from(to < from));
        }
    }
}
