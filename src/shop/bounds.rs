//! Values that no order beats.

use super::{Objectives, Problem};

impl Problem {
    /// Taillard's makespan bound, with release dates, busy machines and the least setups; and for the total, each
    /// job as if it ran alone.
    pub(crate) fn lower_bounds(&self) -> Objectives {
        let (instance, machines) = (self.instance(), self.instance().machines());
        if instance.has_queues() {
            return self.lower_bounds_with_queues();
        }
        let setups = |machine| instance.setups().map_or(0, |setups| setups.least(machine));
        let mut load: Vec<_> = (0..machines).map(setups).collect();
        let (mut lead, mut tail) = (vec![u64::MAX; machines], vec![u64::MAX; machines]);
        let mut bounds = Objectives::default();
        for (job, times) in instance.rows().enumerate() {
            let mut before = instance.release(job);
            let end = before + times.iter().sum::<u64>();
            bounds.makespan = bounds.makespan.max(end);
            bounds.total += self.cost(job).at(end);
            for (machine, time) in times.iter().enumerate() {
                load[machine] += time;
                lead[machine] = lead[machine].min(before);
                before += time;
                tail[machine] = tail[machine].min(end - before);
            }
        }
        let busiest = (0..machines).map(|machine| {
            lead[machine].max(instance.free_from(machine)) + load[machine] + tail[machine]
        });
        Objectives {
            makespan: busiest.fold(bounds.makespan, u64::max),
            total: self.total(bounds.total),
        }
    }

    /// They hold for any schedule, and not only for those that an order gives. Each machine of a
    /// station that is used at all waits for a first job, and has a last one's tail after it.
    fn lower_bounds_with_queues(&self) -> Objectives {
        let instance = self.instance();
        let mut heads = Vec::from_iter((0..self.jobs()).map(|job| instance.release(job)));
        let ends = Vec::from_iter(
            instance.rows().zip(&heads).map(|(times, head)| head + times.iter().sum::<u64>()),
        );
        let mut makespan = ends.iter().copied().fold(instance.reserved_until(), u64::max);
        for machine in 0..instance.machines() {
            let (mut load, mut leads, mut tails) = (0u128, Vec::new(), Vec::new());
            for (job, times) in instance.rows().enumerate().filter(|(_, times)| times[machine] > 0)
            {
                leads.push(heads[job]);
                heads[job] += times[machine];
                tails.push(ends[job] - heads[job]);
                load += u128::from(times[machine]);
            }
            [&mut leads, &mut tails].into_iter().for_each(|all| all.sort_unstable());
            let used =
                (1..).zip(leads.iter().zip(&tails)).take(instance.resources_of(machine).len());
            let shares = used.map(|(count, (lead, tail))| {
                load += u128::from(lead + tail);
                load.div_ceil(count) as u64
            });
            makespan = makespan.max(shares.min().unwrap_or(0));
        }
        let costs = ends.iter().enumerate().map(|(job, &end)| self.cost(job).at(end));
        Objectives { makespan, total: self.total(costs.sum()) }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use crate::shop::arbitrary::{builtin, problem_and_order};

    #[test]
    fn the_makespan_bound_is_the_one_taillard_published() {
        assert_eq!(builtin(1).lower_bounds().makespan, 1232);
    }

    proptest! {
        #[test]
        fn every_order_lies_between_the_bounds((problem, order) in problem_and_order(6, 3)) {
            let (values, least) = (problem.evaluate(&order)?, problem.lower_bounds());
            prop_assert!((least.makespan..=problem.instance().makespan_bound()).contains(&values.makespan));
            prop_assert!(values.total >= least.total);
        }
    }
}
