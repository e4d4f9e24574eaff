//! How good the front has been over the steps of all runs, beside the pinned run's.

use super::prelude::*;
use crate::live::Snapshot;
use crate::pareto::{Archive, Yardstick};
use crate::tui::model::History;

fn growth(yardstick: &Yardstick, snapshot: &Snapshot, history: &History) -> Vec<(f64, f64)> {
    let now = (snapshot.outcome.stats.steps() as f64, snapshot.outcome.front.points());
    let fronts = history.iter().map(|(steps, front)| (*steps, &front[..])).chain([now]);
    fronts.map(|(steps, front)| (steps, yardstick.ratio(front))).collect()
}

/// Without a yardstick, the best of the fronts that are shown stands in for one.
fn best_shown(app: &App) -> Option<Yardstick> {
    let shown = app.pinned.iter().map(|pinned| &pinned.snapshot).chain([&app.snapshot]);
    let points = shown.flat_map(|snapshot| snapshot.outcome.front.points());
    Yardstick::new(points.map(|&point| (point, ())).collect::<Archive<()>>().points())
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, own) = (painter.theme, app.standing.yardstick.clone());
    let name = if own.is_some() { app.standing.name() } else { "the best found" };
    let Some(yardstick) = own.or_else(|| best_shown(app)) else {
        painter.panel(area, "Hypervolume", &[]);
        return;
    };
    let ours = growth(&yardstick, &app.snapshot, &app.standing.history);
    let pinned =
        app.pinned.as_ref().map(|pinned| growth(&yardstick, &pinned.snapshot, &pinned.history));
    let (pinned, (steps, share)) = (pinned.unwrap_or_default(), ours[ours.len() - 1]);
    let facts = [format!("{:.1}% of {name}", 100.0 * share)];
    let inside = painter.panel(area, "Hypervolume", &facts);

    let last_step = pinned.last().map_or(steps, |last| last.0.max(steps));
    let planned = app.snapshot.controls.settings.run_steps(&app.problem) as f64;
    let end = planned * (last_step / planned).max(1.0).log2().ceil().exp2();
    // The first steep rise is cut off, or it would flatten the rest.
    let settled =
        ours.iter().chain(&pinned).filter(|point| point.0 >= last_step / 20.0).map(|point| point.1);
    let (low, high) =
        settled.fold((share, share), |(low, high), next| (next.min(low), next.max(high)));

    let axis =
        Axis::percent_between((low * 10.0).floor() / 10.0, (high * 10.0 + 1.0).floor() / 10.0);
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
