//! Hypervolume over the steps of all runs, beside the pinned run's and the reference front's.

use super::prelude::*;
use crate::live::Snapshot;

fn growth(snapshot: &Snapshot) -> Vec<(f64, f64)> {
    let now = (
        snapshot.outcome.stats.steps(),
        snapshot.trace.frame.share(snapshot.outcome.front.points()),
    );
    snapshot
        .trace
        .growth
        .iter()
        .copied()
        .chain([now])
        .map(|(step, share)| (step as f64, share))
        .collect()
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, frame) = (painter.theme, app.snapshot.trace.frame);
    let (ours, pinned) =
        (growth(&app.snapshot), app.pinned.as_ref().map(growth).unwrap_or_default());
    let (steps, share) = ours[ours.len() - 1];
    let reference = (!app.reference.is_empty()).then(|| frame.share(&app.reference));
    let [x, y] = frame.reference.map(|ticks| amount(ticks, app.problem.units()));
    let inside = painter.panel(
        area,
        "Hypervolume",
        &[format!("{share:.3}"), format!("ref. point {x} / {y}")],
    );

    let last_step = pinned.last().map_or(steps, |last| last.0.max(steps));
    let planned = app.snapshot.controls.settings.run_steps(&app.problem) as f64;
    let end = planned * (last_step / planned).max(1.0).log2().ceil().exp2();
    // The first steep rise is cut off, or it would flatten the rest.
    let settled =
        ours.iter().chain(&pinned).filter(|point| point.0 >= last_step / 20.0).map(|point| point.1);
    let (low, high) = settled
        .chain(reference)
        .fold((share, share), |(low, high), hv| (hv.min(low), hv.max(high)));
    let axis = Axis::linear((low * 50.0).floor() / 50.0, (high * 50.0 + 1.0).floor() / 50.0);
    let plot = Plot::with_axes(painter, inside, Axis::linear(0.0, end), axis, "");
    let mut notes = Vec::new();
    if let Some(reference) = reference.filter(|&reference| reference > 0.0) {
        plot.dotted(painter, [(0.0, reference), (end, reference)], theme.muted());
        notes.push(Span::styled(
            format!(" {:.1}% of the reference front", 100.0 * share / reference),
            theme.muted(),
        ));
    }
    if let Some(&(pinned_steps, _)) = pinned.last() {
        let step = steps.min(pinned_steps);
        let at = |curve: &[(f64, f64)]| {
            curve.iter().rfind(|point| point.0 <= step).map_or(0.0, |point| point.1)
        };
        notes.push(Span::styled(
            format!(" {:+.3} on pinned at {}", at(&ours) - at(&pinned), compact(step)),
            theme.pinned(),
        ));
    }
    plot.dotted(painter, pinned, theme.pinned());
    plot.curve(painter, ours, theme.front());
    for (index, note) in (1..).zip(notes) {
        plot.annotate(painter, plot.area.height.saturating_sub(index), note.into());
    }
}
