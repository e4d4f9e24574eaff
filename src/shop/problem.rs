//! An instance together with what is minimised on it.

use std::sync::Arc;

use super::limits::MAX_TOTAL;
use super::{
    Dispatcher, Instance, JobCost, Objective, Objectives, OrderError, Units, check_order, gcd,
};

/// An instance and its second objective. Clones share the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    instance: Arc<Instance>,
    objective: Objective,
    due: Arc<[u64]>,
    weights: Arc<[u64]>,
    /// What a sum over `weights` is divided by.
    weight_scale: u64,
    /// Where late jobs are counted, the ticks that each is worth. Otherwise 1.
    worth: u64,
    /// The costs of the jobs that keep their places.
    fixed_costs: u64,
    start: Option<Arc<[usize]>>,
}

/// With no job free, the last of them to end is the search's one job.
fn fixed_costs(instance: &Instance, objective: Objective) -> u64 {
    let (Some(progress), whole) = (instance.progress(), instance.whole()) else { return 0 };
    let cost = |(&job, end): (&usize, u64)| {
        let due =
            whole.due_dates().filter(|_| objective.uses_due_dates()).map_or(0, |all| all[job]);
        let weight = whole.weights().filter(|_| objective.is_weighted()).map_or(1, |all| all[job]);

        JobCost { due, weight: 1, most: objective.most_lateness() }.at(end).saturating_mul(weight)
    };
    let searched =
        progress.last_to_end(whole.machines()).filter(|_| instance.is_settled()).map(|last| last.0);
    let costs = progress.fixed.iter().zip(progress.ends(whole.machines())).map(cost).enumerate();
    costs
        .filter(|it| Some(it.0) != searched)
        .fold(0u64, |sum, it| sum.saturating_add(it.1))
        .min(MAX_TOTAL as u64)
}

impl Problem {
    /// An instance with no due dates gets flow time in place of tardiness, and in one with no weights
    /// each job weighs 1. Under a weighted objective, weights with decimals may make the ticks finer.
    pub fn new(mut instance: Instance, objective: Objective) -> Self {
        if objective.is_weighted()
            && let Ok(Some(refined)) = instance.refined_for_weights(objective.counts_jobs())
        {
            instance = refined;
        }
        let (objective, due) = match instance.due_dates().filter(|_| objective.uses_due_dates()) {
            Some(due) => (objective, due.into()),
            None if objective.is_weighted() => {
                (Objective::WeightedFlowtime, vec![0; instance.jobs()].into())
            }
            None => (Objective::Flowtime, vec![0; instance.jobs()].into()),
        };
        let (weights, weight_scale) = match instance.weights().filter(|_| objective.is_weighted()) {
            Some(weights) => (weights.into(), instance.weight_scale()),
            None => (vec![1; instance.jobs()].into(), 1),
        };
        let worth = if objective.counts_jobs() { instance.ticks_per_unit() } else { 1 };
        let fixed_costs = fixed_costs(&instance, objective);
        Self {
            instance: Arc::new(instance),
            objective,
            due,
            weights,
            weight_scale,
            worth,
            fixed_costs,
            start: None,
        }
    }

    /// The same problem, with an order from which every run of SA and PSA starts. The hybrid has it
    /// on its first front. So some point that is found is at least as good.
    ///
    /// ```
    /// use flowanneal::{Algorithm, Instance, Objective, Problem, Settings, Stepper};
    ///
    /// let todays_plan: Vec<_> = (0..20).rev().collect();
    /// let problem = Problem::new(Instance::taillard(1).unwrap(), Objective::Tardiness)
    ///     .starting_from(&todays_plan)?;
    /// let stepper = Stepper::new(&problem, &Settings::new(Algorithm::Psa));
    /// assert_eq!(stepper.status().order, todays_plan);
    /// # Ok::<(), flowanneal::OrderError>(())
    /// ```
    pub fn starting_from(self, order: &[usize]) -> Result<Self, OrderError> {
        self.check(order)?;
        Ok(self.with_start(Some(order.into())))
    }

    /// The order must be one of this problem.
    pub(crate) fn with_start(&self, start: Option<Arc<[usize]>>) -> Self {
        Self { start, ..self.clone() }
    }

    pub(crate) fn start(&self) -> Option<&Arc<[usize]>> {
        self.start.as_ref()
    }

    /// The shop's data.
    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    /// The second objective in force.
    pub fn objective(&self) -> Objective {
        self.objective
    }

    /// The objectives of an order, by the plain O(nm) recurrence.
    pub fn evaluate(&self, order: &[usize]) -> Result<Objectives, OrderError> {
        self.check(order)?;
        Ok(self.evaluate_jobs(order))
    }

    /// As `evaluate`, for any list of the instance's jobs.
    pub(crate) fn evaluate_jobs(&self, jobs: &[usize]) -> Objectives {
        self.evaluate_with(&mut Dispatcher::default(), jobs)
    }

    /// The same, for one who evaluates many orders of a shop with queues.
    #[inline]
    pub(crate) fn evaluate_with(&self, dispatcher: &mut Dispatcher, jobs: &[usize]) -> Objectives {
        let mut objectives = Objectives { makespan: self.instance.reserved_until(), total: 0 };
        self.for_each_completion(dispatcher, jobs, |job, end| {
            objectives.makespan = end.max(objectives.makespan);
            objectives.total += self.cost(job).at(end);
        });
        Objectives { total: self.total(objectives.total), ..objectives }
    }

    /// The second objective, from the sum of the jobs' costs.
    pub(crate) fn total(&self, costs: u64) -> u64 {
        self.in_ticks(costs.saturating_add(self.fixed_costs))
    }

    fn in_ticks(&self, costs: u64) -> u64 {
        match self.worth {
            1 => costs / self.weight_scale,
            worth => costs.saturating_mul(worth / self.weight_scale).min(MAX_TOTAL as u64),
        }
    }

    /// What the second objective is called on screen. After release dates, a job's end is no flow time.
    pub(crate) fn label(&self) -> &'static str {
        match (self.objective, self.instance.whole().release_dates().is_some()) {
            (Objective::Flowtime, true) => "completion time",
            (Objective::WeightedFlowtime, true) => "weighted completion time",
            (objective, _) => objective.label(),
        }
    }

    /// How many of the jobs end after the date that the objective counts from.
    pub(crate) fn late_jobs(&self, jobs: &[usize]) -> usize {
        let mut late = 0;
        self.for_each_completion(&mut Dispatcher::default(), jobs, |job, end| {
            late += usize::from(self.cost(job).is_late(end))
        });
        late
    }

    #[inline]
    fn for_each_completion(
        &self,
        dispatcher: &mut Dispatcher,
        jobs: &[usize],
        mut visit: impl FnMut(usize, u64),
    ) {
        let instance = self.instance();
        if instance.has_queues() {
            return dispatcher.completions(instance, jobs).for_each(|(job, end)| visit(job, end));
        }
        let mut ends: Vec<_> =
            (0..instance.machines()).map(|machine| instance.free_from(machine)).collect();
        let mut before = None;
        for &job in jobs {
            if instance.setups().is_some() {
                for (machine, end) in ends.iter_mut().enumerate() {
                    *end = instance.end_of(machine, *end, instance.setup(machine, before, job));
                }
                before = Some(job);
            }
            let mut end = self.instance.release(job);
            for (machine, (machine_end, &time)) in
                ends.iter_mut().zip(self.instance.times(job)).enumerate()
            {
                end = instance.end_of(machine, end.max(*machine_end), time);
                *machine_end = end;
            }
            visit(job, end);
        }
    }

    /// The objectives of the jobs as the file lists them.
    pub(crate) fn file_order(&self) -> Objectives {
        self.evaluate_jobs(&Vec::from_iter(0..self.jobs()))
    }

    pub(crate) fn check(&self, order: &[usize]) -> Result<(), OrderError> {
        check_order(order, self.jobs())
    }

    pub(crate) fn jobs(&self) -> usize {
        self.due.len()
    }

    pub(crate) fn units(&self) -> Units {
        self.instance.units()
    }

    /// Times `weight_scale`.
    #[inline]
    pub(crate) fn cost(&self, job: usize) -> JobCost {
        JobCost {
            due: self.due[job],
            weight: self.weights[job],
            most: self.objective.most_lateness(),
        }
    }

    /// The due dates that the objective counts from.
    pub(crate) fn due(&self) -> &[u64] {
        &self.due
    }

    /// The weights that the objective counts with, times `weight_scale`.
    pub(crate) fn weights(&self) -> &[u64] {
        &self.weights
    }

    /// What a late job adds to the total, if late jobs are counted.
    pub(crate) fn worth_of_a_job(&self) -> Option<f64> {
        self.objective.counts_jobs().then(|| self.worth as f64 * self.mean_weight())
    }

    /// How much larger the weights make the total. It is never 0.
    pub(crate) fn mean_weight(&self) -> f64 {
        self.weights.iter().sum::<u64>().max(1) as f64
            / (self.jobs() as u64 * self.weight_scale) as f64
    }

    /// Whether times, due dates and the moments from which machines are free are all that counts.
    pub(crate) fn is_plain(&self) -> bool {
        !self.instance.has_releases_or_setups()
            && !self.instance.has_downtime()
            && !self.instance.has_queues()
            && !self.objective.counts_jobs()
            && self.weights.iter().all(|&weight| weight == 1)
    }

    /// The same problem in the coarsest unit that keeps every number whole, with whole weights and no fixed costs.
    /// Also the ticks that a unit of each of its objectives is worth.
    pub(crate) fn coarsened(&self) -> (Self, Objectives) {
        let is_bare = self.instance.progress().is_none()
            && (self.objective.uses_due_dates() || self.instance.due_dates().is_none());
        let instance = if is_bare {
            self.instance.clone()
        } else {
            Arc::new(self.instance.bare(self.objective.uses_due_dates()))
        };
        let same = Self { fixed_costs: 0, ..self.clone() };
        let unit = instance
            .all_times()
            .try_fold(0, |unit, time| Some(gcd(time, unit)).filter(|&unit| unit != 1));
        let coarse = unit.filter(|&unit| unit > 0).and_then(|unit| {
            let instance = Instance::clone(&instance).rescaled(|time| time / unit).ok()?;
            let due = instance.due_dates().map_or_else(|| self.due.clone(), Arc::from);
            let problem = Self {
                instance: Arc::new(instance),
                due,
                weight_scale: 1,
                worth: 1,
                ..same.clone()
            };
            Some((
                problem,
                Objectives {
                    makespan: unit,
                    total: self.in_ticks(if self.objective.counts_jobs() { 1 } else { unit }),
                },
            ))
        });
        let total = if self.objective.counts_jobs() { self.in_ticks(1) } else { 1 };
        let weight_scale = if self.objective.counts_jobs() { 1 } else { self.weight_scale };
        coarse
            .unwrap_or((Self { worth: 1, weight_scale, ..same }, Objectives { makespan: 1, total }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn three_jobs() -> Instance {
        Instance::new(&[[3, 2], [1, 4], [2, 1]]).unwrap()
    }

    #[test]
    fn a_worked_example() {
        let instance = three_jobs().with_due_dates(vec![6, 9, 5]).unwrap();
        // Jobs 2, 1 and 3 leave the second machine at 5, 7 and 8.
        let of = |objective| Problem::new(instance.clone(), objective).evaluate(&[1, 0, 2]);
        assert_eq!(of(Objective::Tardiness), Ok(Objectives { makespan: 8, total: 4 }));
        assert_eq!(of(Objective::Flowtime), Ok(Objectives { makespan: 8, total: 20 }));
    }

    #[test]
    fn no_due_dates_means_flow_time_and_orders_are_checked() {
        let problem = Problem::new(three_jobs(), Objective::Tardiness);
        assert_eq!(problem.objective(), Objective::Flowtime);
        assert_eq!(problem.evaluate(&[0, 1, 3]), Err(OrderError::Unknown(3)));
        assert_eq!(problem.evaluate(&[0, 1, 1]), Err(OrderError::Repeated(1)));
        assert_eq!(problem.evaluate(&[0, 2]), Err(OrderError::Missing(1)));
    }

    #[test]
    fn weights_release_dates_and_setups_in_a_worked_example() {
        let setups =
            crate::shop::Setups::new(vec![0, 1, 1], &[[[0, 1], [2, 0]], [[0, 3], [4, 0]]]).unwrap();
        let instance = three_jobs()
            .with_due_dates(vec![6, Instance::NO_DUE_DATE, 5])
            .unwrap()
            .with_release_dates(vec![0, 2, 0])
            .unwrap()
            .with_setups(setups)
            .unwrap();
        // Jobs 2, 1 and 3 leave the first machine at 3, 8 and 11, and the second at 7, 13 and 17.
        let whole = instance.clone().with_weights(vec![2, 1, 3]).unwrap();
        let of = |objective| Problem::new(whole.clone(), objective).evaluate(&[1, 0, 2]).unwrap();
        assert_eq!(Objective::ALL.map(|objective| of(objective).total), [19, 37, 50, 84, 2, 5]);
        assert_eq!(of(Objective::Tardiness).makespan, 17);
        let halves = instance.with_decimal_weights(vec![5, 10, 15], Units::decimal(1)).unwrap();
        let problem = Problem::new(halves, Objective::WeightedTardiness);
        assert_eq!(problem.units().text(problem.evaluate(&[1, 0, 2]).unwrap().total), "21.5");
    }
}
