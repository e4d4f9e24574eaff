//! What holds a schedule up: how busy its machines are, and its critical path.

use std::ops::Range;

use super::Schedule;

impl Schedule<'_> {
    /// The time that a resource spends on setups, and that on work.
    pub fn load(&self, resource: usize) -> [u64; 2] {
        let (machine, lane) = (self.instance.station_of(resource), self.lane(resource));
        let sum = |span: fn(&Self, usize, usize) -> Range<u64>| {
            lane.iter()
                .map(|&position| self.instance.up_within(resource, &span(self, position, machine)))
                .sum()
        };
        [sum(Self::setup), sum(Self::operation)]
    }

    fn busy(&self, resource: usize) -> f64 {
        (self.instance.free_from(resource) + self.load(resource).iter().sum::<u64>()) as f64
    }

    /// The share of the makespan for which it does either, or is still busy from before.
    pub fn busy_share(&self, resource: usize) -> f64 {
        (self.busy(resource) / self.makespan().max(1) as f64).min(1.0)
    }

    /// The time of all setups on all machines.
    pub fn changeover_time(&self) -> u64 {
        (0..self.instance.resources())
            .map(|resource| self.load(resource)[0])
            .fold(0, u64::saturating_add)
    }

    /// The busiest station, and the mean of its machines' shares.
    pub fn bottleneck(&self) -> (usize, f64) {
        let makespan = self.makespan().max(1) as f64;
        let share = |all: Range<usize>| {
            all.clone().map(|it| (self.busy(it) / makespan).min(1.0)).sum::<f64>()
                / all.len() as f64
        };
        let shares = (0..self.instance.machines())
            .map(|machine| (machine, share(self.instance.resources_of(machine))));
        shares.rev().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }

    /// For each resource, the positions of its operations on one critical path, in their turn. It begins
    /// at a job's release or where a machine is first ready, and takes in the setups between them.
    pub fn critical_path(&self) -> Vec<Vec<usize>> {
        let mut path = vec![Vec::new(); self.instance.resources()];
        let mut position = (0..self.order.len()).max_by_key(|&it| self.completion(it)).unwrap_or(0);
        for machine in (0..self.instance.machines()).rev() {
            let Some(resource) = self.resource(position, machine) else { continue };
            // An operation begins when the machine is up again.
            let follows = |end: u64, position: usize| {
                let time = self.instance.time_on(self.order[position], resource).unwrap_or(0);
                self.instance.span_of(resource, end, time).start
                    == self.operation(position, machine).start
            };
            let lane = self.lane(resource);
            let last = lane.iter().position(|&own| own == position).unwrap_or(0);
            let first = (1..=last)
                .rfind(|&place| !follows(self.setup(lane[place], machine).end, lane[place]))
                .unwrap_or(0);
            (path[resource], position) = (lane[first..=last].to_vec(), lane[first]);
            let before =
                machine.checked_sub(1).filter(|&before| !self.is_finished(position, before));
            if !before.is_some_and(|before| follows(self.operation(position, before).end, position))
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
        fn a_schedule_can_be_run_and_is_worth_what_its_order_is((problem, order) in problem_and_order(12, 6)) {
            let (instance, schedule) = (problem.instance(), Schedule::new(problem.instance(), &order));
            prop_assert_eq!(schedule.makespan(), problem.evaluate_jobs(&order).makespan);
            for resource in 0..instance.resources() {
                let (machine, mut free, mut before) = (instance.station_of(resource), instance.free_from(resource), None);
                for &position in schedule.lane(resource).iter() {
                    let (job, setup, work) = (order[position], schedule.setup(position, machine), schedule.operation(position, machine));
                    let arrival = machine.checked_sub(1).map_or(instance.release(job), |it| schedule.operation(position, it).end);
                    prop_assert!(free <= setup.start && setup.end.max(arrival) <= work.start);
                    let net = |span: &Range<u64>| span.end - span.start - instance.down_within(resource, span);
                    prop_assert_eq!((net(&setup), Some(net(&work))), (instance.setup(resource, before, job), instance.time_on(job, resource)));
                    (free, before) = (work.end, Some(job));
                }
            }
        }

        #[test]
        fn the_critical_path_is_as_long_as_the_makespan((problem, order) in problem_and_order(12, 6)) {
            let (instance, schedule) = (problem.instance(), Schedule::new(problem.instance(), &order));
            prop_assume!(!instance.has_downtime());
            let mut length = None;
            for (resource, positions) in schedule.critical_path().into_iter().enumerate() {
                let machine = instance.station_of(resource);
                for (place, &position) in positions.iter().enumerate() {
                    let job = order[position];
                    let setup = place.checked_sub(1).map_or(0, |it| instance.setup(resource, Some(order[positions[it]]), job));
                    let opening = instance.release(job).max(instance.free_from(resource) + instance.setup(resource, None, job));
                    let is_first = schedule.lane(resource)[0] == position;
                    let start = length.map_or(if is_first { opening } else { instance.release(job) }, |it| it + setup);
                    prop_assert_eq!(schedule.operation(position, machine).start, start);
                    length = Some(schedule.operation(position, machine).end);
                }
            }
            prop_assert!(length.is_none_or(|length| length == problem.evaluate_jobs(&order).makespan));
        }
    }
}
