//! The acceptance trace as CSV: a row for each sample, with every step counted in one.

use crate::search::{Sample, rounded};
use crate::text::{self, row};

pub(crate) fn render<'a>(samples: impl IntoIterator<Item = &'a Sample>) -> String {
    let samples: Vec<_> = samples.into_iter().collect();
    let has_weights = samples.iter().any(|sample| sample.weight.is_some());
    let mut header = row![
        "run",
        "step",
        "temperature",
        "acceptance",
        "better",
        "trade_off",
        "equal",
        "unmoved",
        "worse_accepted",
        "rejected",
        "hypervolume"
    ];
    header.extend(has_weights.then(|| "weight".to_owned()));
    header.extend(row!["cost", "best_cost"]);
    let row = |sample: &Sample| {
        let acceptance = sample.accepted() as f64 / sample.steps() as f64;
        let mut row = row![
            sample.run + 1,
            sample.step,
            format!("{:.6e}", sample.temperature),
            format!("{acceptance:.4}")
        ];
        row.extend(sample.verdicts.map(|count| count.to_string()));
        row.push(format!("{:.6}", sample.hypervolume));
        row.extend(
            has_weights.then(|| sample.weight.map_or(String::new(), |weight| weight.to_string())),
        );
        row.extend(sample.costs.map(|cost| rounded(cost, 10).to_string()));
        row
    };
    text::csv([header].into_iter().chain(samples.into_iter().map(row)))
}
