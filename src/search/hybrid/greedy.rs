//! Iterated greedy for the makespan alone, after Ruiz and Stützle.

use rand::Rng;
use rand_pcg::Pcg64Mcg;

use crate::eval::guides::{CHUNK, Columns, Insertions};
use crate::search::random::below;
use crate::shop::{Move, Problem};

/// Beyond this the tails leave the cache, and an iteration would hold up a stop.
const MOST_CELLS: usize = 20_000;
const REMOVED: usize = 3;
const MOST_SWEEPS: usize = 12;

pub(super) fn suits(problem: &Problem) -> bool {
    let instance = problem.instance();
    !instance.has_delays()
        && instance.jobs() > 4
        && instance.jobs() * instance.machines() <= MOST_CELLS
}

/// A model of the nanoseconds that one pass takes.
pub(super) fn pass_cost(problem: &Problem) -> f64 {
    100.0 + 1.7 * (problem.jobs() * (problem.instance().machines() + 3)) as f64
}

/// Takes a few jobs out, puts each back at its best place, and descends to a local optimum.
/// Returns the passes that it took.
pub(super) fn iterate(
    order: &mut [usize],
    columns: &Columns,
    insertions: &mut Insertions,
    generator: &mut Pcg64Mcg,
) -> usize {
    let mut slot_of = vec![0; order.len()];
    (0..).zip(&columns.jobs).for_each(|(slot, &job)| slot_of[job] = slot);
    let mut slots: Vec<_> = order.iter().map(|&job| slot_of[job]).collect();
    let mut draw = |count: usize| below(count, generator.next_u32());
    let removed: Vec<_> = (0..REMOVED).map(|_| slots.remove(draw(slots.len()))).collect();
    let (mut makespan, mut passes) = (0.0, removed.len());
    for slot in removed {
        let place;
        (makespan, place) =
            insertions.best(columns, &slots, slot / CHUNK, draw(slots.len()))[slot % CHUNK];
        slots.insert(place, slot);
    }
    let (chunks, mut fruitless) = (columns.chunks(), 0);
    let mut chunk = draw(chunks);
    while fruitless < chunks && passes < MOST_SWEEPS * chunks {
        let (best, lanes) = (
            insertions.best(columns, &slots, chunk, draw(slots.len())),
            CHUNK.min(slots.len() - chunk * CHUNK),
        );
        let first = draw(lanes);
        let lane = (first..lanes)
            .chain(0..first)
            .min_by(|&a, &b| best[a].0.total_cmp(&best[b].0))
            .unwrap_or(first);
        let (least, before) = best[lane];
        fruitless = if least < makespan { 0 } else { fruitless + 1 };
        // Moves that change nothing carry the search across the makespan's wide plateaus.
        if least <= makespan
            && let Some(from) = slots.iter().position(|&slot| slot == chunk * CHUNK + lane)
        {
            Move::insert(from, before - usize::from(before > from)).apply(&mut slots);
            makespan = least;
        }
        (chunk, passes) = ((chunk + 1) % chunks, passes + 1);
    }
    order.iter_mut().zip(slots).for_each(|(job, slot)| *job = columns.jobs[slot]);
    passes
}
