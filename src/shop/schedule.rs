//! When each operation of an order starts and ends.

use std::ops::Range;

use super::Instance;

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
        for &job in order {
            let mut end = 0;
            for time in instance.times(job) {
                let machine_free = ends.len().checked_sub(machines).map_or(0, |above| ends[above]);
                end = time + u64::max(end, machine_free);
                ends.push(end);
            }
        }
        Self { instance, order, ends }
    }

    pub fn operation(&self, position: usize, machine: usize) -> Range<u64> {
        let end = self.ends[position * self.instance.machines() + machine];
        end - self.instance.times(self.order[position])[machine]..end
    }

    pub fn completion(&self, position: usize) -> u64 {
        self.operation(position, self.instance.machines() - 1).end
    }

    pub fn makespan(&self) -> u64 {
        self.ends.last().copied().unwrap_or(0)
    }

    pub fn due(&self, position: usize) -> Option<u64> {
        self.instance.due_dates().map(|due| due[self.order[position]])
    }

    /// Zero where the instance has no due dates.
    pub fn tardiness(&self, position: usize) -> u64 {
        self.due(position).map_or(0, |due| self.completion(position).saturating_sub(due))
    }

    pub fn late_jobs(&self) -> usize {
        (0..self.order.len()).filter(|&position| self.tardiness(position) > 0).count()
    }

    /// How long a machine stands still between time 0 and the makespan.
    pub fn idle(&self, machine: usize) -> u64 {
        self.makespan() - self.instance.rows().map(|times| times[machine]).sum::<u64>()
    }

    /// For each machine, the positions of its operations on one critical path.
    pub fn critical_path(&self) -> Vec<Range<usize>> {
        let mut path = vec![0..0; self.instance.machines()];
        let mut position = self.order.len() - 1;
        for (machine, positions) in path.iter_mut().enumerate().rev() {
            let last = position;
            while position > 0
                && self.operation(position - 1, machine).end
                    == self.operation(position, machine).start
            {
                position -= 1;
            }
            *positions = position..last + 1;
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
            let mut length = 0;
            for (machine, positions) in schedule.critical_path().into_iter().enumerate() {
                for position in positions {
                    prop_assert_eq!(schedule.operation(position, machine).start, length);
                    length = schedule.operation(position, machine).end;
                }
            }
            prop_assert_eq!(length, problem.evaluate(&order)?.makespan);
            prop_assert!(length <= problem.instance().makespan_bound());
            prop_assert!(length >= problem.lower_bounds().makespan);
        }
    }
}
