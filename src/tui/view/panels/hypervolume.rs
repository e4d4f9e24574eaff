//! How good the front has been over the steps of all runs, beside the pinned run's.

use super::prelude::*;
use crate::live::Snapshot;

/// Against the yardstick, or without one as a share of the instance's own wide box.
fn growth(app: &App, snapshot: &Snapshot, history: &[(f64, f64)]) -> Vec<(f64, f64)> {
    let (steps, front) = (snapshot.outcome.stats.steps() as f64, snapshot.outcome.front.points());
    if let Some(closeness) = app.standing.closeness(front) {
        return history.iter().copied().chain([(steps, closeness)]).collect();
    }
    let past = snapshot.trace.growth.iter().map(|&(step, share)| (step as f64, share));
    past.chain([(steps, snapshot.trace.frame.share(front))]).collect()
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let theme = painter.theme;
    let ours = growth(app, &app.snapshot, &app.standing.history);
    let pinned = app
        .pinned
        .as_ref()
        .map(|pinned| growth(app, &pinned.snapshot, &pinned.history))
        .unwrap_or_default();
    let (steps, share) = ours[ours.len() - 1];
    let [x, y] = app.snapshot.trace.frame.reference.map(|ticks| amount(ticks, app.problem.units()));
    let facts = match (&app.standing.yardstick, app.standing.is_reference) {
        (Some(_), true) => vec![format!("{:.1}% of the reference front", 100.0 * share)],
        (Some(_), false) => vec![format!("{:.1}% of yardstick", 100.0 * share)],
        (None, _) => vec![format!("{:.1}%", 100.0 * share), format!("ref. point {x} / {y}")],
    };
    let inside = painter.panel(area, "Hypervolume", &facts);

    let last_step = pinned.last().map_or(steps, |last| last.0.max(steps));
    let planned = app.snapshot.controls.settings.run_steps(&app.problem) as f64;
    let end = planned * (last_step / planned).max(1.0).log2().ceil().exp2();
    // The first steep rise is cut off, or it would flatten the rest.
    let settled =
        ours.iter().chain(&pinned).filter(|point| point.0 >= last_step / 20.0).map(|point| point.1);
    let (low, high) =
        settled.fold((share, share), |(low, high), next| (next.min(low), next.max(high)));
    let grain = if app.standing.yardstick.is_some() { 10.0 } else { 50.0 };
    let axis =
        Axis::percent_between((low * grain).floor() / grain, (high * grain + 1.0).floor() / grain);
    let plot = Plot::with_axes(painter, inside, Axis::linear(0.0, end), axis, "");
    let lead = pinned.last().and_then(|&(pinned_steps, _)| {
        let step = steps.min(pinned_steps);
        let at =
            |curve: &[(f64, f64)]| curve.iter().rfind(|point| point.0 <= step).map(|point| point.1);
        Some(format!(" {:+.1} on pinned at {}", 100.0 * (at(&ours)? - at(&pinned)?), compact(step)))
    });
    plot.dotted(painter, pinned, theme.pinned());
    plot.curve(painter, ours, theme.front());
    if let Some(lead) = lead {
        plot.annotate(
            painter,
            plot.area.height.saturating_sub(1),
            Span::styled(lead, theme.pinned()).into(),
        );
    }
}
