//! What `tune` found.

use serde_json::{Value, json};

use super::{Format, records};
use crate::experiment::{Finding, Interval, Plan, Tuning};
use crate::search::Rule;
use crate::text::{self, Word, compact, counted, grouped, lambda};

fn chosen_parts(plan: Plan) -> impl Iterator<Item = (&'static str, &'static str)> {
    let move_kind = plan.move_kind.map(|kind| ("move", kind.word()));
    move_kind.into_iter().chain(plan.initial.map(|initial| ("initial", initial.word())))
}

pub(crate) fn describe(plan: Plan) -> String {
    let Plan { cooling, runs, .. } = plan;
    let parts: String = chosen_parts(plan).map(|(name, word)| format!("{name} {word}, ")).collect();
    format!(
        "{parts}t0 {}, tk {}, lambda {}: {} of {} steps",
        compact(cooling.t0()),
        compact(cooling.tk()),
        lambda(cooling.lambda()),
        counted(runs as usize, "run"),
        grouped(cooling.steps())
    )
}

fn describe_gain(Interval { mean, low, high, samples }: Interval) -> String {
    format!(
        "{mean:+.3} of the reference front's hypervolume (95% interval {low:+.3} to {high:+.3}, on {samples} fresh seeds)"
    )
}

fn conclusion(tuning: &Tuning, rule: Rule) -> String {
    let (plan, before) = (describe(tuning.plan), describe(tuning.before));
    let before = match tuning.is_before_shared {
        true => before,
        false => format!("each instance's own calibration; for the first, {before}"),
    };
    let keep = match rule {
        Rule::Pareto => format!(
            "Keep    {before}\nTemperature matters little under the paper's rule; try --rule weighted."
        ),
        Rule::Weighted => format!("Keep    {before}"),
    };
    match tuning.finding {
        Finding::Winner(gain) => {
            format!("Winner  {plan}\nBefore  {before}\nGain    {}", describe_gain(gain))
        }
        Finding::NoWinner(Some(gain)) => format!(
            "No winner: {}.\nThe best candidate gained {}.\n{keep}",
            match gain {
                Interval { high: ..0.0, .. } =>
                    "the settings in force did better than the best candidate",
                Interval { low, .. } if low > 0.0 =>
                    "the best candidate's gain is too small to be worth a change",
                _ => "nothing differs from the settings in force beyond noise",
            },
            describe_gain(gain)
        ),
        Finding::NoWinner(None) => {
            format!("No winner: nothing beats the settings in force beyond noise.\n{keep}")
        }
        Finding::Unconfirmed => format!("Best so far, not confirmed on fresh seeds: {plan}"),
        Finding::Nothing => format!(
            "No winner: no trial ended in time; raise --time-limit or lower --budget.\nKeep    {before}"
        ),
    }
}

fn record(Plan { cooling, runs, .. }: Plan) -> Value {
    json!({ "t0": cooling.t0(), "tk": cooling.tk(), "lambda": cooling.lambda(), "steps": cooling.steps(), "runs": runs })
}

/// `command` is the `solve` that uses the result.
pub(crate) fn render(tuning: &Tuning, rule: Rule, command: &str, format: Format) -> String {
    if format == Format::Table {
        return format!("{}\n\n{}\n", conclusion(tuning, rule), text::printable(command));
    }
    let mut result = record(tuning.plan);
    if format != Format::Dat {
        result["rule"] = json!(rule.word());
        result["finding"] = json!(match tuning.finding {
            Finding::Winner(_) => "winner",
            Finding::NoWinner(_) | Finding::Nothing => "no winner",
            Finding::Unconfirmed => "unconfirmed",
        });
        chosen_parts(tuning.plan).for_each(|(name, word)| result[name] = json!(word));
    }
    if format != Format::Json {
        return records::render(&[result], &[], format);
    }
    let gain = |gain: Interval| json!({ "mean": gain.mean, "low": gain.low, "high": gain.high, "seeds": gain.samples });
    result["winner"] = json!(matches!(tuning.finding, Finding::Winner(_)));
    result["gain"] = tuning.finding.gain().map(gain).into();
    result["before"] = record(tuning.before);
    result["before_is_shared"] = json!(tuning.is_before_shared);
    result["candidates"] = json!(tuning.candidates);
    result["trials"] = json!(tuning.trials);
    result["steps_spent"] = json!(tuning.steps_spent);
    result["command"] = json!(command);
    text::json(&result)
}
