//! The acceptance trace as CSV: a row for each sample, with every step counted in one.

use crate::search::Sample;
use crate::text::{self, row};

pub(crate) fn render<'a>(samples: impl IntoIterator<Item = &'a Sample>) -> String {
    let header = row![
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
        row
    };
    text::csv(&[header].into_iter().chain(samples.into_iter().map(row)).collect::<Vec<_>>())
}
