//! Temperature over the run on a log scale: so far, as planned, and in the pinned run.

use super::prelude::*;
use super::timeline;
use crate::live::Snapshot;
use crate::search::CoolingShape;
use crate::text::{Word, lambda};

const PLAN_POINTS: u16 = 40;

fn history(snapshot: &Snapshot) -> Vec<(f64, f64)> {
    let samples =
        snapshot.trace.samples.iter().map(|sample| (sample.step as f64, sample.temperature));
    samples.chain([(snapshot.progress.step as f64, snapshot.progress.temperature)]).collect()
}

/// The hottest and coldest of the temperatures seen and planned. The hybrid plans none.
pub fn span(app: &App, seen: impl Iterator<Item = f64>) -> (f64, f64) {
    let (now, cooling) =
        (app.snapshot.progress.temperature, app.snapshot.controls.settings.cooling);
    let planned = if app.is_hybrid() { [now, now / 10.0] } else { [cooling.t0(), cooling.tk()] };
    seen.chain(planned).fold((now, now), |(hot, cold), t| (t.max(hot), t.min(cold)))
}

/// In place of a chart against temperature.
pub fn draw_none(painter: &mut Painter<'_>, inside: Rect, app: &App) {
    let text = format!("accept {} has no temperature.", app.snapshot.controls.settings.test.word());
    painter.paragraph(indented(inside, 1, 1), [Span::styled(text, painter.theme.muted())]);
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, progress) = (painter.theme, app.snapshot.progress);
    let cooling = app.snapshot.controls.settings.cooling;
    let settings = app.snapshot.controls.settings;
    let course = match progress.weight {
        _ if progress.held => "held".to_owned(),
        Some(weight) => {
            format!("{} {weight:.2}", if progress.is_aimed { "aimed" } else { "weight" })
        }
        None if settings.shape != CoolingShape::Geometric => settings.shape.word().to_owned(),
        None => format!("λ {}", lambda(cooling.lambda())),
    };
    let facts = match progress.phase.filter(|phase| !phase.anneals()) {
        Some(_) => vec!["waits for anneal".to_owned()],
        None => vec![compact(progress.temperature), course],
    };
    let inside = painter.panel(area, "Temperature", &facts);

    let (past, pinned) = (
        history(&app.snapshot),
        app.pinned.as_ref().map(|pinned| history(&pinned.snapshot)).unwrap_or_default(),
    );
    let (hot, cold) = span(app, past.iter().chain(&pinned).map(|point| point.1));
    let steps = timeline::axis(app);
    let plot = Plot::with_axes(painter, inside, steps, Axis::log(cold, hot), "step");
    if !app.is_hybrid() {
        let (state, ahead) =
            (app.snapshot.checkpoint.walk.cooling_state, steps.value(1.0) - progress.step as f64);
        let planned = (0..=PLAN_POINTS).filter_map(|point| {
            // Closer at first, where some shapes plunge.
            let steps = (ahead * (f64::from(point) / f64::from(PLAN_POINTS)).powi(2)).round();
            Some((progress.step as f64 + steps, state.planned(steps as u64)?))
        });
        plot.dotted(painter, planned, theme.muted());
    }
    plot.dotted(painter, pinned, theme.pinned());
    plot.curve(painter, past, theme.temperature());
    timeline::draw_marks(painter, plot.area, plot.area.height.saturating_sub(1), steps, app);
}
