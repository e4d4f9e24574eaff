//! An instance together with what is minimised on it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Instance, Units};

/// What is minimised beside the makespan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Objective {
    /// The sum of the times by which jobs miss their due dates.
    Tardiness,
    /// The sum of the completion times: tardiness with every due date 0.
    Flowtime,
}

impl Objective {
    /// The name of the column or key in exported fronts.
    pub(crate) fn column(self) -> &'static str {
        match self {
            Self::Tardiness => "total_tardiness",
            Self::Flowtime => "total_flowtime",
        }
    }

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Tardiness => "tardiness",
            Self::Flowtime => "flow time",
        }
    }
}

/// The two values of an order, in ticks. Less is better in both.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Objectives {
    /// When the last job leaves the last machine.
    pub makespan: u64,
    /// Total tardiness or total flow time, as the [`Objective`] says.
    pub total: u64,
}

/// Why a list of jobs is not an order. The message numbers jobs from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError {
    /// This job is not in the instance.
    #[error("there is no job {}", .0.saturating_add(1))]
    Unknown(usize),
    /// This job is listed more than once.
    #[error("job {} is listed twice", .0 + 1)]
    Repeated(usize),
    /// This job is not listed.
    #[error("job {} is missing", .0 + 1)]
    Missing(usize),
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub(crate) fn check_order(order: &[usize], jobs: usize) -> Result<(), OrderError> {
    let mut listed = vec![false; jobs];
    for &job in order {
        if std::mem::replace(listed.get_mut(job).ok_or(OrderError::Unknown(job))?, true) {
            return Err(OrderError::Repeated(job));
        }
    }
    listed.iter().position(|listed| !listed).map_or(Ok(()), |job| Err(OrderError::Missing(job)))
}

/// An instance and its second objective. Clones share the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    instance: Arc<Instance>,
    objective: Objective,
    due: Arc<[u64]>,
}

impl Problem {
    /// An instance with no due dates gets [`Objective::Flowtime`], whichever is asked for.
    pub fn new(instance: Instance, objective: Objective) -> Self {
        let (objective, due) = match (objective, instance.due_dates()) {
            (Objective::Tardiness, Some(due)) => (objective, due.into()),
            _ => (Objective::Flowtime, vec![0; instance.jobs()].into()),
        };
        Self { instance: Arc::new(instance), objective, due }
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
        let mut ends = vec![0; self.instance.machines()];
        let mut objectives = Objectives::default();
        for &job in jobs {
            let mut end = 0;
            for (machine_end, time) in ends.iter_mut().zip(self.instance.times(job)) {
                end = end.max(*machine_end) + time;
                *machine_end = end;
            }
            objectives.makespan = end;
            objectives.total += end.saturating_sub(self.due[job]);
        }
        objectives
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

    /// The due dates that the objective counts from.
    pub(crate) fn due(&self) -> &[u64] {
        &self.due
    }

    /// The same problem in the coarsest unit that keeps every number whole, and that unit in ticks.
    pub(crate) fn coarsened(&self) -> (Self, u64) {
        let mut numbers = self.instance.rows().flatten().chain(self.due());
        let divisor = numbers
            .try_fold(0, |divisor, &number| Some(gcd(number, divisor)).filter(|&gcd| gcd != 1));
        let coarse = divisor.filter(|&unit| unit > 0).and_then(|unit| {
            let divided = |row: &[u64]| row.iter().map(|number| number / unit).collect::<Vec<_>>();
            let times: Vec<_> = self.instance.rows().map(divided).collect();
            let instance =
                Instance::assemble(&times, Some(divided(self.due())), None, None).ok()?;
            Some((Self::new(instance, self.objective), unit))
        });
        coarse.unwrap_or_else(|| (self.clone(), 1))
    }

    /// Values that no order beats: Taillard's makespan bound, and each job as if it ran alone.
    pub(crate) fn lower_bounds(&self) -> Objectives {
        let machines = self.instance.machines();
        let (mut load, mut lead, mut tail) =
            (vec![0; machines], vec![u64::MAX; machines], vec![u64::MAX; machines]);
        let mut bounds = Objectives::default();
        for (times, due) in self.instance.rows().zip(self.due()) {
            let (length, mut before) = (times.iter().sum::<u64>(), 0);
            bounds.makespan = bounds.makespan.max(length);
            bounds.total += length.saturating_sub(*due);
            for (machine, time) in times.iter().enumerate() {
                load[machine] += time;
                lead[machine] = lead[machine].min(before);
                before += time;
                tail[machine] = tail[machine].min(length - before);
            }
        }
        let busiest = (0..machines).map(|machine| lead[machine] + load[machine] + tail[machine]);
        Objectives { makespan: busiest.fold(bounds.makespan, u64::max), ..bounds }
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
    fn the_makespan_bound_is_the_one_taillard_published() {
        let problem = Problem::new(Instance::taillard(1).unwrap(), Objective::Flowtime);
        assert_eq!(problem.lower_bounds().makespan, 1232);
    }
}
