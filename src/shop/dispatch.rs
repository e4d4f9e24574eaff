//! The rule that turns an order into a schedule where jobs can overtake each other.
//!
//! The first station takes the jobs in the order, and each later one as they arrive. A job goes to the
//! machine on which it ends soonest. `eval/queues.rs` does the same in vectors for identical machines.

use std::hint::select_unpredictable;

use super::{Instance, MachineState};

/// How a machine stands, and how many of its reservations are behind it.
#[derive(Clone, Copy, Default)]
pub(super) struct Stand {
    pub state: MachineState,
    pub reserved: usize,
}

/// A job's turn on a machine.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub resource: usize,
    /// How many of the machine's reservations come before it.
    pub reserved: usize,
    pub setup: u64,
    pub start: u64,
    pub end: u64,
}

impl Instance {
    /// In the first gap between reservations that has room for the job and for both its setups.
    #[inline(always)]
    fn turn_on(&self, resource: usize, mut before: Stand, job: usize, ready: u64) -> Option<Turn> {
        let time = self.time_on(job, resource)?;
        let reserved = self
            .stations
            .as_ref()
            .and_then(|it| it.reserved.get(resource))
            .map_or(&[][..], Vec::as_slice);
        loop {
            let setup = self.setup_after(resource, before.state.family, job);
            let start = ready.max(self.end_of(resource, before.state.free_from, setup));
            let end = self.end_of(resource, start, time);
            let turn = Turn { resource, reserved: before.reserved, setup, start, end };
            let Some(next) = reserved.get(before.reserved) else { return Some(turn) };
            let back = self
                .setups()
                .zip(next.family)
                .map_or(0, |(it, family)| it.row(resource, it.families()[job])[family]);
            if !next.is_under_way && self.end_of(resource, end, back) <= next.work.start {
                return Some(turn);
            }
            before = Stand {
                state: MachineState::new(next.work.end, next.family),
                reserved: before.reserved + 1,
            };
        }
    }

    /// Of equal ends, the least setup wins, and then the first machine. `stands` has every resource's.
    #[inline(always)]
    pub(super) fn best_turn(
        &self,
        machine: usize,
        stands: &[Stand],
        job: usize,
        ready: u64,
    ) -> Option<Turn> {
        let mut best =
            Turn { resource: usize::MAX, reserved: 0, setup: 0, start: 0, end: u64::MAX };
        for resource in self.resources_of(machine) {
            if let Some(turn) = self.turn_on(resource, stands[resource], job, ready)
                && (turn.end, turn.setup) < (best.end, best.setup)
            {
                best = turn;
            }
        }
        (best.resource != usize::MAX).then_some(best)
    }

    /// Among machines that are interchangeable, that is the one that has been free longest.
    #[inline(always)]
    fn first_turn(&self, machine: usize, stands: &[Stand], job: usize, ready: u64) -> Turn {
        let (mut resource, mut free) = (0, u64::MAX);
        for own in self.resources_of(machine) {
            let from = stands[own].state.free_from;
            (resource, free) = select_unpredictable(from < free, (own, from), (resource, free));
        }
        let start = ready.max(free);
        Turn { resource, reserved: 0, setup: 0, start, end: start + self.times(job)[machine] }
    }

    fn under_way_until(&self, machine: usize) -> u64 {
        let reserved = self
            .stations
            .iter()
            .filter_map(|it| it.reserved.get(self.resources_of(machine)))
            .flatten();
        reserved
            .filter_map(|all| all.first().filter(|it| it.is_under_way))
            .map(|it| it.work.end)
            .max()
            .unwrap_or(0)
    }

    pub(super) fn first_stands(&self) -> impl Iterator<Item = Stand> {
        (0..self.resources())
            .map(|resource| Stand { state: self.initial_state(resource), reserved: 0 })
    }

    pub(super) fn family(&self, job: usize) -> Option<usize> {
        self.setups().map(|setups| setups.families()[job])
    }
}

#[derive(Clone, Copy)]
struct Waiting {
    position: usize,
    ready: u64,
    /// Its place in the next queue goes by this.
    arrival: u64,
    has_begun: bool,
}

/// It keeps only its memory from one order to the next.
#[derive(Clone, Default)]
pub(crate) struct Dispatcher {
    queue: Vec<Waiting>,
    stands: Vec<Stand>,
}

impl Dispatcher {
    /// Shows `visit` each position at each station, with when it is ready and its turn, if it takes one.
    #[inline]
    pub(super) fn run(
        &mut self,
        instance: &Instance,
        order: &[usize],
        mut visit: impl FnMut(usize, usize, u64, Option<Turn>),
    ) {
        let waiting = |(position, &job)| Waiting {
            position,
            ready: instance.release(job),
            arrival: 0,
            has_begun: false,
        };
        self.queue.splice(.., order.iter().enumerate().map(waiting));
        self.stands.splice(.., instance.first_stands());
        let are_alike = instance.has_interchangeable_machines();
        for machine in 0..instance.machines() {
            self.sort_queue();
            let mut latest = if machine == 0 { instance.under_way_until(machine) } else { 0 };
            for waiting in &mut self.queue {
                let job = order[waiting.position];
                let turn = match instance.passes(job, machine) {
                    true => None,
                    false if are_alike => {
                        Some(instance.first_turn(machine, &self.stands, job, waiting.ready))
                    }
                    false => instance.best_turn(machine, &self.stands, job, waiting.ready),
                };
                visit(waiting.position, machine, waiting.ready, turn);
                match turn {
                    Some(Turn { resource, reserved, end, .. }) => {
                        self.stands[resource] =
                            Stand { state: MachineState::new(end, instance.family(job)), reserved };
                        (waiting.ready, waiting.arrival, waiting.has_begun) = (end, end, true);
                    }
                    // Otherwise all that skip the first station would go first, whatever the order.
                    None if !waiting.has_begun => waiting.arrival = latest.max(waiting.arrival),
                    None => {}
                }
                latest = latest.max(waiting.arrival);
            }
        }
    }

    /// Few jobs are far out of turn, and then an insertion sort is the quickest that is stable.
    fn sort_queue(&mut self) {
        let (queue, mut shifts) = (&mut self.queue[..], 0);
        for next in 1..queue.len() {
            let (own, mut place) = (queue[next], next);
            while place > 0 && queue[place - 1].arrival > own.arrival {
                (queue[place], place) = (queue[place - 1], place - 1);
            }
            (queue[place], shifts) = (own, shifts + next - place);
            if shifts > 16 * queue.len() {
                return queue.sort_by_key(|waiting| waiting.arrival);
            }
        }
    }

    /// Each job of the order with its end.
    pub fn completions<'a>(
        &'a mut self,
        instance: &Instance,
        order: &'a [usize],
    ) -> impl Iterator<Item = (usize, u64)> + use<'a> {
        self.run(instance, order, |_, _, _, _| {});
        self.queue.iter().map(|waiting| (order[waiting.position], waiting.ready))
    }

    /// The time of all the order's setups.
    pub fn setups(&mut self, instance: &Instance, order: &[usize]) -> u64 {
        let mut sum = 0u64;
        self.run(instance, order, |_, _, _, turn| {
            sum = sum.saturating_add(turn.map_or(0, |turn| turn.setup))
        });
        sum
    }
}
