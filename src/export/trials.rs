//! A study's trials one by one, for other tools. Both files go by instance, cell and seed.

use crate::experiment::study::Analysis;
use crate::text::{self, row};

pub(crate) fn per_seed(analysis: &Analysis<'_>) -> String {
    let design = analysis.design;
    let steps =
        if design.varied.iter().any(|name| name == "steps") { "steps_taken" } else { "steps" };
    let figures = row![
        "seed",
        "hypervolume_ratio",
        "least_makespan",
        "least_total",
        steps,
        "seconds",
        "command"
    ];
    let mut rows = vec![[row!["instance"], design.varied.clone(), figures].concat()];
    for (record, ratio) in analysis.records.iter().zip(&analysis.ratios) {
        let (shop, cell, seed) =
            (&design.shops[record.place.shop], record.place.cell, design.seed(record.place.turn));
        let ends = [record.front[0][0], record.front[record.front.len() - 1][1]]
            .map(|ticks| shop.units().text(ticks));
        let command = format!("{} --seed {seed}", shop.entries[cell].command);
        let figures = row![seed, ratio, ends[0], ends[1], record.steps, record.seconds, command];
        rows.push([row![shop.name], design.cells[cell].clone(), figures].concat());
    }
    text::csv(&rows)
}

/// The fronts, with an empty line between.
pub(crate) fn sets(analysis: &Analysis<'_>) -> String {
    let fronts = analysis.records.iter().map(|record| {
        let units = analysis.design.shops[record.place.shop].units();
        record
            .front
            .iter()
            .map(|&[x, y]| format!("{} {}\n", units.text(x), units.text(y)))
            .collect::<String>()
    });
    fronts.collect::<Vec<_>>().join("\n")
}
