//! The current order's timetable, and its neighbours from there, alone or in batches.

use std::sync::Arc;

use fearless_simd::dispatch;

use super::batch::Batch;
use super::pair_plan::PairPlan;
use super::pauses;
use super::tables::Tables;
use crate::eval::SimdLevel;
use crate::eval::lanes::{Column, Lane, MAX_LANES, Padded};
use crate::eval::plan::Plan;
use crate::eval::table::with_block_width;
use crate::shop::{Move, Objectives, Problem};

#[derive(Clone)]
pub(in crate::eval) struct Extended<L: Lane> {
    simd: SimdLevel,
    tables: Arc<Tables<L>>,
    /// When each machine is free after each prefix, by prefix length and then machine.
    heads: Vec<L>,
    totals: Vec<u64>,
    /// Prefixes up to this length are up to date.
    known: usize,
    /// One neighbour's end times, and its changed part.
    scratch: (Vec<L>, Vec<usize>),
    plan: Plan,
    pair_plan: PairPlan,
    carry: Column<L>,
}

/// Puts a job after the ends of the machines. Returns what it adds to the total.
#[inline(always)]
fn append<L: Lane, const K: usize>(
    tables: &Tables<L>,
    ends: &mut [L],
    before: usize,
    job: usize,
) -> u64 {
    let plain = |word: L::Word| L::truncated(word.into());
    if !tables.pauses.is_empty() {
        return append_with_pauses(tables, ends, before, job);
    }
    if !tables.setups.is_empty() {
        let setups = &tables.setups[tables.pair(before, job) as usize..];
        ends.iter_mut().zip(setups).for_each(|(end, &setup)| *end += plain(setup));
    }
    let own = &tables.jobs[job];
    let mut ready = plain(own.release);
    for (block, ends) in ends.as_chunks_mut::<K>().0.iter_mut().enumerate() {
        for (end, &time) in ends.iter_mut().zip(&tables.times.block(block)[job]) {
            ready = ready.max(*end) + plain(time);
            *end = ready;
        }
    }
    tables.cost(job, ready)
}

fn append_with_pauses<L: Lane>(
    tables: &Tables<L>,
    ends: &mut [L],
    before: usize,
    job: usize,
) -> u64 {
    let plain = |word: L::Word| L::truncated(word.into());
    let (mut ready, width) = (plain(tables.jobs[job].release), tables.times.width);
    let mut setups = tables.setups.iter().skip(tables.pair(before, job) as usize);
    for (block, (ends, pauses)) in
        ends.chunks_mut(width).zip(tables.pauses.chunks(width)).enumerate()
    {
        for ((end, pauses), &time) in
            ends.iter_mut().zip(pauses).zip(&tables.times.block(block)[job])
        {
            let set_up =
                setups.next().map_or(*end, |&setup| pauses::end(pauses, *end, plain(setup)));
            ready = pauses::end(pauses, ready.max(set_up), plain(time));
            *end = ready;
        }
    }
    tables.cost(job, ready)
}

impl<L: Lane> Extended<L> {
    pub fn new(problem: &Problem, simd: SimdLevel) -> Self {
        let (tables, jobs) = (Tables::new(problem), problem.jobs());
        let mut heads = tables.times.heads(problem);
        if !tables.setups.is_empty() {
            // The first job's setups hold the wait too.
            heads.fill(L::default());
        }
        Self {
            simd,
            heads,
            totals: vec![0; jobs + 1],
            known: 0,
            scratch: Default::default(),
            tables: Arc::new(tables),
            plan: Plan::new(jobs),
            pair_plan: PairPlan::new(jobs),
            carry: Column::default(),
        }
    }

    pub fn lanes(&self) -> usize {
        self.simd.lanes(size_of::<L>())
    }

    pub fn forget_from(&mut self, position: usize) {
        self.known = self.known.min(position);
        self.plan.forget_from(position);
    }

    fn job_before(&self, order: &[usize], position: usize) -> usize {
        position.checked_sub(1).map_or(self.tables.nobody(), |before| order[before])
    }

    fn extend(&mut self, order: &[usize], length: usize) {
        let stride = self.tables.stride();
        for position in self.known..length {
            let (before, next) = (self.job_before(order, position), (position + 1) * stride);
            self.heads.copy_within(next - stride..next, next);
            let ends = &mut self.heads[next..][..stride];
            let cost = with_block_width!(self.tables.times.width, K => append::<L, K>(&self.tables, ends, before, order[position]));
            self.totals[position + 1] = self.totals[position] + cost;
        }
        self.known = self.known.max(length);
    }

    #[inline(never)]
    pub fn neighbour(&mut self, order: &[usize], change: Move) -> Objectives {
        let (start, stride) = (change.first_changed(), self.tables.stride());
        self.extend(order, start);
        let (mut before, mut total) = (self.job_before(order, start), self.totals[start]);
        let (ends, changed) = &mut self.scratch;
        self.heads[start * stride..][..stride].clone_into(ends);
        order.clone_into(changed);
        change.apply(changed);
        with_block_width!(self.tables.times.width, K => for &job in &changed[start..] {
            total += append::<L, K>(&self.tables, ends, std::mem::replace(&mut before, job), job);
        });
        Objectives { makespan: ends[stride - 1].into(), total }
    }

    #[inline(never)]
    pub fn neighbours(&mut self, order: &[usize], moves: &[Move], results: &mut [Objectives]) {
        let moves = &moves[..results.len()];
        let Some(level) = self.simd.level.filter(|_| moves.len() > 1) else {
            return moves
                .iter()
                .zip(results)
                .for_each(|(&change, result)| *result = self.neighbour(order, change));
        };
        let (lanes, stride) = (self.lanes(), self.tables.stride());
        for (moves, results) in moves.chunks(lanes).zip(results.chunks_mut(lanes)) {
            let shared = moves.iter().map(|change| change.first_changed()).min().unwrap_or(0);
            self.extend(order, shared);
            let (rows, pairs) = if self.tables.setups.is_empty() {
                let spare = &mut [Move::default(); MAX_LANES];
                (
                    self.plan.build(level, order, shared, Padded::new(moves, moves.len(), spare)).1,
                    None,
                )
            } else {
                let (rows, pairs) = self.pair_plan.build(&self.tables, order, shared, moves);
                (rows, Some(pairs))
            };
            let prefix = (&self.heads[shared * stride..][..stride], self.totals[shared]);
            let batch = Batch { tables: &self.tables, rows, pairs, prefix, carry: &mut self.carry };
            dispatch!(level, simd => batch.run(simd, results));
        }
    }

    /// Unrelated orders share no rows, and no search asks for them.
    pub fn orders(&mut self, problem: &Problem, orders: &[Vec<usize>]) -> Vec<Objectives> {
        orders.iter().map(|order| problem.evaluate_jobs(order)).collect()
    }
}
