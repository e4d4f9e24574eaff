//! A front to compare a search against.

use std::path::Path;

use super::parse::read;
use crate::input::decimal::Decimal;
use crate::input::{InputError, file};
use crate::pareto::{Archive, Point};
use crate::shop::Problem;
use crate::text::{amount, counted};

pub(crate) struct Reference {
    /// The non-dominated ones, rounded to the problem's ticks.
    pub points: Vec<Point>,
    /// Bare numbers can only be plausible.
    pub doubt: Option<String>,
}

pub(crate) fn read_reference(path: &Path, problem: &Problem) -> Result<Reference, InputError> {
    let front = read(path)?;
    let fault = |message: String| InputError::new(message).within(file::label(path));
    if let Some(theirs) = front.objective.filter(|&theirs| theirs != problem.objective()) {
        return Err(fault(format!(
            "it is a front for {}, and this run minimises {}; set --objective to match",
            theirs.label(),
            problem.objective().label()
        )));
    }
    let ticks =
        |value: Decimal| (value.value() * problem.units().ticks_per_unit() as f64).round() as u64;
    let mut archive = Archive::default();
    for (number, (values, order)) in (1..).zip(&front.points) {
        let point = values.map(ticks);
        if let Some(misfit) = misfit(problem, point, order) {
            let name = problem.instance().name();
            return Err(fault(format!(
                "it is not a front of {name}: point {number} {misfit}; give one that was found for this instance"
            )));
        }
        archive.offer(point, || ());
    }
    Ok(Reference {
        points: archive.points().to_vec(),
        doubt: front.points.iter().any(|(_, order)| order.is_empty()).then(|| {
            format!(
                "{} has no orders, so nothing proves that it is a front of this instance",
                path.display()
            )
        }),
    })
}

fn misfit(problem: &Problem, point: Point, order: &[usize]) -> Option<String> {
    let pair = |point: Point| point.map(|ticks| amount(ticks, problem.units())).join(" / ");
    if order.is_empty() {
        let (least, [makespan, total]) = (problem.lower_bounds(), point);
        let most_total =
            || problem.total((0..problem.jobs()).map(|job| problem.cost(job).at(makespan)).sum());
        let is_possible = (least.makespan..=problem.instance().makespan_bound())
            .contains(&makespan)
            && (least.total..=most_total()).contains(&total);
        return (!is_possible).then(|| format!("is {}, which no order here can give", pair(point)));
    }
    let (values, jobs) = (
        problem.instance().searched_order(order).map(|order| problem.evaluate_jobs(&order)),
        problem.instance().whole().jobs(),
    );
    match values.map(|values| [values.makespan, values.total]) {
        // Ticks may be finer than a file shows.
        Ok(actual) if pair(actual) == pair(point) => None,
        Ok(actual) => {
            Some(format!("is {}, but here its order gives {}", pair(point), pair(actual)))
        }
        Err(_) if order.len() != jobs => {
            Some(format!("orders {}, not {}", counted(order.len(), "job"), jobs))
        }
        Err(error) => Some(format!("has an order in which {error}")),
    }
}
