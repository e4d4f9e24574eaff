//! The order from which a run starts.

use rand_pcg::Pcg64Mcg;
use serde::{Deserialize, Serialize};

use crate::eval::Evaluator;
use crate::search::construction::{priority_orders, try_places};
use crate::search::random::random_order;
use crate::shop::{Move, Objectives, Problem};

/// The cells that a construction may evaluate, which take some tens of milliseconds.
const MOST_CELLS: f64 = 2e9;
/// From this weight of the second objective on, the urgent jobs are placed first.
const URGENT_FIRST: f64 = 0.05;

/// Where each run of SA and PSA starts, unless [`Problem::starting_from`] gives an order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Initial {
    /// A new random order for each run.
    #[default]
    Random,
    /// The jobs as the instance lists them.
    File,
    /// The earliest due date first.
    Edd,
    /// Nawaz, Enscore and Ham's construction: for the makespan, or for the run's weighted sum.
    Neh,
}

impl Initial {
    /// `weight` is the share of the second objective in `cost`.
    pub(super) fn order(
        self,
        problem: &Problem,
        evaluator: &mut Evaluator,
        generator: &mut Pcg64Mcg,
        (weight, cost): (f64, impl Fn(Objectives) -> f64),
    ) -> Vec<usize> {
        let mut order: Vec<_> = (0..problem.jobs()).collect();
        match self {
            Self::Random => return random_order(generator, problem.jobs()),
            Self::File => {}
            Self::Edd => {
                order.sort_by_key(|&job| problem.instance().due_dates().map(|due| due[job]))
            }
            Self::Neh => {
                let [longest, urgent] = priority_orders(problem);
                order = if weight < URGENT_FIRST { longest } else { urgent };
                let cells = problem.instance().effort();
                let reach = (2.0 * MOST_CELLS / cells as f64).sqrt() as usize;
                for last in 1..order.len() {
                    let mut best = (Move::insert(last, last), f64::INFINITY);
                    evaluator.load(&order[..=last]);
                    try_places(evaluator, reach, |moves, results| {
                        let tried =
                            moves.iter().zip(results).map(|(&it, &result)| (it, cost(result)));
                        best = tried
                            .fold(best, |best, next| if next.1 < best.1 { next } else { best });
                    });
                    best.0.apply(&mut order);
                }
            }
        }
        order
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::{Algorithm, Search, Settings};
    use crate::shop::arbitrary::{builtin, problem};

    fn start(problem: &Problem, initial: Initial) -> Vec<usize> {
        Search::new(problem, Settings { initial, ..Settings::new(Algorithm::Sa) }, 3)
            .order()
            .to_vec()
    }

    proptest::proptest! {
        #[test]
        fn each_start_is_what_its_definition_gives(problem in problem(40, 6)) {
            let (shop, mut jobs) = (problem.instance(), Vec::from_iter(0..problem.jobs()));
            assert_eq!(start(&problem, Initial::File), jobs);
            assert!(start(&problem, Initial::Edd).is_sorted_by_key(|&job| (shop.due_dates().unwrap()[job], job)));

            jobs.sort_by_key(|&job| std::cmp::Reverse(shop.times(job).iter().sum::<u64>()));
            let built = jobs.into_iter().fold(Vec::new(), |built, job| {
                let orders = (0..=built.len()).map(|at| [&built[..at], &[job], &built[at..]].concat());
                orders.min_by_key(|order| problem.evaluate_jobs(order).makespan).unwrap()
            });
            assert_eq!(start(&problem, Initial::Neh), built);
        }
    }

    #[test]
    fn neh_gives_the_published_makespan_of_taillards_first_instance() {
        assert_eq!(builtin(1).evaluate_jobs(&start(&builtin(1), Initial::Neh)).makespan, 1_286);
    }
}
