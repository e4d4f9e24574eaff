//! When each operation of an order starts and ends.

use std::ops::Range;

use super::{Instance, JobCost};

/// The earliest timetable of an order. Operations are addressed by position and machine.
#[derive(Clone, Debug)]
pub(crate) struct Schedule<'a> {
    pub instance: &'a Instance,
    pub order: &'a [usize],
    ends: Vec<u64>,
}

impl<'a> Schedule<'a> {
    pub fn new(instance: &'a Instance, order: &'a [usize]) -> Self {
        let machines = instance.machines();
        let mut ends = Vec::with_capacity(order.len() * machines);
        let mut before = None;
        for &job in order {
            let mut end = instance.release(job);
            for (machine, time) in instance.times(job).iter().enumerate() {
                let free = ends
                    .len()
                    .checked_sub(machines)
                    .map_or_else(|| instance.free_from(machine), |above| ends[above]);
                end = time + end.max(free + instance.setup(machine, before, job));
                ends.push(end);
            }
            before = Some(job);
        }
        Self { instance, order, ends }
    }

    pub fn operation(&self, position: usize, machine: usize) -> Range<u64> {
        let end = self.ends[position * self.instance.machines() + machine];
        end - self.instance.times(self.order[position])[machine]..end
    }

    /// The setup for an operation, which begins as soon as the machine is free. It may be empty.
    pub fn setup(&self, position: usize, machine: usize) -> Range<u64> {
        let before = position.checked_sub(1);
        let free = before
            .map_or(self.instance.free_from(machine), |before| self.operation(before, machine).end);
        free..free
            + self.instance.setup(
                machine,
                before.map(|before| self.order[before]),
                self.order[position],
            )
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

    /// How long a machine stands still between its first free moment and the makespan.
    pub fn idle(&self, machine: usize) -> u64 {
        let spans = (0..self.order.len()).flat_map(|position| {
            [self.setup(position, machine), self.operation(position, machine)]
        });
        self.makespan()
            - self.instance.free_from(machine)
            - spans.map(|span| span.end - span.start).sum::<u64>()
    }

    /// The time of all setups on all machines.
    pub fn changeover_time(&self) -> u64 {
        let cells = (0..self.order.len()).flat_map(|position| {
            (0..self.instance.machines()).map(move |machine| (position, machine))
        });
        cells
            .map(|(position, machine)| self.setup(position, machine))
            .fold(0, |sum, setup| sum.saturating_add(setup.end - setup.start))
    }

    /// The machine that stands still the least, and the share of the makespan for which it is busy.
    pub fn bottleneck(&self) -> (usize, f64) {
        let machine =
            (0..self.instance.machines()).min_by_key(|&machine| self.idle(machine)).unwrap_or(0);
        (machine, 1.0 - self.idle(machine) as f64 / self.makespan().max(1) as f64)
    }

    /// For each machine, the positions of its operations on one critical path. It begins at a
    /// job's release or where a machine is first ready, and takes in the setups between them.
    pub fn critical_path(&self) -> Vec<Range<usize>> {
        let mut path = vec![0..0; self.instance.machines()];
        let mut position = self.order.len() - 1;
        for (machine, positions) in path.iter_mut().enumerate().rev() {
            let last = position;
            while position > 0
                && self.setup(position, machine).end == self.operation(position, machine).start
            {
                position -= 1;
            }
            *positions = position..last + 1;
            let start = self.operation(position, machine).start;
            if machine > 0 && self.operation(position, machine - 1).end < start {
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
