//! The cells of a sweep.

use serde_json::json;

use super::Format;
use super::records::{self, add_cooling};
use crate::experiment::{Score, Sweep};
use crate::text;

pub(crate) fn render(sweep: &Sweep, scores: &[Option<Score>], format: Format) -> String {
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
    let mut report = records::render(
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
