//! How much worse the recent worse neighbours were, and the chance that each Δ has now.

use super::prelude::*;
use crate::search::AcceptanceTest;

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, temperature) = (painter.theme, app.snapshot.progress.temperature);
    let bins: Vec<_> = app.snapshot.recent.deltas().collect();
    let total: u64 = bins.iter().map(|bin| bin.1).sum();
    let quantile = |share: f64| {
        let mut below = 0;
        bins.iter().find(|bin| {
            below += bin.1;
            below as f64 >= share * total as f64
        })
    };
    let median = quantile(0.5)
        .map(|(range, _)| format!("median {}", compact(range.start.midpoint(range.end))));
    let inside = painter.panel(
        area,
        if app.is_hybrid() {
            "Weighted Δ of best lanes"
        } else if app.snapshot.progress.weight.is_some() {
            "Weighted Δ of worse moves"
        } else {
            "Δ of worse moves"
        },
        &[median.unwrap_or_default()],
    );
    let (Some(first), Some(last)) = (quantile(0.002), bins.last()) else {
        return painter
            .paragraph(inside, [Span::styled("No recent neighbour was worse.", theme.muted())]);
    };

    // Whole decades without the odd near tie, so that the axis holds still.
    let low = 10f64.powf(first.0.start.min(temperature).log10().floor());
    let axis = Axis::log(low, 10f64.powf(last.0.end.log10().ceil()));
    let plot = Plot::with_axes(painter, inside, axis, Axis::percent(1.0), "");
    let edge = |column: u16| f64::from(column) / f64::from(plot.area.width);
    let in_column = |column: u16| {
        let overlap = |(range, count): &(std::ops::Range<f64>, u64)| {
            let (start, end) = (axis.share(range.start), axis.share(range.end));
            *count as f64 * (end.min(edge(column + 1)) - start.max(edge(column))).max(0.0)
                / (end - start)
        };
        bins.iter().map(overlap).sum::<f64>()
    };
    let heights: Vec<_> = (0..plot.area.width).map(in_column).collect();
    let tallest = heights.iter().copied().fold(0.0, f64::max);
    let test = if app.is_hybrid() {
        AcceptanceTest::Metropolis
    } else {
        app.snapshot.controls.settings.test
    };
    let chance = |column: u16| match test.has_temperature() {
        true => test.chance(axis.value(edge(column)), temperature),
        false => 0.0,
    };
    let curve = (0..=plot.area.width).map(|column| (axis.value(edge(column)), chance(column)));
    plot.curve(painter, curve.take_while(|point| point.1 > 0.002), theme.temperature());
    // The bars stand in front of the curve, and take its colour where their moves may be taken.
    for (column, height) in (0..).zip(heights) {
        let style = if chance(column) > 0.1 { theme.temperature() } else { theme.lookahead() };
        painter.bar(plot.area, column, height / tallest, style);
    }
    let (label, from) = match test {
        AcceptanceTest::Metropolis => ("exp(-Δ/t)", temperature * 0.5),
        AcceptanceTest::Threshold => ("Δ < t", temperature),
        _ => return,
    };
    let start = axis.cell(from, plot.area.width) + 1;
    let columns = start..start + painter.width(label);
    if columns.end <= plot.area.width
        && columns.into_iter().all(|column| painter.is_blank(plot.area, column, 0))
    {
        painter.text(plot.area, start, 0, label, theme.temperature());
    }
}
