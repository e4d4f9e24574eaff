//! A weighted sum of the two objectives, and the temperature that suits it.

use crate::search::{Front, Solution};
use crate::shop::{Objectives, Problem};

/// Temperatures for each objective alone, in mean processing times. That for the total holds at
/// 50 late jobs, and grows with their number, as the effect of a move does.
const MAKESPAN_HEAT: f64 = 0.14;
const TOTAL_HEAT: f64 = 5.5;
/// Where late jobs are counted, in late jobs.
const COUNT_HEAT: f64 = 0.15;

/// The cost `(1 - weight) · makespan + weight · total / slope`, in ticks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WeightedSum {
    pub weight: f64,
    /// How much total one tick of makespan is worth, so that equal weights aim at the knee.
    pub slope: f64,
}

/// The mean processing time. It is never 0.
pub(super) fn mean_time(problem: &Problem) -> f64 {
    let instance = problem.instance();
    let work = instance.rows().flatten().sum::<u64>().max(1);
    work as f64 / (instance.jobs() * instance.machines()) as f64
}

pub(super) fn usual_slope(problem: &Problem) -> f64 {
    let of_times = problem.jobs() as f64 * problem.mean_weight();
    problem.worth_of_a_job().map_or(of_times, |worth| worth / mean_time(problem))
}

/// The front's mean slope, kept within bounds that a thin or young front would leave.
pub(super) fn slope(front: &Front, problem: &Problem) -> f64 {
    let usual = usual_slope(problem);
    match front.points() {
        [first, .., last] => ((first[1] - last[1]) as f64 / (last[0] - first[0]) as f64)
            .clamp(usual / 20.0, usual * 20.0),
        _ => usual,
    }
}

impl WeightedSum {
    /// A function from two orders' objectives to how much more the second costs.
    #[inline]
    pub fn rise(self) -> impl Fn(Objectives, Objectives) -> f64 {
        let (makespan, total) = (1.0 - self.weight, self.weight / self.slope);
        let change = |from: u64, to: u64| (to as i64 - from as i64) as f64;
        move |from, to| {
            makespan * change(from.makespan, to.makespan) + total * change(from.total, to.total)
        }
    }

    pub fn best<T>(
        self,
        candidates: impl IntoIterator<Item = T>,
        objectives: impl Fn(&T) -> Objectives,
    ) -> Option<T> {
        let rise = self.rise();
        candidates.into_iter().reduce(|best, next| {
            if rise(objectives(&best), objectives(&next)) < 0.0 { next } else { best }
        })
    }

    pub fn best_of(self, front: &Front) -> &Solution {
        self.best(front.solutions(), |solution| solution.objectives)
            .expect("a search's front is never empty")
    }

    /// The temperature at which a search from `order` just melts. It scales with the times.
    pub fn melting_point(self, problem: &Problem, mean_time: f64, order: &[usize]) -> f64 {
        let late = problem.late_jobs(order);
        let total_heat =
            TOTAL_HEAT * problem.mean_weight() * libm::pow(late.max(1) as f64 / 50.0, 0.9);
        let total_heat =
            problem.worth_of_a_job().map_or(total_heat, |worth| COUNT_HEAT * worth / mean_time);
        mean_time * ((1.0 - self.weight) * MAKESPAN_HEAT + self.weight / self.slope * total_heat)
    }
}
