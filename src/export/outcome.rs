//! What a search found: its front, and in JSON its settings and counts too.

use serde_json::{Value, json};

use super::points::json_order;
use super::records::{add_cooling, typed};
use super::{Format, Points};
use crate::config::Config;
use crate::experiment::Outcome;
use crate::search::{Algorithm, Rule, Settings, frame};
use crate::shop::Problem;
use crate::text::{Word, json_amount};

/// `ratio` is the front's hypervolume as a share of a reference front's, if one was given.
pub(crate) fn render(
    problem: &Problem,
    settings: &Settings,
    outcome: &Outcome,
    ratio: Option<f64>,
    format: Format,
) -> String {
    let (instance, units, stats) = (problem.instance().whole(), problem.units(), &outcome.stats);
    let [fingerprint, earlier_fingerprint] = problem.fingerprints();
    Points::new(problem, outcome.front.solutions()).render(format, |front| {
        let (frame, points, own) = (frame(problem), outcome.front.points(), problem.file_order());
        json!({
            "instance": {
                "name": instance.name(),
                "jobs": instance.jobs(),
                "machines": instance.machines(),
                "fingerprint": fingerprint,
                "earlier_fingerprint": earlier_fingerprint,
                "job_names": instance.job_names(),
            },
            "parameters": parameters(problem, settings, outcome),
            "front": front,
            "proven_optimal": outcome.front.is_proven(),
            "makespan_lower_bound": json_amount(outcome.front.makespan_bound(), units),
            "makespan_gap": outcome.front.makespan_gap(),
            "file_order": { "makespan": json_amount(own.makespan, units), problem.objective().column(): json_amount(own.total, units) },
            "final_order": json_order(&problem.instance().whole_order(&outcome.final_order)),
            "hypervolume": {
                "value": frame.area(points) / (units.ticks_per_unit() as f64).powi(2),
                "reference_point": frame.reference.map(|ticks| json_amount(ticks, units)),
                "share": frame.share(points),
                "ideal_point": frame.ideal.map(|ticks| json_amount(ticks, units)),
            },
            "hypervolume_ratio": ratio,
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
        add_cooling(&mut parameters, settings);
        parameters["delta"] = json!(settings.delta.word());
        parameters["rule"] = json!(settings.rule().word());
        if settings.rule() == Rule::Weighted {
            parameters["weight"] = settings.weight.map_or(json!("auto"), |weight| json!(weight));
        }
    }
    let config = Config { initial: problem.start().cloned(), ..Config::default() };
    for (name, text) in config.course(settings) {
        if parameters.get(name).is_none() {
            parameters[name] = typed(&text);
        }
    }
    parameters
}
