//! The kernels of one lane width, and the choice between them.

use std::sync::{Arc, OnceLock};

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

use super::SimdLevel;
use super::lanes::{Column, Lane, MAX_LANES, Padded};
use super::lookup::Lookup;
use super::masked::Batch;
use super::plan::Plan;
use super::scalar::Scalar;
use super::table::{Table, TableByJob};
use super::transposing::{self, Tiles};
use crate::shop::{Move, Objectives, Problem};

#[derive(Clone)]
pub(super) struct Kernels<L: Lane> {
    scalar: Scalar<L::Word>,
    simd: SimdLevel,
    repeated: Arc<TableByJob<L::Word>>,
    tiles: Arc<OnceLock<Tiles<L>>>,
    lookup: Option<Lookup>,
    spare: [Move; MAX_LANES],
    plan: Plan,
    carry: Column<L>,
}

/// Known when compiling, so that no code is made for other levels.
#[inline(always)]
fn is_widest<S: Simd>(_: S) -> bool {
    const { S::u8s::LEN >= 64 }
}

impl<L: Lane> Kernels<L> {
    pub fn new(problem: &Problem, simd: SimdLevel) -> Self {
        let table = Table::new(problem, L::repeated);
        let has_permutes = L::BITS == 16 && simd.lanes(size_of::<L>()) == MAX_LANES;
        Self {
            lookup: has_permutes.then(|| Lookup::new(problem, table.blocks, table.width)).flatten(),
            scalar: Scalar::new(problem),
            simd,
            repeated: Arc::new(TableByJob::new(&table)),
            tiles: Arc::default(),
            spare: [Move::default(); MAX_LANES],
            plan: Plan::new(problem.jobs()),
            carry: Column::default(),
        }
    }

    pub fn lanes(&self) -> usize {
        self.simd.lanes(size_of::<L>())
    }

    #[inline]
    pub fn looks_up(&self, lanes: usize) -> bool {
        self.lookup.as_ref().is_some_and(|lookup| lanes >= lookup.least_lanes)
    }

    #[inline]
    pub fn forget_from(&mut self, position: usize) {
        self.scalar.forget_from(position);
        self.plan.forget_from(position);
    }

    #[inline]
    pub fn neighbour(&mut self, order: &[usize], change: Move) -> Objectives {
        self.scalar.neighbour(order, change)
    }

    pub fn neighbours(&mut self, order: &[usize], moves: &[Move], results: &mut [Objectives]) {
        let Some(level) = self.simd.level.filter(|_| results.len() > 1) else {
            for (&change, result) in moves.iter().zip(results) {
                *result = self.scalar.neighbour(order, change);
            }
            return;
        };
        // `chunks` would divide, which shows in the time of a small batch.
        let mut done = 0;
        while done < results.len() {
            let part = done..results.len().min(done + self.lanes());
            done = part.end;
            let moves = Padded::new(&moves[part.start..], part.len(), &mut self.spare);
            let results = &mut results[part];
            if let Some(lookup) = self.lookup.as_mut().filter(|it| moves.count >= it.least_lanes) {
                dispatch!(level, simd => if const { L::BITS == 16 } && is_widest(simd) {
                    lookup.run(simd, (order, &mut self.scalar), moves, results);
                });
                continue;
            }
            let (start, rows) = self.plan.build(level, order, self.scalar.known(), moves);
            let batch = Batch {
                table: &self.repeated,
                rows,
                prefix: self.scalar.prefix(order, start),
                carry: &mut self.carry,
            };
            dispatch!(level, simd => batch.run(simd, results));
        }
    }

    pub fn orders(&mut self, problem: &Problem, orders: &[Vec<usize>]) -> Vec<Objectives> {
        let Some(level) = self.simd.level else {
            return orders.iter().map(|order| problem.evaluate_jobs(order)).collect();
        };
        let side = transposing::side::<L>();
        let table = self.tiles.get_or_init(|| Tiles::new(problem));
        let mut results = vec![Objectives::default(); orders.len()];
        for (orders, results) in orders.chunks(side).zip(results.chunks_mut(side)) {
            let carry = &mut self.carry;
            dispatch!(level, simd => transposing::evaluate(simd, table, orders, carry, results));
        }
        results
    }
}
