//! Fronts, written for people and for programs.

use serde_json::{Value, json};

use super::Format;
use super::config::Word;
use super::text::{self, job_numbers, json_amount, row};
use crate::experiment::Outcome;
use crate::search::{Algorithm, Settings, Solution, frame};
use crate::shop::{Instance, Problem, Units};

/// Solutions, with what is needed to print them.
pub(crate) struct Listing<'a> {
    /// The instance's.
    pub name: &'a str,
    pub solutions: &'a [Solution],
    /// The name of the second objective.
    pub column: &'static str,
    pub units: Units,
}

impl<'a> Listing<'a> {
    pub fn new(problem: &'a Problem, solutions: &'a [Solution]) -> Self {
        Self {
            name: problem.instance().name(),
            solutions,
            column: problem.objective().column(),
            units: problem.units(),
        }
    }

    /// For JSON, `json` builds the document around the list of points.
    pub fn render(&self, format: Format, json: impl FnOnce(Vec<Value>) -> Value) -> String {
        match format {
            Format::Table => text::table(&self.rows(3), &[2]),
            Format::Csv => text::csv(&self.rows(3)),
            Format::Svg => super::svg::front(self),
            Format::Dat => text::dat(&self.rows(2)),
            Format::Json => {
                text::json(&json(self.solutions.iter().map(|s| self.json_point(s)).collect()))
            }
        }
    }

    fn rows(&self, columns: usize) -> Vec<Vec<String>> {
        let mut rows = vec![row!["makespan", self.column, "order"]];
        rows.extend(self.solutions.iter().map(|Solution { objectives, order, .. }| {
            vec![
                self.units.text(objectives.makespan),
                self.units.text(objectives.total),
                job_numbers(order),
            ]
        }));
        rows.iter_mut().for_each(|row| row.truncate(columns));
        rows
    }

    fn json_point(&self, solution: &Solution) -> Value {
        json!({
            "makespan": json_amount(solution.objectives.makespan, self.units),
            self.column: json_amount(solution.objectives.total, self.units),
            "order": json_order(&solution.order),
        })
    }
}

fn json_order(order: &[usize]) -> Value {
    order.iter().map(|job| job + 1).collect()
}

/// FNV-1a over the numbers of an instance, by which `merge` tells instances apart.
fn fingerprint(instance: &Instance) -> String {
    let shape = [instance.machines() as u64, instance.ticks_per_unit()];
    let numbers =
        shape.iter().chain(instance.rows().flatten()).chain(instance.due_dates().unwrap_or(&[]));
    let bytes = numbers.flat_map(|number| number.to_le_bytes());
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    format!("{:016x}", bytes.fold(0xCBF2_9CE4_8422_2325, step))
}

/// The result of a search.
pub(crate) fn render(
    problem: &Problem,
    settings: &Settings,
    outcome: &Outcome,
    format: Format,
) -> String {
    let (instance, units, stats) = (problem.instance(), problem.units(), &outcome.stats);
    Listing::new(problem, outcome.front.solutions()).render(format, |front| {
        let (frame, points) = (frame(problem), outcome.front.points());
        json!({
            "instance": {
                "name": instance.name(),
                "jobs": instance.jobs(),
                "machines": instance.machines(),
                "fingerprint": fingerprint(instance),
                "job_names": instance.job_names(),
            },
            "parameters": parameters(problem, settings, outcome),
            "front": front,
            "final_order": json_order(&outcome.final_order),
            "hypervolume": {
                "value": frame.area(points) / (units.ticks_per_unit() as f64).powi(2),
                "reference_point": frame.reference.map(|ticks| json_amount(ticks, units)),
                "share": frame.share(points),
                "ideal_point": frame.ideal.map(|ticks| json_amount(ticks, units)),
            },
            "stats": {
                "steps": stats.steps(),
                "evaluations": stats.evaluations(),
                "batches": stats.batches(),
                "accepted": stats.accepted(),
                "seconds": outcome.elapsed.as_secs_f64(),
            },
        })
    })
}

fn parameters(problem: &Problem, settings: &Settings, outcome: &Outcome) -> Value {
    let mut parameters = json!({
        "algorithm": settings.algorithm.word(),
        "objective": problem.objective().word(),
        "seed": settings.seed,
        "runs": outcome.runs,
        "simd": settings.simd.to_string(),
    });
    if settings.algorithm == Algorithm::Hybrid {
        parameters["steps"] = settings.hybrid_steps.map_or(json!("auto"), |steps| json!(steps));
    } else {
        super::reports::add_cooling(&mut parameters, settings);
        parameters["delta"] = json!(settings.delta.word());
    }
    parameters
}
