//! The report of a study: each cell's mean, its gap to the best, and its rank across instances.

use serde_json::{Value, json};

use super::{Format, records, verdict};
use crate::experiment::study::{Allowance, Analysis, Conclusion, Design, Difference, Shop};
use crate::pareto::Point;
use crate::text::{self, json_amount, row};

/// With more cells, JSON has only the pairs with the best.
const ALL_PAIRS: usize = 16;

pub(crate) fn render(analysis: &Analysis<'_>, format: Format) -> String {
    let (standing, ranks) = (analysis.standing(), analysis.ranks());
    let mean_rank = |cell: usize| {
        (!ranks.is_empty())
            .then(|| ranks.iter().map(|it| it[cell]).sum::<f64>() / ranks.len() as f64)
    };
    let gap =
        |cell: usize| analysis.difference([cell, *standing.first().filter(|&&best| best != cell)?]);
    if format == Format::Table {
        return table(analysis, standing.iter().map(|&cell| (cell, gap(cell), mean_rank(cell))));
    }
    let record = |cell: usize| {
        let (mut row, interval, gap) =
            (settings(analysis.design, cell), analysis.interval(cell), gap(cell));
        let figures = json!({
            "trials": analysis.trials(cell).count(),
            "hypervolume_ratio": analysis.mean(cell),
            "low": interval.map(|it| it.low),
            "high": interval.map(|it| it.high),
            "difference": gap.map(|it| it.interval.mean),
            "difference_low": gap.map(|it| it.interval.low),
            "difference_high": gap.map(|it| it.interval.high),
            "p_value": gap.map(|it| it.p_value),
            "mean_rank": mean_rank(cell),
        });
        figures.as_object().into_iter().flatten().for_each(|(key, value)| row[key] = value.clone());
        row
    };
    let rows: Vec<_> = (0..analysis.design.cells.len()).map(record).collect();
    if format == Format::Json {
        text::json(&document(analysis, rows))
    } else {
        records::render(&rows, &[], format)
    }
}

fn settings(design: &Design, cell: usize) -> Value {
    design
        .varied
        .iter()
        .zip(&design.cells[cell])
        .map(|(name, value)| (name, records::typed(value)))
        .collect()
}

fn table(
    analysis: &Analysis<'_>,
    cells: impl Iterator<Item = (usize, Option<Difference>, Option<f64>)>,
) -> String {
    let design = analysis.design;
    let mut rows = vec![
        [
            design.varied.clone(),
            row!["hypervolume", "95% interval", "against the best", "p", "rank", "trials"],
        ]
        .concat(),
    ];
    for (cell, gap, rank) in cells {
        let figures = row![
            verdict::share(analysis.mean(cell)),
            analysis.interval(cell).map_or(String::new(), |it| format!(
                "{:.1} to {:.1}",
                100.0 * it.low,
                100.0 * it.high
            )),
            gap.map_or(String::new(), |gap| verdict::points(gap.interval)),
            gap.map_or(String::new(), |gap| if gap.p_value < 0.001 {
                "<0.001".to_owned()
            } else {
                format!("{:.3}", gap.p_value)
            }),
            rank.map_or(String::new(), |rank| format!("{rank:.2}")),
            analysis.trials(cell).count(),
        ];
        rows.push([design.cells[cell].clone(), figures].concat());
    }
    if design.shops.len() == 1 {
        rows.iter_mut().for_each(|row| drop(row.remove(row.len() - 2)));
    }
    let correction = match analysis.comparisons() {
        0 | 1 => String::new(),
        pairs => format!(
            "\nDifferences are paired by instance and seed, and allow for all {pairs} comparisons."
        ),
    };
    let table = text::table(&rows, &Vec::from_iter(0..design.varied.len()));
    format!(
        "{table}\n{}{correction}\n\n{}\n",
        verdict::measure(design),
        text::printable(&verdict::sentence(analysis))
    )
}

fn document(analysis: &Analysis<'_>, mut cells: Vec<Value>) -> Value {
    let (design, standing) = (analysis.design, analysis.standing());
    (0..).zip(&mut cells).for_each(|(cell, row)| row["cut_short"] = json!(design.cuts_short(cell)));
    let leaders =
        standing.iter().enumerate().take(if standing.len() > ALL_PAIRS { 1 } else { ALL_PAIRS });
    let pairs = leaders.flat_map(|(place, &first)| {
        standing[place + 1..].iter().map(move |&second| [first, second])
    });
    let difference = |Difference { cells, interval, p_value }| json!({ "cells": cells, "mean": interval.mean, "low": interval.low, "high": interval.high, "p_value": p_value });
    let instance = |(index, shop): (usize, &Shop)| {
        let points = |points: &[Point]| {
            json!(
                points
                    .iter()
                    .map(|point| point.map(|ticks| json_amount(ticks, shop.units())))
                    .collect::<Vec<_>>()
            )
        };
        let each = |of: &dyn Fn(usize) -> Value| (0..design.cells.len()).map(of).collect::<Value>();
        json!({
            "name": shop.name,
            "budget": match shop.allowance {
                Allowance::Steps(steps) => json!({ "steps": steps }),
                Allowance::Seconds(seconds) => json!({ "seconds": seconds }),
            },
            "hypervolume_ratio": each(&|cell| json!(analysis.mean_on(index, cell))),
            "reference": analysis.yardsticks[index].as_ref().map(|it| points(it.points())),
            "median_attainment": each(&|cell| points(&analysis.median_attainment(index, cell))),
        })
    };
    let mut document = json!({
        "varied": design.varied,
        "seeds": design.seeds,
        "best": standing.first().map(|&best| &cells[best]),
        "winner": matches!(analysis.conclusion(), Conclusion::Winner(_)),
        "cells": cells,
        "comparisons": analysis.comparisons(),
        "differences": pairs.filter_map(|pair| analysis.difference(pair)).map(difference).collect::<Value>(),
        "instances": design.shops.iter().enumerate().map(instance).collect::<Value>(),
    });
    verdict::add_account(&mut document, analysis, verdict::sentence(analysis));
    document
}
