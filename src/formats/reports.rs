//! The tables of experiments.

use serde_json::{Value, json};

use super::Format;
use super::text;
use crate::experiment::{Comparison, Score, Sweep, Tally};
use crate::search::Settings;

/// Rows that all have the same keys. A table rounds each column that has decimals given for it.
fn render(rows: &[Value], decimals: &[Option<usize>], format: Format) -> String {
    let cell = |(column, value): (usize, &Value)| match (value.as_f64(), decimals.get(column)) {
        (Some(number), Some(&Some(decimals))) if format == Format::Table => {
            format!("{number:.decimals$}")
        }
        (Some(number), _) => number.to_string(),
        (None, _) => value.as_str().unwrap_or_default().to_owned(),
    };
    let objects = || rows.iter().filter_map(Value::as_object);
    let header = objects().take(1).map(|row| row.keys().cloned().collect());
    let rows: Vec<Vec<_>> =
        header.chain(objects().map(|row| row.values().enumerate().map(cell).collect())).collect();
    match format {
        Format::Table => text::table(&rows, &[]),
        Format::Dat => text::dat(&rows),
        _ => text::csv(&rows),
    }
}

pub(super) fn add_cooling(object: &mut Value, settings: &Settings) {
    let cooling = settings.cooling;
    object["t0"] = json!(cooling.t0());
    object["tk"] = json!(cooling.tk());
    object["lambda"] = json!(cooling.lambda());
    object["steps"] = json!(cooling.steps());
    object["g"] = settings.lookahead.get().map_or(json!("auto"), |g| json!(g));
}

pub(crate) fn sweep(sweep: &Sweep, scores: &[Option<Score>], format: Format) -> String {
    let row = |index: usize| {
        let (mut row, score) = (json!({}), scores[index]?);
        add_cooling(&mut row, &sweep.cells[index]);
        let values = [
            ("hypervolume", score.hypervolume),
            ("spread", score.spread),
            ("acceptance", score.acceptance),
            ("seconds", score.seconds),
        ];
        values.into_iter().for_each(|(key, value)| row[key] = json!(value));
        Some(row)
    };
    let (rows, best): (Vec<_>, _) =
        ((0..scores.len()).filter_map(row).collect(), Score::best(scores));
    if format == Format::Json {
        let best = best.and_then(row);
        return text::json(
            &json!({ "seeds": sweep.seeds, "budget": sweep.steps, "cells": rows, "best": best }),
        );
    }
    let mut report = render(
        &rows,
        &[None, None, Some(7), None, None, Some(4), Some(4), Some(3), Some(4)],
        format,
    );
    if let Some(best) = best.filter(|_| format == Format::Table).map(|index| sweep.cells[index]) {
        let (t0, tk, lambda) = (best.cooling.t0(), best.cooling.tk(), best.cooling.lambda());
        report +=
            &format!("\nBest mean: --t0 {t0} --tk {tk} --lambda {lambda} -g {}\n", best.lookahead);
    }
    report
}

pub(crate) fn comparison(comparison: &Comparison, format: Format) -> String {
    type Column = (&'static str, fn(&Tally) -> f64);
    const SPEED: &[Column] =
        &[("slpr", Tally::slpr), ("speedup0", Tally::speedup0), ("speedup1", Tally::speedup1)];
    const QUALITY: &[Column] = &[
        ("front_sa", |tally| tally.points[0] as f64),
        ("front_psa", |tally| tally.points[1] as f64),
        ("dominated", |tally| tally.dominated as f64),
        ("gain_percent", Tally::gain_percent),
    ];
    let tallies = || comparison.0.values();
    let row = |group: String,
               instances: usize,
               columns: &[Column],
               value: &dyn Fn(fn(&Tally) -> f64) -> f64|
     -> Value {
        let number =
            |value: f64| if value.fract() == 0.0 { json!(value as i64) } else { json!(value) };
        let values = columns.iter().map(|&(name, column)| (name, number(value(column))));
        [("group", json!(group)), ("instances", json!(instances))]
            .into_iter()
            .chain(values)
            .collect()
    };
    let groups = |columns: &[Column]| -> Vec<Value> {
        let group = |((jobs, machines), tally): (&(usize, usize), &Tally)| {
            row(format!("{jobs}x{machines}"), tally.instances, columns, &|column| column(tally))
        };
        comparison.0.iter().map(group).collect()
    };
    let (count, instances) =
        (comparison.0.len() as f64, tallies().map(|tally| tally.instances).sum());
    let mean = |columns: &[Column]| {
        row("mean".into(), instances, columns, &|column| tallies().map(column).sum::<f64>() / count)
    };
    let geometric = row("geomean".into(), instances, SPEED, &|column| {
        (tallies().map(column).map(f64::ln).sum::<f64>() / count).exp()
    });

    let all = [SPEED, QUALITY].concat();
    match format {
        Format::Table => {
            let speed = [groups(SPEED), vec![mean(SPEED), geometric]].concat();
            let quality = [groups(QUALITY), vec![mean(QUALITY)]].concat();
            let whole = Some(0);
            let speed = render(&speed, &[None, None, Some(2), Some(2), Some(2)], format);
            format!(
                "Speed\n{speed}\nFronts\n{}",
                render(&quality, &[None, None, whole, whole, whole, Some(1)], format)
            )
        }
        Format::Json => text::json(
            &json!({ "groups": groups(&all), "mean": mean(&all), "geometric_mean": geometric }),
        ),
        _ => render(&[groups(&all), vec![mean(&all)]].concat(), &[], format),
    }
}
