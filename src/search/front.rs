//! The Pareto front of a search: an archive of orders.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::sieve;
use crate::eval::SimdLevel;
use crate::pareto::{Archive, Point};
use crate::shop::{Move, Objectives, Problem};

#[inline]
fn point(objectives: Objectives) -> Point {
    [objectives.makespan, objectives.total]
}

/// An order and what it is worth.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub(crate) objectives: Objectives,
    pub(crate) order: Arc<[usize]>,
    /// The run that found it. Of equal points the earliest stays, whichever thread had it.
    pub(crate) run: u64,
    /// No step that was tested has reached this point: SA would not have it.
    pub(crate) by_lookahead: bool,
}

impl Solution {
    pub(crate) fn new(objectives: Objectives, order: &[usize], run: u64) -> Self {
        Self { objectives, order: order.into(), run, by_lookahead: false }
    }

    /// The makespan and the second objective.
    pub fn objectives(&self) -> Objectives {
        self.objectives
    }

    /// The jobs, counted from 0, in the order that they run.
    pub fn order(&self) -> &[usize] {
        &self.order
    }
}

/// The solutions that no other found dominates.
#[derive(Debug)]
pub struct Front {
    archive: Archive<Solution>,
    /// Points that have lately covered a candidate, the latest first. They cover most of the next
    /// too, which spares those a search of the archive.
    covers: [Point; 4],
    /// The memory of displaced orders, so that steps do not allocate.
    spare: Vec<Arc<[usize]>>,
    changes: u64,
    has_proof: bool,
    /// No order is below this in either objective.
    bounds: Point,
}

impl Clone for Front {
    fn clone(&self) -> Self {
        Self { archive: self.archive.clone(), spare: Vec::new(), ..*self }
    }
}

impl PartialEq for Front {
    fn eq(&self, other: &Self) -> bool {
        self.archive == other.archive
    }
}

/// A batch of evaluated neighbours of one order.
pub(super) struct Offer<'a> {
    pub order: &'a [usize],
    pub moves: &'a [Move],
    /// With enough after the last move's to fill a sieve.
    pub results: &'a [Objectives],
    pub simd: SimdLevel,
    /// The lanes from this one on were evaluated but never tested.
    pub tested: usize,
    pub run: u64,
}

impl Front {
    pub(crate) fn new() -> Self {
        Self {
            archive: Archive::default(),
            covers: [[1 << 62; 2]; 4],
            spare: Vec::new(),
            changes: 0,
            has_proof: false,
            bounds: [0; 2],
        }
    }

    pub(crate) fn of(problem: &Problem) -> Self {
        Self { bounds: point(problem.lower_bounds()), ..Self::new() }
    }

    /// The solutions by rising makespan.
    pub fn solutions(&self) -> &[Solution] {
        self.archive.items()
    }

    /// Whether the search has shown that no order gives a point that this front lacks: by a
    /// proof, or because one point meets the lower bounds of both objectives.
    pub fn is_proven(&self) -> bool {
        self.has_proof || self.points() == [self.bounds]
    }

    /// No order has a makespan below this.
    pub(crate) fn makespan_bound(&self) -> u64 {
        self.points().first().filter(|_| self.has_proof).unwrap_or(&self.bounds)[0]
    }

    /// The least makespan over its bound, less 1.
    pub(crate) fn makespan_gap(&self) -> f64 {
        let (least, bound) =
            (self.points().first().map_or(0, |point| point[0]), self.makespan_bound());
        least.saturating_sub(bound) as f64 / bound.max(1) as f64
    }

    /// Whether the hybrid has been through every order, which ends its runs.
    pub(crate) fn has_proof(&self) -> bool {
        self.has_proof
    }

    pub(crate) fn mark_proven(&mut self) {
        self.has_proof = true;
    }

    pub(crate) fn points(&self) -> &[Point] {
        self.archive.points()
    }

    /// The index of the best compromise: the least sum of objectives, each scaled to the front.
    pub(crate) fn knee(&self) -> Option<usize> {
        let (first, last) = (self.points().first()?, self.points().last()?);
        let (width, height) = (u128::from(last[0] - first[0]), u128::from(first[1] - last[1]));
        let cost = |point: &Point| u128::from(point[0]) * height + u128::from(point[1]) * width;
        (0..self.points().len()).min_by_key(|&index| cost(&self.points()[index]))
    }

    /// Goes up whenever the points change.
    pub(crate) fn changes(&self) -> u64 {
        self.changes
    }

    /// Whether a member is at least as good in both objectives and better in one.
    pub(crate) fn beats(&self, other: Point) -> bool {
        self.archive.covering(other).is_some_and(|index| self.points()[index] != other)
    }

    pub(crate) fn add(&mut self, solution: Solution) {
        let candidate = point(solution.objectives);
        match self.archive.covering(candidate) {
            None => {
                self.archive.insert(candidate, solution, drop);
                self.changes += 1;
            }
            Some(index) if self.points()[index] == candidate => {
                let member = self.archive.item_mut(index);
                let by_lookahead = member.by_lookahead && solution.by_lookahead;
                if solution.run < member.run {
                    *member = solution;
                }
                member.by_lookahead = by_lookahead;
            }
            Some(_) => {}
        }
    }

    /// As `add`, but an equal point takes this order.
    pub(super) fn prefer(&mut self, solution: Solution) {
        match self.points().binary_search(&point(solution.objectives)) {
            Ok(index) => self.archive.item_mut(index).order = solution.order,
            Err(_) => self.add(solution),
        }
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        other.solutions().iter().for_each(|solution| self.add(solution.clone()));
        self.has_proof |= other.has_proof;
    }

    /// Offers every lane, and returns a bit for each that entered.
    #[inline(always)]
    pub(super) fn offer(&mut self, batch: &Offer<'_>) -> u64 {
        let hopeful = match batch.moves.len() {
            1 => u64::from(!self.is_covered(point(batch.results[0]))),
            lanes => sieve::uncovered(batch.simd, batch.results, lanes, &self.covers),
        };
        if hopeful == 0 { 0 } else { self.offer_lanes(batch, hopeful) }
    }

    #[inline(always)]
    fn is_covered(&self, [makespan, total]: Point) -> bool {
        self.covers
            .iter()
            .fold(false, |any, cover| any | (cover[0] <= makespan) & (cover[1] <= total))
    }

    fn offer_lanes(&mut self, batch: &Offer<'_>, mut hopeful: u64) -> u64 {
        let mut entered = 0;
        while hopeful != 0 {
            let lane = hopeful.trailing_zeros() as usize;
            hopeful &= hopeful - 1;
            let candidate = point(batch.results[lane]);
            let Some(index) = self.archive.covering(candidate) else {
                self.admit(batch, lane);
                entered |= 1 << lane;
                continue;
            };
            let (mut cover, member) = (self.points()[index], self.archive.item_mut(index));
            member.by_lookahead &= cover != candidate || lane >= batch.tested;
            // A step that reaches such a point must still be heard of.
            cover[1] += u64::from(member.by_lookahead);
            if self.covers[0] != cover {
                self.covers = [cover, self.covers[0], self.covers[1], self.covers[2]];
            }
        }
        entered
    }

    /// The only place where a neighbour that is not accepted gets built.
    #[inline(never)]
    fn admit(&mut self, batch: &Offer<'_>, lane: usize) {
        let mut order = self.spare.pop().unwrap_or_else(|| batch.order.into());
        // This copies only if a snapshot still shares the displaced order.
        let jobs = Arc::make_mut(&mut order);
        jobs.copy_from_slice(batch.order);
        batch.moves[lane].apply(jobs);
        let objectives = batch.results[lane];
        let solution =
            Solution { objectives, order, run: batch.run, by_lookahead: lane >= batch.tested };
        self.archive
            .insert(point(objectives), solution, |displaced| self.spare.push(displaced.order));
        self.changes += 1;
    }
}
