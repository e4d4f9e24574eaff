//! The cost of the walk: against steps beside the run's best, and its mean against temperature.

use super::prelude::*;
use super::{temperature, timeline};
use crate::search::Sample;

/// Those of this run that have the present weight, since another makes another cost.
fn samples(app: &App) -> Vec<&Sample> {
    let samples = &app.snapshot.trace.samples;
    let weight = samples.last().map(|sample| sample.weight);
    samples.iter().filter(|sample| Some(sample.weight) == weight).collect()
}

fn name(app: &App) -> &'static str {
    if app.snapshot.controls.settings.is_weighted_walk() { "Cost" } else { "Makespan" }
}

/// Round ends, so that the axis holds still.
fn axis(costs: impl Iterator<Item = f64>) -> Axis {
    let (low, high) =
        costs.fold((f64::MAX, 0.0f64), |(low, high), cost| (low.min(cost), high.max(cost)));
    let step = 10f64.powf(((high - low).max(high / 200.0).max(1e-9) / 2.0).log10().floor());
    Axis::linear((low.min(high) / step).floor() * step, (high / step + 1.0).floor() * step)
}

fn figure(cost: f64) -> String {
    if cost < 1e3 { compact(cost) } else { grouped(cost.round() as u64) }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, samples) = (painter.theme, samples(app));
    let facts = samples.last().map_or(Vec::new(), |last| {
        let weight = last.weight.map_or(String::new(), |weight| format!("at weight {weight:.2}"));
        vec![
            format!("now {}", figure(last.costs[0])),
            format!("best {}", figure(last.costs[1])),
            weight,
        ]
    });
    let inside = painter.panel(area, name(app), &facts);
    // The first plunge from a random order is cut off, or it would flatten the rest.
    let settled = samples[samples.len() / 25..].iter().flat_map(|sample| sample.costs);
    let plot = Plot::with_axes(painter, inside, timeline::axis(app), axis(settled), "step");
    let curve =
        |which: usize| samples.iter().map(move |sample| (sample.step as f64, sample.costs[which]));
    plot.curve(painter, curve(1), theme.front());
    plot.curve(painter, curve(0), theme.current());
    if plot.area.height >= 5 {
        let key = [
            Span::styled("current", theme.current()),
            " above ".into(),
            Span::styled("best", theme.front()),
        ];
        plot.annotate(painter, 0, key.to_vec().into());
    }
    timeline::draw_marks(painter, plot.area, plot.area.height.saturating_sub(1), plot.x, app);
}

pub fn draw_by_temperature(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let title = format!("Mean {}", name(app).to_lowercase());
    let inside = painter.panel(area, &title, &["by temperature".to_owned()]);
    if app.snapshot.controls.settings.ignores_temperature() {
        return temperature::draw_none(painter, inside, app);
    }
    let samples = samples(app);
    let (hot, cold) = temperature::span(app, samples.iter().map(|sample| sample.temperature));
    let (heat, bands) = (Axis::log(hot, cold), (inside.width / 3).max(1));
    let parts = samples
        .iter()
        .map(|it| (it.temperature, it.costs[0] * it.steps() as f64, it.steps() as f64));
    let means = timeline::by_temperature(parts, heat, bands);
    let plot = Plot::with_axes(painter, inside, heat, axis(means.iter().map(|mean| mean.1)), "");
    plot.curve(painter, means, painter.theme.temperature());
}
