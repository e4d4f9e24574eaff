//! The share of worse moves taken, which is what the temperature controls, from hot to cold.

use super::prelude::*;
use super::{temperature, timeline};
use crate::search::{Sample, Trace, Verdict};

/// A smaller share is drawn as this.
const FLOOR: f64 = 1e-4;

/// The share in bands of temperature.
fn curve(trace: &Trace, axis: Axis, bands: u16) -> Vec<(f64, f64)> {
    let taken = |sample: &Sample| sample.verdicts[Verdict::WorseAccepted as usize] as f64;
    let parts = trace
        .previous
        .iter()
        .chain(&trace.samples)
        .map(|it| (it.temperature, taken(it), it.worse() as f64));
    let shares = timeline::by_temperature(parts, axis, bands);
    shares.into_iter().map(|(temperature, share)| (temperature, share.max(FLOOR))).collect()
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, trace, recent) = (painter.theme, &app.snapshot.trace, &app.snapshot.recent);
    let now =
        recent.share(Verdict::WorseAccepted) * recent.steps() as f64 / recent.worse().max(1) as f64;
    let inside =
        painter.panel(area, "Worse moves taken", &[fine_percent(now), "by temperature".to_owned()]);
    if app.snapshot.controls.settings.ignores_temperature() {
        return temperature::draw_none(painter, inside, app);
    }
    let seen = trace.previous.iter().chain(&trace.samples).map(|sample| sample.temperature);
    let (hot, cold) = temperature::span(app, seen);
    let (axis, bands) = (Axis::log(hot, cold), (inside.width / 5).max(1));

    let ours = curve(trace, axis, bands);
    let pinned = app
        .pinned
        .as_ref()
        .map(|pinned| curve(&pinned.snapshot.trace, axis, bands))
        .unwrap_or_default();
    // Whole decades, so that the axis holds still.
    let decades = ours.iter().chain(&pinned).map(|point| point.1.log10());
    let top = decades.clone().fold(-2.0, f64::max).ceil();
    let bottom = decades.fold(top - 2.0, f64::min).floor();
    let plot = Plot::with_axes(
        painter,
        inside,
        axis,
        Axis::log_percent(10f64.powf(bottom), 10f64.powf(top)),
        "",
    );
    plot.dotted(painter, pinned, theme.pinned());
    // The recent share lags behind the temperature, so `@` takes its height from the curve.
    let distance = |point: &&(f64, f64)| {
        (axis.share(point.0) - axis.share(app.snapshot.progress.temperature)).abs()
    };
    let here = ours.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).copied();
    plot.curve(painter, ours, theme.verdict(Verdict::WorseAccepted));
    plot.marks(painter, here, "@", theme.current());
}
