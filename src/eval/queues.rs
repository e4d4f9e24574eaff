//! The kernels for stations with several machines.
//!
//! A station of identical machines is a sorted list of the ends of the jobs on it. A new job takes the
//! first machine, and the job that it displaces is the next to reach the following station. So the
//! queue there comes out sorted, by a chain of min and max that is the same in every lane.

use std::sync::Arc;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

use super::SimdLevel;
use super::cost::{self, TERMS, WideSum};
use super::gather::{Gather, PAGE};
use super::lanes::{Column, Lane, MAX_LANES, Vector};
use crate::shop::{Dispatcher, Move, Objectives, Problem};

/// Each is by job.
struct Tables<L> {
    times: Vec<Vec<L>>,
    releases: Option<Vec<L>>,
    due: Vec<L>,
    is_weighted: bool,
}

#[derive(Clone)]
pub(super) struct Queues<L: Lane> {
    problem: Problem,
    simd: SimdLevel,
    /// Only for machines that are interchangeable.
    tables: Option<Arc<Tables<L>>>,
    dispatcher: Dispatcher,
    changed: Vec<usize>,
    /// For each place in a queue and each lane: the job, its arrival and its time.
    columns: [Column<L>; 3],
}

impl<L: Gather> Queues<L> {
    pub fn new(problem: &Problem, simd: SimdLevel) -> Self {
        let (instance, jobs) = (problem.instance(), problem.jobs());
        let table = |value: &dyn Fn(usize) -> u64| {
            Vec::from_iter(
                (0..jobs.next_power_of_two().max(PAGE))
                    .map(|job| L::capped(value(job.min(jobs - 1)))),
            )
        };
        let tables = || Tables {
            times: (0..instance.machines())
                .map(|machine| table(&|job| instance.times(job)[machine]))
                .collect(),
            releases: instance.release_dates().map(|dates| table(&|job| dates[job])),
            due: table(&|job| problem.due()[job]),
            is_weighted: problem.weights().iter().any(|&weight| weight != 1),
        };
        Self {
            problem: problem.clone(),
            simd,
            tables: instance.has_interchangeable_machines().then(|| Arc::new(tables())),
            dispatcher: Dispatcher::default(),
            changed: Vec::new(),
            columns: Default::default(),
        }
    }

    pub fn lanes(&self) -> usize {
        if self.tables.is_some() { self.simd.lanes(size_of::<L>()) } else { 1 }
    }

    /// A change early in an order can reach any later queue, so nothing is kept of one.
    pub fn forget_from(&mut self, _: usize) {}

    #[inline(never)]
    pub fn neighbour(&mut self, order: &[usize], change: Move) -> Objectives {
        order.clone_into(&mut self.changed);
        change.apply(&mut self.changed);
        self.problem.evaluate_with(&mut self.dispatcher, &self.changed)
    }

    #[inline(never)]
    pub fn neighbours(&mut self, order: &[usize], moves: &[Move], results: &mut [Objectives]) {
        let (moves, lanes) = (&moves[..results.len()], self.lanes());
        let Some((level, tables)) = self.simd.level.zip(self.tables.clone()) else {
            return moves
                .iter()
                .zip(results)
                .for_each(|(&change, result)| *result = self.neighbour(order, change));
        };
        for (moves, results) in moves.chunks(lanes).zip(results.chunks_mut(lanes)) {
            dispatch!(level, simd => self.batch(simd, &tables, order, moves, results));
        }
    }

    pub fn orders(&mut self, problem: &Problem, orders: &[Vec<usize>]) -> Vec<Objectives> {
        orders.iter().map(|order| problem.evaluate_with(&mut self.dispatcher, order)).collect()
    }

    #[inline(always)]
    fn batch<S: Simd>(
        &mut self,
        simd: S,
        tables: &Tables<L>,
        order: &[usize],
        moves: &[Move],
        results: &mut [Objectives],
    ) {
        if const { S::u8s::LEN >= 64 } {
            self.batch_on::<S, L::V512<S>>(simd, tables, order, moves, results);
        } else if const { S::u8s::LEN >= 32 } {
            self.batch_on::<S, L::V256<S>>(simd, tables, order, moves, results);
        } else {
            self.batch_on::<S, L::V128<S>>(simd, tables, order, moves, results);
        }
    }

    #[inline(always)]
    fn batch_on<S: Simd, V: Vector<S, L>>(
        &mut self,
        simd: S,
        tables: &Tables<L>,
        order: &[usize],
        moves: &[Move],
        results: &mut [Objectives],
    ) {
        let ([jobs, ends, times], used) = (&mut self.columns, self.problem.jobs());
        let length = order.len() * V::LEN;
        let (jobs, ends, times) =
            (jobs.aligned(length), ends.aligned(length), times.aligned(length));
        lay_out::<S, L, V>(simd, order, moves, jobs);
        match &tables.releases {
            Some(releases) => L::gather(simd, releases, used, jobs, ends),
            None => ends.fill(L::default()),
        }
        for (machine, table) in tables.times.iter().enumerate() {
            L::gather(simd, table, used, jobs, times);
            let (queue, zero) = (Queue { jobs, ends, times }, V::splat(simd, L::default()));
            match self.problem.instance().resources_of(machine).len().min(order.len()) {
                1 => queue.pass(simd, &mut [[zero; 2]; 1]),
                2 => queue.pass(simd, &mut [[zero; 2]; 2]),
                3 => queue.pass(simd, &mut [[zero; 2]; 3]),
                4 => queue.pass(simd, &mut [[zero; 2]; 4]),
                5 => queue.pass(simd, &mut [[zero; 2]; 5]),
                count => queue.pass(simd, &mut vec![[zero; 2]; count]),
            }
        }
        let mut totals = [0; MAX_LANES];
        if tables.is_weighted {
            for (jobs, ends) in jobs.chunks_exact(V::LEN).zip(ends.chunks_exact(V::LEN)) {
                for ((total, &job), &end) in totals.iter_mut().zip(jobs).zip(ends) {
                    *total += self.problem.cost(job.into() as usize).at(end.into());
                }
            }
        } else {
            L::gather(simd, &tables.due, used, jobs, times);
            let most = V::splat(simd, L::capped(self.problem.cost(0).most));
            for (ends, due) in ends.chunks(TERMS * V::LEN).zip(times.chunks(TERMS * V::LEN)) {
                let mut sum = WideSum::zero::<S, L>(simd);
                for (end, due) in ends.chunks_exact(V::LEN).zip(due.chunks_exact(V::LEN)) {
                    sum.add::<S, L>(cost::capped(
                        V::from_slice(simd, end),
                        V::from_slice(simd, due),
                        most,
                    ));
                }
                sum.add_to::<S, L>(&mut totals);
            }
        }
        cost::write_results(&ends[length - V::LEN..], &totals, results);
    }
}

/// Writes each lane's order, without building it.
#[inline(always)]
fn lay_out<S: Simd, L: Lane, V: Vector<S, L>>(
    simd: S,
    order: &[usize],
    moves: &[Move],
    jobs: &mut [L],
) {
    let mut terms = [[L::default(); MAX_LANES]; 6];
    for (lane, change) in moves.iter().enumerate() {
        let (from, to) = change.positions();
        // Between its ends an insertion shifts the jobs by one. A swap has a second job to place.
        let (shift, back) = if change.is_swap() { (from, order[to]) } else { (to, order[from]) };
        let second = if change.is_swap() { from } else { to };
        for (term, value) in terms.iter_mut().zip([from, to, shift, order[from], second, back]) {
            term[lane] = L::truncated(value as u64);
        }
    }
    let load = |term: usize| V::from_slice(simd, &terms[term][..V::LEN]);
    let (from, to, shift, moved, second, back) =
        (load(0), load(1), load(2), load(3), load(4), load(5));
    for (position, row) in jobs.chunks_exact_mut(V::LEN).enumerate() {
        let job = |position: usize| L::truncated(order.get(position).map_or(0, |&job| job as u64));
        let here = V::splat(simd, L::truncated(position as u64));
        let mut own = V::splat(simd, job(position));
        own = (here.simd_ge(from) & here.simd_lt(shift))
            .select(V::splat(simd, job(position + 1)), own);
        own = (here.simd_le(from) & here.simd_gt(shift))
            .select(V::splat(simd, job(position.wrapping_sub(1))), own);
        here.simd_eq(second).select(back, here.simd_eq(to).select(moved, own)).store_slice(row);
    }
}

struct Queue<'a, L> {
    jobs: &'a mut [L],
    ends: &'a mut [L],
    times: &'a [L],
}

impl<L: Lane> Queue<'_, L> {
    /// Turns the queue before a station into that after it. Each machine has an end and a job.
    #[inline(always)]
    fn pass<S: Simd, V: Vector<S, L>>(self, simd: S, machines: &mut [[V; 2]]) {
        let (count, rows) = (machines.len(), self.jobs.len() / V::LEN);
        let place = |row: usize| row * V::LEN..(row + 1) * V::LEN;
        for row in 0..rows {
            let arrival = V::from_slice(simd, &self.ends[place(row)]);
            let end = arrival.max(machines[0][0]) + V::from_slice(simd, &self.times[place(row)]);
            let mut carried = [end, V::from_slice(simd, &self.jobs[place(row)])];
            // At first the machines hold nobody, and those rows are written over.
            machines[0][0].store_slice(&mut self.ends[place(row.saturating_sub(count))]);
            machines[0][1].store_slice(&mut self.jobs[place(row.saturating_sub(count))]);
            for index in 1..count {
                let ([other, job], is_sooner) = (machines[index], end.simd_lt(machines[index][0]));
                machines[index - 1] = [carried[0].min(other), is_sooner.select(carried[1], job)];
                carried = [carried[0].max(other), is_sooner.select(job, carried[1])];
            }
            machines[count - 1] = carried;
        }
        for (index, [end, job]) in machines.iter().enumerate() {
            end.store_slice(&mut self.ends[place(rows - count + index)]);
            job.store_slice(&mut self.jobs[place(rows - count + index)]);
        }
    }
}
