//! The tables of experiments.

use serde_json::{Value, json};

use super::Format;
use super::text;
use crate::experiment::{Score, Sweep};

/// Rows that all have the same keys. In a table, each column has the decimals given for it.
fn render(rows: &[Value], decimals: &[usize], format: Format) -> String {
    let cell = |(value, decimals): (&Value, &usize)| match value {
        Value::Number(number) if format == Format::Table && number.is_f64() && *decimals > 0 => {
            format!("{:.decimals$}", number.as_f64().unwrap_or_default())
        }
        Value::Number(number) if number.is_f64() => number.as_f64().unwrap_or_default().to_string(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    let objects = || rows.iter().filter_map(Value::as_object);
    let header = objects().take(1).map(|row| row.keys().cloned().collect());
    let rows: Vec<Vec<_>> =
        header.chain(objects().map(|row| row.values().zip(decimals).map(cell).collect())).collect();
    match format {
        Format::Table => text::table(&rows, &[]),
        Format::Dat => text::dat(&rows),
        _ => text::csv(&rows),
    }
}

pub(crate) fn sweep(sweep: &Sweep, scores: &[Option<Score>], format: Format) -> String {
    let row = |index: usize| {
        let (cell, score) = (sweep.cells[index], scores[index]?);
        Some(json!({
            "t0": cell.cooling.t0(),
            "tk": cell.cooling.tk(),
            "lambda": cell.cooling.lambda(),
            "steps": cell.cooling.steps(),
            "g": cell.lookahead.get().map_or(json!("auto"), |g| json!(g)),
            "hypervolume": score.hypervolume,
            "spread": score.spread,
            "acceptance": score.acceptance,
            "seconds": score.seconds,
        }))
    };
    let (rows, best): (Vec<_>, _) =
        ((0..scores.len()).filter_map(row).collect(), Score::best(scores));
    if format == Format::Json {
        let best = best.and_then(row);
        return text::json(
            &json!({ "seeds": sweep.seeds, "budget": sweep.steps, "cells": rows, "best": best }),
        );
    }
    let mut report = render(&rows, &[0, 0, 7, 0, 0, 4, 4, 3, 4], format);
    if let Some(best) = best.filter(|_| format == Format::Table).map(|index| sweep.cells[index]) {
        let (t0, tk, lambda) = (best.cooling.t0(), best.cooling.tk(), best.cooling.lambda());
        report +=
            &format!("\nBest mean: --t0 {t0} --tk {tk} --lambda {lambda} -g {}\n", best.lookahead);
    }
    report
}
