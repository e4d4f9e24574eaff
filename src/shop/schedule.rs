//! When each operation of an order starts and ends.

use std::borrow::Cow;
use std::ops::Range;

use super::{Held, Instance, JobCost, MachineState};

/// The earliest timetable of an order. Operations are addressed by position and machine.
#[derive(Clone, Debug)]
pub(crate) struct Schedule<'a> {
    /// The whole shop, and an order of all its jobs.
    pub instance: &'a Instance,
    pub order: Cow<'a, [usize]>,
    /// What the search sees of it.
    pub searched: &'a Instance,
    /// So many jobs keep their places.
    pub fixed: usize,
    held: &'a [Option<Held>],
    ends: Vec<u64>,
}

impl<'a> Schedule<'a> {
    /// `order` has the search's jobs.
    pub fn new(searched: &'a Instance, order: &'a [usize]) -> Self {
        Self::of_whole(searched, searched.whole_order(order))
    }

    /// The fixed jobs must be in their places.
    pub fn of_whole(searched: &'a Instance, order: Cow<'a, [usize]>) -> Self {
        let (instance, machines) = (searched.whole(), searched.machines());
        let (fixed, held) =
            searched.progress().map_or((0, &[][..]), |it| (it.fixed.len(), &it.operations));
        let mut ends = Vec::with_capacity(order.len() * machines);
        ends.extend(held.iter().map(|held| held.as_ref().map_or(0, |held| held.work.end)));
        let mut schedule = Self { instance, order, searched, fixed, held, ends };
        for position in fixed..schedule.order.len() {
            for (machine, &time) in instance.times(schedule.order[position]).iter().enumerate() {
                schedule.ends.push(instance.end_of(
                    machine,
                    schedule.ready(position, machine),
                    time,
                ));
            }
        }
        schedule
    }

    fn held(&self, position: usize, machine: usize) -> Option<&Held> {
        self.held.get(position * self.instance.machines() + machine)?.as_ref()
    }

    fn end(&self, position: usize, machine: usize) -> u64 {
        self.ends[position * self.instance.machines() + machine]
    }

    /// Whether an operation was over before the start. Its spans are then empty.
    pub fn is_finished(&self, position: usize, machine: usize) -> bool {
        position < self.fixed && self.held(position, machine).is_none()
    }

    /// How long before the start an operation began.
    pub fn begun(&self, position: usize, machine: usize) -> u64 {
        self.held(position, machine).map_or(0, |held| held.begun)
    }

    /// How a machine stands when it comes to a position.
    pub fn state(&self, position: usize, machine: usize) -> MachineState {
        let Some(before) = (0..position).rev().find(|&before| !self.is_finished(before, machine))
        else {
            return self.instance.initial_state(machine);
        };
        let family = self.instance.setups().map(|setups| setups.families()[self.order[before]]);
        MachineState::new(self.end(before, machine), family)
    }

    /// When a free job has arrived at a machine that is set up for it.
    fn ready(&self, position: usize, machine: usize) -> u64 {
        let arrival =
            machine.checked_sub(1).map_or(self.instance.release(self.order[position]), |before| {
                self.end(position, before)
            });
        arrival.max(self.setup(position, machine).end)
    }

    pub fn operation(&self, position: usize, machine: usize) -> Range<u64> {
        let (time, end) =
            (self.instance.times(self.order[position])[machine], self.end(position, machine));
        match position < self.fixed {
            true => self.held(position, machine).map_or(0..0, |held| held.work.clone()),
            false if self.instance.has_downtime() => {
                self.instance.span_of(machine, self.ready(position, machine), time)
            }
            false => end - time..end,
        }
    }

    /// The setup for an operation, which begins as soon as the machine is free. It may be empty.
    pub fn setup(&self, position: usize, machine: usize) -> Range<u64> {
        if position < self.fixed {
            return self.held(position, machine).map_or(0..0, |held| held.setup.clone());
        }
        let MachineState { free_from, family } = self.state(position, machine);
        self.instance.span_of(
            machine,
            free_from,
            self.instance.setup_after(machine, family, self.order[position]),
        )
    }

    /// The order as the search has it.
    pub fn searched_order(&self) -> Vec<usize> {
        self.searched.searched_order(&self.order).unwrap_or_default()
    }

    pub fn completion(&self, position: usize) -> u64 {
        self.operation(position, self.instance.machines() - 1).end
    }

    pub fn makespan(&self) -> u64 {
        self.ends.last().copied().unwrap_or(0)
    }

    pub fn due(&self, position: usize) -> Option<u64> {
        self.instance.due(self.order[position])
    }

    /// Zero for a job with no due date.
    pub fn tardiness(&self, position: usize) -> u64 {
        self.due(position).map_or(0, |due| JobCost::unweighted(due).at(self.completion(position)))
    }

    pub fn late_jobs(&self) -> usize {
        (0..self.order.len()).filter(|&position| self.tardiness(position) > 0).count()
    }

    /// The time that a machine spends on setups, and that on work.
    pub fn load(&self, machine: usize) -> [u64; 2] {
        let net =
            |span: Range<u64>| span.end - span.start - self.instance.down_within(machine, &span);
        let sum = |span: fn(&Self, usize, usize) -> Range<u64>| {
            (0..self.order.len()).map(|position| net(span(self, position, machine))).sum()
        };
        [sum(Self::setup), sum(Self::operation)]
    }

    /// The share of the makespan for which it does either, or is still busy from before.
    pub fn busy_share(&self, machine: usize) -> f64 {
        let busy = self.instance.free_from(machine) + self.load(machine).iter().sum::<u64>();
        (busy as f64 / self.makespan().max(1) as f64).min(1.0)
    }

    /// The time of all setups on all machines.
    pub fn changeover_time(&self) -> u64 {
        (0..self.instance.machines())
            .map(|machine| self.load(machine)[0])
            .fold(0, u64::saturating_add)
    }

    /// The busiest machine, and its share.
    pub fn bottleneck(&self) -> (usize, f64) {
        let shares =
            (0..self.instance.machines()).map(|machine| (machine, self.busy_share(machine)));
        shares.rev().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }

    /// For each machine, the positions of its operations on one critical path. It begins at a
    /// job's release or where a machine is first ready, and takes in the setups between them.
    pub fn critical_path(&self) -> Vec<Range<usize>> {
        let mut path = vec![0..0; self.instance.machines()];
        let mut position = self.order.len() - 1;
        for (machine, positions) in path.iter_mut().enumerate().rev() {
            let last = position;
            // An operation begins when the machine is up again.
            let follows = |end: u64, position: usize| {
                let time = self.instance.times(self.order[position])[machine];
                self.instance.span_of(machine, end, time).start
                    == self.operation(position, machine).start
            };
            while position > 0
                && !self.is_finished(position - 1, machine)
                && follows(self.setup(position, machine).end, position)
            {
                position -= 1;
            }
            *positions = position..last + 1;
            if machine > 0
                && (self.is_finished(position, machine - 1)
                    || !follows(self.end(position, machine - 1), position))
            {
                break;
            }
        }
        path
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::shop::arbitrary::problem_and_order;

    proptest! {
        #[test]
        fn the_critical_path_is_as_long_as_the_makespan((problem, order) in problem_and_order(12, 6)) {
            prop_assume!(!problem.instance().has_downtime());
            let schedule = Schedule::new(problem.instance(), &order);
            let path = schedule.critical_path();
            let first = path.iter().position(|positions| !positions.is_empty()).unwrap();
            let release = if first == 0 { problem.instance().release(order[path[0].start]) } else { 0 };
            let mut length = release.max(if path[first].start == 0 { schedule.setup(0, first).end } else { 0 });
            for (machine, positions) in path.into_iter().enumerate() {
                for position in positions.clone() {
                    if position > positions.start {
                        length += problem.instance().setup(machine, Some(order[position - 1]), order[position]);
                    }
                    prop_assert_eq!(schedule.operation(position, machine).start, length);
                    length = schedule.operation(position, machine).end;
                }
            }
            prop_assert_eq!(length, problem.evaluate(&order)?.makespan);
        }
    }
}
