//! The cells of a grid of temperatures, lengths and lookaheads.

use serde_json::json;

use super::records::{self, add_cooling};
use super::{Format, verdict};
use crate::experiment::study::{Allowance, Analysis};
use crate::search::Rule;
use crate::text::{self, Word};

const COLUMNS: &str =
    "t0,tk,lambda,steps,g,hypervolume,spread,acceptance,seconds,hypervolume_ratio,seeds\n";

/// People get the share of the reference. Programs get the share of the wide box too, under the
/// names that it has always had.
pub(crate) fn render(analysis: &Analysis<'_>, format: Format) -> String {
    let (design, shop) = (analysis.design, &analysis.design.shops[0]);
    let ((wide, ranking), (ratios, _)) =
        (analysis.scores(|record, _| record.wide_share), analysis.scores(|_, ratio| ratio));
    let row = |cell: usize| {
        let (mut row, wide, ratio) = (json!({}), wide[cell]?, ratios[cell]?);
        add_cooling(&mut row, &shop.entries[cell].settings);
        (row["hypervolume"], row["spread"]) = match format {
            Format::Table => (
                json!(verdict::share(ratio.hypervolume)),
                json!(format!("{:.1}", 100.0 * ratio.spread)),
            ),
            _ => (json!(wide.hypervolume), json!(wide.spread)),
        };
        (row["acceptance"], row["seconds"]) = (json!(wide.acceptance), json!(wide.seconds));
        if matches!(format, Format::Csv | Format::Json) {
            (row["hypervolume_ratio"], row["seeds"]) =
                (json!(ratio.hypervolume), json!(analysis.trials(cell).count()));
        }
        if format == Format::Json {
            row["within_noise_of_best"] = json!(ranking.as_ref()?.ties[cell]);
            row["cut_short"] = json!(design.cuts_short(cell));
        }
        Some(row)
    };
    let rows: Vec<_> = (0..design.cells.len()).filter_map(row).collect();
    let report = records::render(
        &rows,
        &[None, None, Some(7), None, None, None, None, Some(3), Some(4)],
        format,
    );
    match format {
        Format::Json => {
            let mut object = json!({
                "seeds": design.seeds,
                "budget": if let Allowance::Steps(steps) = shop.allowance { Some(steps) } else { None },
                "cells": rows,
                "best": ranking.as_ref().and_then(|ranking| row(ranking.best)),
                "rule": shop.entries[0].settings.rule().word(),
                "winner": ranking.as_ref().is_some_and(|ranking| ranking.has_winner()),
                "noise": ranking.as_ref().and_then(|ranking| ranking.noise),
            });
            verdict::add_account(&mut object, analysis, conclusion(analysis));
            text::json(&object)
        }
        Format::Table => format!(
            "{report}\n{}\n{}\n",
            verdict::measure(design),
            text::printable(&conclusion(analysis))
        ),
        Format::Csv if rows.is_empty() => COLUMNS.to_owned(),
        _ => report,
    }
}

/// Neighbours in a grid are bound to be close, so here the best need only stand clear of most.
pub(crate) fn conclusion(analysis: &Analysis<'_>) -> String {
    let Some(ranking) =
        analysis.scores(|_, ratio| ratio).1.filter(|_| analysis.obstacle().is_none())
    else {
        return verdict::sentence(analysis);
    };
    let (best, ties, cells) = (
        analysis.design.shops[0].entries[ranking.best].settings,
        ranking.tie_count(),
        ranking.ended,
    );
    let (t0, tk, lambda) = (best.cooling.t0(), best.cooling.tk(), best.cooling.lambda());
    match ranking.noise.map(|noise| 100.0 * noise) {
        None => {
            "No winner: one seed cannot tell a difference from noise; give --runs 5.".to_owned()
        }
        Some(_) if ranking.has_winner() => format!(
            "Best mean: --t0 {t0} --tk {tk} --lambda {lambda} -g {}{}",
            best.lookahead,
            if best.rule() == Rule::Weighted { " --rule weighted" } else { "" },
        ),
        Some(noise) if ties == cells => {
            format!("No winner: nothing differs beyond noise ({noise:.1} points).")
        }
        Some(noise) => format!(
            "No winner: {ties} of {cells} cells are within noise ({noise:.1} points) of the best, and the rest are worse."
        ),
    }
}
