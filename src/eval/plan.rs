//! A batch of neighbours as one list of rows that all lanes share.
//!
//! A job that takes no time changes no end time. So every lane can be shown the same job at once,
//! with its times masked to zero in the lanes that do not want it there: a lane sits out the job
//! that it moves, and gets it in an extra row that the other lanes sit out. No lane ever needs
//! times of its own, so there is nothing to transpose or shuffle.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};

use super::extras::{Extras, MAX_EXTRAS};
use super::lanes::Padded;
use super::scalar::cheapest_start;

/// Each row's job, and a bit for each lane that takes the job there.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub jobs: &'a [u16],
    pub lanes: &'a [u32],
}

impl<'a> Rows<'a> {
    #[inline(always)]
    pub fn len(self) -> usize {
        self.jobs.len()
    }

    #[inline(always)]
    pub fn part(self, rows: Range<usize>) -> Self {
        Self { jobs: &self.jobs[rows.clone()], lanes: &self.lanes[rows] }
    }

    #[inline(always)]
    pub fn iter(self) -> impl Iterator<Item = (usize, u64)> + 'a {
        self.jobs.iter().zip(self.lanes).map(|(&job, &lanes)| (job.into(), lanes.into()))
    }
}

/// The most rows that are copied at once.
const LONGEST_COPY: usize = 32;

#[derive(Clone)]
pub(super) struct Plan {
    jobs: Vec<u16>,
    lanes: Vec<u32>,
    /// The current order, as narrow as the rows have it.
    shared: Vec<u16>,
    /// So many of those are up to date.
    known: usize,
    extras: Box<Extras>,
    /// The positions that the extra rows go before, rising, and then the end of the order.
    ends: [u16; MAX_EXTRAS + 1],
}

impl Plan {
    pub fn new(jobs: usize) -> Self {
        let rows = jobs + MAX_EXTRAS + LONGEST_COPY;
        Self {
            jobs: vec![0; rows],
            lanes: vec![0; rows],
            shared: vec![0; rows],
            known: 0,
            extras: Box::new(Extras::new()),
            ends: [0; _],
        }
    }

    #[inline]
    pub fn forget_from(&mut self, position: usize) {
        self.known = self.known.min(position);
    }

    /// The position at which the rows for `moves` start, and the rows. The machines' ends are
    /// known for so many jobs as `evaluated`.
    #[inline(always)]
    pub fn build(
        &mut self,
        level: Level,
        order: &[usize],
        evaluated: usize,
        moves: Padded<'_>,
    ) -> (usize, Rows<'_>) {
        let (start, rows) =
            dispatch!(level, simd => self.build_with(simd, order, evaluated, moves));
        (start, Rows { jobs: &self.jobs[..rows], lanes: &self.lanes[..rows] })
    }

    #[inline(always)]
    fn build_with<S: Simd>(
        &mut self,
        simd: S,
        order: &[usize],
        evaluated: usize,
        moves: Padded<'_>,
    ) -> (usize, usize) {
        for (row, &job) in self.shared[self.known..].iter_mut().zip(&order[self.known..]) {
            *row = job as u16;
        }
        self.known = order.len();
        let unchanged = self.extras.list(simd, moves);
        let start = cheapest_start(unchanged, evaluated);

        let (extras, ends) = (&*self.extras, &mut self.ends);
        let ([own, left], count) = (&extras.ranks, extras.count.min(MAX_EXTRAS));
        ends[count] = order.len() as u16;
        for (&rank, &before) in own[..count].iter().zip(&extras.before) {
            ends[usize::from(rank)] = before;
        }
        let (rows, shared) = (order.len() - start + count, &self.shared[..]);
        if order.len() > 4 * count {
            spread::<LONGEST_COPY>(shared, start, &ends[..=count], &mut self.jobs);
        } else {
            spread::<{ LONGEST_COPY / 2 }>(shared, start, &ends[..=count], &mut self.jobs);
        }
        self.lanes.as_chunks_mut().0[..rows.div_ceil(16)].fill([u32::MAX; 16]);
        let (jobs, lanes) = (&mut self.jobs[..rows], &mut self.lanes[..rows]);
        for extra in 0..count {
            let (from, lane) = (usize::from(extras.from[extra]), extras.lanes[extra]);
            let row = usize::from(extras.before[extra] + own[extra]) - start;
            (jobs[row], lanes[row]) = (order[from] as u16, lane);
            lanes[from + usize::from(left[extra]) - start] &= !lane;
        }
        (start, rows)
    }
}

/// Copies the shared rows from `start`, and leaves a row free at each of `ends`. A copy of a fixed
/// length needs no branch, and the next one covers what it wrote too many.
#[inline(always)]
fn spread<const COPY: usize>(shared: &[u16], start: usize, ends: &[u16], rows: &mut [u16]) {
    let (mut position, mut shift) = (start, start.wrapping_neg());
    for end in ends.iter().map(|&end| usize::from(end)) {
        loop {
            let row = position.wrapping_add(shift);
            rows[row..row + COPY].copy_from_slice(&shared[position..position + COPY]);
            position += COPY;
            if position >= end {
                break;
            }
        }
        (position, shift) = (end, shift.wrapping_add(1));
    }
}
