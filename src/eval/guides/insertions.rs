//! Taillard's acceleration, for a chunk of jobs at once.
//!
//! With a job taken out, its makespan at any place follows from the heads before that place and
//! the tails after it. Each lane takes out its own job, by giving it no time.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16, mask32x16};

use super::columns::{CHUNK, Columns, Lanes};

#[derive(Clone, Default)]
pub(crate) struct Insertions {
    /// By position and machine.
    tails: Vec<Lanes>,
    heads: Vec<Lanes>,
}

impl Insertions {
    /// For each job of a chunk, the least makespan that it can give `order` from another place, and
    /// the position that it then goes before. `order` is in slots, and need not have the job.
    /// Of equal places, `pivot` picks the last one up to it, or else the first.
    pub fn best(
        &mut self,
        columns: &Columns,
        order: &[usize],
        chunk: usize,
        pivot: usize,
    ) -> [(f32, usize); CHUNK] {
        let (machines, own) = (columns.machines, columns.chunk(chunk));
        // With the place after the last job, and padded by rows that every lane sits out.
        let rows = (order.len() + 1).next_multiple_of(2);
        self.tails.resize(self.tails.len().max((rows + 1) * machines), Lanes::default());
        self.tails[rows * machines..][..machines].fill(Lanes::default());
        self.heads.clear();
        self.heads.resize(machines, Lanes::default());
        let lane_of = |slot: usize| u64::from(slot / CHUNK == chunk) << (slot % CHUNK);
        dispatch!(columns.level, simd => {
                    let (splat, load) = (|value| f32x16::splat(simd, value), |lanes: &Lanes| f32x16::from_slice(simd, &lanes.0));
        let row = |position: usize| {
           let slot = order.get(position).copied();
           (mask32x16::from_bitmask(simd, slot.map_or(u64::MAX, lane_of)), columns.row(slot.unwrap_or(0)))
        };
        // Two rows at a time, since each cell of one must wait for the last.
        for first in (0..rows).step_by(2).rev() {
          let (pair, below) = self.tails[first * machines..][..3 * machines].split_at_mut(2 * machines);
          let ((upper, lower), mut tails) = (pair.split_at_mut(machines), [splat(0.0); 2]);
          let ((upper_absent, upper_times), (lower_absent, lower_times)) = (row(first), row(first + 1));
          for machine in (0..machines).rev() {
             tails[1] = tails[1].max(load(&below[machine])) + lower_absent.select(splat(0.0), splat(lower_times[machine]));
             tails[0] = tails[0].max(tails[1]) + upper_absent.select(splat(0.0), splat(upper_times[machine]));
             tails[1].store_slice(&mut lower[machine].0);
             tails[0].store_slice(&mut upper[machine].0);
          }
        }
                    let (mut least, mut places, mut just_left) = (splat(f32::INFINITY), splat(0.0), 0);
        for first in (0..rows).step_by(2) {
          let ((upper, lower), heads) = (self.tails[first * machines..][..2 * machines].split_at(machines), &mut self.heads[..machines]);
          let ((upper_absent, upper_times), (lower_absent, lower_times)) = (row(first), row(first + 1));
          let (mut ends, mut makespans, mut next) = ([splat(0.0); 2], [splat(0.0); 2], [splat(0.0); 2]);
          for machine in 0..machines {
             let (head, own) = (load(&heads[machine]), load(&own[machine]));
             next[0] = next[0].max(head) + upper_absent.select(splat(0.0), splat(upper_times[machine]));
             next[1] = next[1].max(next[0]) + lower_absent.select(splat(0.0), splat(lower_times[machine]));
             ends = [ends[0].max(head) + own, ends[1].max(next[0]) + own];
             makespans = [makespans[0].max(ends[0] + load(&upper[machine])), makespans[1].max(ends[1] + load(&lower[machine]))];
             next[1].store_slice(&mut heads[machine].0);
          }
          for (position, makespan) in (first..=order.len()).zip(makespans) {
             let here = order.get(position).map_or(0, |&slot| lane_of(slot));
             let is_better = if position <= pivot { makespan.simd_le(least) } else { makespan.simd_lt(least) };
             let is_better = is_better & mask32x16::from_bitmask(simd, !(here | just_left));
             (least, places, just_left) = (is_better.select(makespan, least), is_better.select(splat(position as f32), places), here);
          }
        }
                    std::array::from_fn(|lane| (least[lane], places[lane] as usize))
                })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::eval::SimdLevel;
    use crate::shop::Move;
    use crate::shop::arbitrary::builtin;

    #[test]
    fn each_lane_finds_the_best_other_place_for_its_job() {
        let problem = builtin(11);
        for simd in SimdLevel::available() {
            let (columns, slots) =
                (Columns::new(&problem, simd), Vec::from_iter((0..20).map(|slot| slot * 7 % 20)));
            for (from, &slot) in slots.iter().enumerate() {
                let makespan = |to: usize| {
                    let mut order: Vec<_> = slots.iter().map(|&slot| columns.jobs[slot]).collect();
                    Move::insert(from, to).apply(&mut order);
                    problem.evaluate_jobs(&order).makespan as f32
                };
                let (least, before) =
                    Insertions::default().best(&columns, &slots, slot / CHUNK, 9)[slot % CHUNK];
                assert_eq!(
                    least,
                    (0..20).filter(|&to| to != from).map(makespan).fold(f32::MAX, f32::min)
                );
                assert_eq!(least, makespan(before - usize::from(before > from)));
            }
        }
    }
}
