//! Among the orders that are as good as a point of the front, looks for the one nearest to an earlier
//! plan, and then for the least setup time. Neither objective may see those, but the shop does.

use rand::Rng;
use rand_pcg::Pcg64Mcg;

use super::rounds::between;
use super::weighted_sum::{mean_time, usual_slope};
use crate::search::random::{below, generator, unit};
use crate::search::{Front, Solution};
use crate::shop::{Dispatcher, Objectives, Problem};

/// The work for a whole front, in cells: for each step of the run, and at most.
const CELLS_A_STEP: u64 = 20;
const MOST_CELLS: u64 = 30_000_000;
/// Each starts from the best so far. Every other one may pass through worse orders.
const COOLINGS: u64 = 6;
/// In `mean`s.
const HEAT: [f64; 2] = [0.3, 0.03];

struct Ties<'a> {
    problem: &'a Problem,
    pinned: &'a [usize],
    families: &'a [usize],
    count: usize,
    /// Over all machines, by the family before and the family after. The last row is for a first job.
    sums: Vec<u64>,
    /// The first so many jobs are those of an earlier plan, in its order.
    planned: usize,
    /// The usual cost of a move: that of a changeover, or else of one place.
    mean: f64,
    generator: Pcg64Mcg,
}

impl Ties<'_> {
    fn cost(&self, order: &[usize]) -> f64 {
        let setups = self.setups(order) as f64;
        if self.planned == 0 {
            return setups;
        }
        let places = order.iter().filter(|&&job| job < self.planned).enumerate();
        let distance: usize = places.map(|(place, &job)| place.abs_diff(job)).sum();
        // No setups outweigh a place.
        self.mean * (distance as f64 + setups / (setups + self.mean))
    }

    /// The planned jobs in their old order, and the new ones where they are.
    fn restored(&self, order: &[usize]) -> Vec<usize> {
        let mut old = 0..self.planned;
        order
            .iter()
            .map(|&job| if job < self.planned { old.next().unwrap_or(job) } else { job })
            .collect()
    }

    fn setups(&self, order: &[usize]) -> u64 {
        if self.problem.instance().has_queues() && self.count > 1 {
            return Dispatcher::default().setups(self.problem.instance(), order);
        }
        let families = || order.iter().map(|&job| self.families[job]);
        let pairs = [self.count].into_iter().chain(families()).zip(families());
        pairs.map(|(before, after)| self.sums[before * self.count + after]).sum()
    }

    /// Moves a job or a run of its family, or swaps two jobs.
    fn shift(&mut self, order: &mut [usize]) {
        let [from, to, kind] =
            [order.len(), order.len(), 4].map(|count| below(count, self.generator.next_u32()));
        let is_alike = |job: &&usize| {
            kind > 1 && self.count > 1 && self.families[**job] == self.families[order[from]]
        };
        let first = from - order[..from].iter().rev().take_while(is_alike).count();
        let end = from + 1 + order[from + 1..].iter().take_while(is_alike).count();
        match () {
            () if kind == 0 => order.swap(from, to),
            () if to < first => order[to..end].rotate_right(end - first),
            () if to >= end => order[first..=to].rotate_left(end - first),
            () => {}
        }
    }

    /// Each family together, where it first appears.
    fn grouped(&self, order: &[usize]) -> Vec<usize> {
        let mut firsts = vec![usize::MAX; self.count];
        (0..order.len())
            .rev()
            .for_each(|position| firsts[self.families[order[position]]] = position);
        let mut grouped = order.to_vec();
        grouped.sort_by_key(|&job| firsts[self.families[job]]);
        grouped
    }

    fn improve(&mut self, solution: &Solution, cells: u64) -> Vec<usize> {
        let (problem, goal, mean) = (self.problem, solution.objectives, self.mean);
        let pinned = self.pinned;
        let slope = usual_slope(problem).min(1.0);
        let penalty = |order: &[usize]| {
            if pinned.iter().any(|&position| order[position] != solution.order[position]) {
                return f64::INFINITY;
            }
            let Objectives { makespan, total } = problem.evaluate_jobs(order);
            let excess = makespan.saturating_sub(goal.makespan) as f64
                + total.saturating_sub(goal.total) as f64 / slope;
            if excess > 0.0 { 0.1 * mean + excess } else { 0.0 }
        };
        let (jobs, machines) = (problem.jobs() as u64, problem.instance().machines() as u64);
        let candidates = [
            solution.order.to_vec(),
            self.grouped(&solution.order),
            self.restored(&solution.order),
        ]
        .into_iter();
        let mut best = candidates
            .filter(|it| penalty(it) == 0.0)
            .min_by(|a, b| self.cost(a).total_cmp(&self.cost(b)))
            .unwrap_or_default();
        let (length, mut least) =
            ((cells / COOLINGS).min(40 * jobs * jobs * jobs * machines), self.cost(&best));
        for cooling in 0..COOLINGS {
            let (mut order, mut next, mut cost, mut spent) = (best.clone(), best.clone(), least, 0);
            while spent < length && least > 0.0 {
                let temperature = mean * between(HEAT, spent as f64 / length as f64);
                let allowed = cost - temperature * libm::log(unit(self.generator.next_u64()));
                next.copy_from_slice(&order);
                self.shift(&mut next);
                let own = self.cost(&next);
                spent += jobs + 40;
                if own > allowed {
                    continue;
                }
                let penalty = penalty(&next);
                spent += jobs * (machines + 4);
                if penalty == 0.0 && own < least {
                    (best, least) = (next.clone(), own);
                }
                if penalty == 0.0 || cooling % 2 == 1 && own + penalty <= allowed {
                    std::mem::swap(&mut order, &mut next);
                    cost = own + penalty;
                }
            }
        }
        best
    }
}

/// For the end of a run of so many steps.
pub(crate) fn break_ties(problem: &Problem, front: &mut Front, steps: u64) {
    break_ties_round(problem, front, steps, &[]);
}

/// The jobs at the `pinned` positions stay there.
pub(super) fn break_ties_round(problem: &Problem, front: &mut Front, steps: u64, pinned: &[usize]) {
    let instance = problem.instance();
    let (setups, planned, alike) =
        (instance.setups(), instance.jobs_planned_before(), vec![0; problem.jobs()]);
    if setups.is_none() && planned == 0 {
        return;
    }
    let (families, count) = setups.map_or((&alike[..], 1), |it| (it.families(), it.family_count()));
    let mut sums = vec![0; (count + 1) * count];
    for machine in 0..instance.resources() {
        let rows = (0..count).map(Some).chain([instance.initial_state(machine).family]);
        for (sums, family) in sums.chunks_mut(count).zip(rows) {
            let row =
                setups.zip(family).map_or(&[][..], |(setups, family)| setups.row(machine, family));
            sums.iter_mut()
                .zip(row)
                .for_each(|(sum, time)| *sum = time.saturating_add(*sum).min(1 << 49));
        }
    }
    let mean = sums.iter().map(|&sum| sum as f64).sum::<f64>()
        / sums.iter().filter(|&&sum| sum > 0).count().max(1) as f64;
    let mean = if planned > 0 { mean_time(problem).max(1.0) } else { mean };
    let mut ties =
        Ties { problem, pinned, families, count, sums, planned, mean, generator: generator(0, 0) };
    let cells = steps.saturating_mul(CELLS_A_STEP).min(MOST_CELLS) / front.points().len() as u64;
    // With queues, even an order's setups take a whole evaluation.
    let cells = cells.min(if instance.has_queues() {
        MOST_CELLS / (10 * instance.resources() * front.points().len()) as u64
    } else {
        cells
    });
    let evaluation = (instance.jobs() * instance.machines()) as u64;
    for solution in
        front.solutions().to_vec().iter().filter(|_| planned > 0 || cells >= 2 * evaluation)
    {
        let order = ties.improve(solution, cells);
        front.prefer(Solution::new(problem.evaluate_jobs(&order), &order, solution.run));
    }
}
