//! Which machine each operation is on, and after which other, where jobs can overtake each other.

use std::ops::Range;

use super::dispatch::Dispatcher;
use super::{Held, Instance, MachineState};

#[derive(Clone, Debug, Default)]
pub(super) struct Placement {
    /// `None` for an operation that is finished, or that the job goes by.
    pub resource: Option<usize>,
    pub before: MachineState,
    pub setup: Range<u64>,
    pub work: Range<u64>,
}

#[derive(Clone, Debug)]
pub(super) struct Lanes {
    /// By position and station.
    pub placements: Vec<Placement>,
    /// Each resource's positions, as it takes them.
    pub sequences: Vec<Vec<usize>>,
}

impl Lanes {
    /// `order` has the whole shop's jobs: first those of `held`, and then the search's, which are `free`.
    pub fn new(
        searched: &Instance,
        order: &[usize],
        held: &[Option<Held>],
        free: &[usize],
    ) -> Self {
        let (whole, machines) = (searched.whole(), searched.machines());
        let mut placements = vec![Placement::default(); order.len() * machines];
        // A free job stands between two reservations, and each of those at twice its rank and one more.
        let mut ranked = vec![Vec::new(); whole.resources()];
        for (index, held) in
            held.iter().enumerate().filter_map(|(index, held)| Some((index, held.as_ref()?)))
        {
            let Held { resource, setup, work, .. } = held.clone();
            placements[index] = Placement { resource, setup, work, ..Placement::default() };
            resource.into_iter().for_each(|resource| ranked[resource].push((0, index)));
        }
        for ranked in &mut ranked {
            ranked.sort_by_key(|&(_, index)| {
                (placements[index].work.start, placements[index].work.end)
            });
            ranked.iter_mut().enumerate().for_each(|(rank, entry)| entry.0 = 2 * rank + 1);
        }
        Dispatcher::default().run(searched, free, |position, machine, ready, turn| {
            let index = held.len() + position * machines + machine;
            placements[index].work = ready..ready;
            if let Some(turn) = turn {
                let time = searched.time_on(free[position], turn.resource).unwrap_or(0);
                placements[index].work = searched.span_of(turn.resource, turn.start, time);
                placements[index].resource = Some(turn.resource);
                ranked[turn.resource].push((2 * turn.reserved, index));
            }
        });
        for (resource, ranked) in ranked.iter_mut().enumerate() {
            ranked.sort_by_key(|entry| entry.0);
            let (mut state, mut follows_free) = (whole.initial_state(resource), false);
            for &(_, index) in ranked.iter() {
                let (job, is_free, own) =
                    (order[index / machines], index >= held.len(), &mut placements[index]);
                if is_free || follows_free {
                    own.setup = whole.span_of(
                        resource,
                        state.free_from,
                        whole.setup_after(resource, state.family, job),
                    );
                }
                (own.before, follows_free) = (state, is_free);
                state = MachineState::new(own.work.end, whole.family(job));
            }
        }
        let positions = |ranked: Vec<(usize, usize)>| {
            ranked.into_iter().map(|entry| entry.1 / machines).collect()
        };
        Self { placements, sequences: ranked.into_iter().map(positions).collect() }
    }
}
