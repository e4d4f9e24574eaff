//! Acceptance against temperature, from hot on the left to cold on the right.

use super::prelude::*;
use crate::search::{Sample, Trace, Verdict};

/// The share of steps that `count` picks, in bands of temperature.
fn curve(trace: &Trace, axis: Axis, bands: u16, count: fn(&Sample) -> u64) -> Vec<(f64, f64)> {
    let mut pools = vec![(0, 0); bands.into()];
    for sample in trace.previous.iter().chain(&trace.samples) {
        let pool = &mut pools[usize::from(axis.cell(sample.temperature, bands))];
        *pool = (pool.0 + count(sample), pool.1 + sample.steps());
    }
    let middle = |band: u16| axis.value((f64::from(band) + 0.5) / f64::from(bands));
    let filled = (0..).zip(pools).filter(|(_, pool)| pool.1 > 0);
    filled.map(|(band, pool)| (middle(band), pool.0 as f64 / pool.1 as f64)).collect()
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, trace) = (painter.theme, &app.snapshot.trace);
    let inside = painter.panel(area, "Acceptance by temperature", &["log scale".to_owned()]);
    let now = app.snapshot.progress.temperature;
    let seen = trace.previous.iter().chain(&trace.samples).map(|sample| sample.temperature);
    let (hot, cold) = super::temperature::span(app, seen);
    let (axis, bands) = (Axis::log(hot, cold), (inside.width / 3).max(1));

    let all = curve(trace, axis, bands, Sample::accepted);
    let highest = all.iter().map(|point| point.1).fold(0.0, f64::max);
    let top = [0.04, 0.1, 0.2, 0.4, 0.6, 0.8]
        .into_iter()
        .find(|&top| top >= 1.2 * highest)
        .unwrap_or(1.0);
    let plot = Plot::with_axes(painter, inside, axis, Axis::percent(top), "");
    if let Some(pinned) = &app.pinned {
        plot.dotted(painter, curve(&pinned.trace, axis, bands, Sample::accepted), theme.pinned());
    }
    let worse_style = theme.verdict(Verdict::WorseAccepted);
    let worse =
        curve(trace, axis, bands, |sample| sample.verdicts[Verdict::WorseAccepted as usize]);
    plot.marks(painter, worse, "w", worse_style);
    plot.curve(painter, all, theme.lookahead());
    plot.pin(painter, (now, app.snapshot.recent.acceptance()), "@", theme.current());
    let key = vec![Span::styled("all", theme.lookahead()), Span::styled("  w worse", worse_style)];
    plot.annotate(painter, 0, key.into());
}
