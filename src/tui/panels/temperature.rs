//! Temperature over the run on a log scale: so far, as planned, and in the pinned run.

use super::prelude::*;
use super::timeline;
use crate::formats::text::lambda;
use crate::live::Snapshot;

fn history(snapshot: &Snapshot) -> Vec<(f64, f64)> {
    let samples =
        snapshot.trace.samples.iter().map(|sample| (sample.step as f64, sample.temperature));
    samples.chain([(snapshot.progress.step as f64, snapshot.progress.temperature)]).collect()
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, progress) = (painter.theme, app.snapshot.progress);
    let cooling = app.snapshot.controls.settings.cooling;
    let course =
        if progress.held { "held".to_owned() } else { format!("λ {}", lambda(cooling.lambda())) };
    let inside = painter.panel(area, "Temperature", &[compact(progress.temperature), course]);

    let (past, pinned) =
        (history(&app.snapshot), app.pinned.as_ref().map(history).unwrap_or_default());
    let seen = past.iter().chain(&pinned).map(|point| point.1);
    let (cold, hot) =
        seen.fold((cooling.tk(), cooling.t0()), |(cold, hot), t| (t.min(cold), t.max(hot)));
    let steps = timeline::axis(app);
    let plot = Plot::with_axes(painter, inside, steps, Axis::log(cold, hot), "step");
    let end = if progress.held { progress.temperature } else { cooling.tk() };
    plot.dotted(
        painter,
        [(progress.step as f64, progress.temperature), (steps.value(1.0), end)],
        theme.muted(),
    );
    plot.dotted(painter, pinned, theme.pinned());
    plot.curve(painter, past, theme.temperature());
    timeline::draw_marks(painter, plot.area, plot.area.height.saturating_sub(1), steps, app);
}
