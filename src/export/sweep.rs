//! The cells of a sweep.

use serde_json::json;

use super::Format;
use super::records::{self, add_cooling};
use crate::experiment::{Ranking, Score, Sweep};
use crate::search::Rule;
use crate::text::{self, Word};

pub(crate) fn render(sweep: &Sweep, scores: &[Option<Score>], format: Format) -> String {
    let ranking = Ranking::of(scores, sweep.seeds);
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
        if format == Format::Json {
            row["within_noise_of_best"] = json!(ranking.as_ref()?.ties[index]);
        }
        Some(row)
    };
    let rows: Vec<_> = (0..scores.len()).filter_map(row).collect();
    if format == Format::Json {
        return text::json(&json!({
            "seeds": sweep.seeds,
            "budget": sweep.steps,
            "cells": rows,
            "best": ranking.as_ref().and_then(|ranking| row(ranking.best)),
            "rule": sweep.cells[0].rule().word(),
            "winner": ranking.as_ref().is_some_and(Ranking::has_winner),
            "noise": ranking.as_ref().and_then(|ranking| ranking.noise),
        }));
    }
    let decimals = [None, None, Some(7), None, None, Some(4), Some(4), Some(3), Some(4)];
    let report = records::render(&rows, &decimals, format);
    match ranking.filter(|_| format == Format::Table) {
        Some(ranking) => format!("{report}\n{}\n", conclusion(sweep, &ranking)),
        None => report,
    }
}

pub(crate) fn conclusion(sweep: &Sweep, ranking: &Ranking) -> String {
    let (best, ties, cells) = (sweep.cells[ranking.best], ranking.tie_count(), ranking.ended);
    let (t0, tk, lambda) = (best.cooling.t0(), best.cooling.tk(), best.cooling.lambda());
    match ranking.noise {
        None => {
            "No winner: one seed cannot tell a difference from noise; give --runs 5.".to_owned()
        }
        Some(_) if ranking.has_winner() => format!(
            "Best mean: --t0 {t0} --tk {tk} --lambda {lambda} -g {}{}",
            best.lookahead,
            if best.rule() == Rule::Weighted { " --rule weighted" } else { "" },
        ),
        Some(noise) if ties == cells => {
            format!("No winner: nothing differs beyond noise ({noise:.4} in hypervolume).")
        }
        Some(noise) => format!(
            "No winner: {ties} of {cells} cells are within noise ({noise:.4} in hypervolume) of the best, and the rest are worse."
        ),
    }
}
