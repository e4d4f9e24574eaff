//! The Pareto front, with the walk around it and the fronts that it is compared with.

use super::prelude::*;
use crate::pareto::Point;
use crate::text::ticks;

/// One axis: the fronts' extent with more room on the dominated side, where the walk is.
fn axis(app: &App, coordinate: usize, fronts: &[&[Point]]) -> Axis {
    let units = app.problem.units();
    let values = fronts.iter().flat_map(|front| front.iter()).map(|point| point[coordinate]);
    let (low, high) = (values.clone().min().unwrap_or(0), values.max().unwrap_or(0));
    let span = units.value((high - low).max(high / 50).max(4));
    let (start, end) = ((units.value(low) - 0.05 * span).max(0.0), units.value(high) + 0.3 * span);
    // Snapping to round values keeps the picture still while the front creeps.
    let step = ticks(start, end, 16).windows(2).next().map_or(span, |pair| pair[1] - pair[0]);
    let (start, end) = ((start / step).floor() * step, (end / step).ceil() * step);
    let half = (end - start) / (2u64 << app.focus.front_zoom) as f64;
    let selected =
        app.selected().map_or(0, |index| app.snapshot.outcome.front.points()[index][coordinate]);
    let middle = units.value(selected).max(start + half).min(end - half);
    Axis::linear(middle - half, middle + half)
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, snapshot) = (painter.theme, &app.snapshot);
    let front = snapshot.outcome.front.points();
    let pinned = app.pinned.as_ref().map_or(&[][..], |pinned| pinned.outcome.front.points());
    let zoom = Some(app.focus.front_zoom)
        .filter(|&zoom| zoom > 0)
        .map(|zoom| format!("zoom {}×", 1 << zoom));
    let facts = [
        counted(front.len(), "point"),
        zoom.unwrap_or_default(),
        format!("HV {:.3}", snapshot.trace.frame.share(front)),
    ];
    let inside = painter.panel(area, "Pareto front", &facts);

    let fronts = [front, pinned, &app.reference];
    let plot = Plot::with_axes(
        painter,
        trimmed(inside, 1, 0),
        axis(app, 0, &fronts),
        axis(app, 1, &fronts),
        "makespan",
    );
    let units = app.problem.units();
    let place = |point: &Point| (units.value(point[0]), units.value(point[1]));
    let trail = snapshot.trail.iter().map(|seen| place(&[seen.makespan, seen.total]));
    plot.marks(painter, trail, ".", theme.muted());
    plot.marks(painter, app.reference.iter().map(place), "x", theme.muted());
    plot.marks(painter, pinned.iter().map(place), "o", theme.pinned());
    let braille = app.focus.braille && !theme.ascii;
    if braille {
        let corners = front
            .windows(2)
            .flat_map(|pair| [pair[0], [pair[1][0], pair[0][1]]])
            .chain(front.last().copied());
        let corners: Vec<_> = corners.map(|corner| place(&corner)).collect();
        plot.curve(painter, corners, theme.front());
    } else {
        for (by_lookahead, mark, style) in
            [(true, "+", theme.lookahead().bold()), (false, "*", theme.front())]
        {
            let kind = front
                .iter()
                .zip(app.front())
                .filter(|(_, solution)| solution.by_lookahead == by_lookahead);
            plot.marks(painter, kind.map(|(point, _)| place(point)), mark, style);
        }
    }
    if let Some(index) = app.selected() {
        let mark = if app.front()[index].by_lookahead { "(+)" } else { "(*)" };
        plot.pin(painter, place(&front[index]), mark, theme.selection());
    }
    let current = place(&[snapshot.progress.current.makespan, snapshot.progress.current.total]);
    plot.pin(painter, current, "@", theme.current());

    let label = app.problem.objective().label();
    painter.line(inside, 0, label);
    let key = [
        Some(("@", theme.current(), if plot.holds(current) { "current" } else { "outside" })),
        Some((if braille { "⠓" } else { "*" }, theme.front(), "front")),
        (!pinned.is_empty()).then_some(("o", theme.pinned(), "pinned")),
        (!app.reference.is_empty()).then_some(("x", theme.muted(), "reference")),
        (!braille).then_some(("+", theme.lookahead(), "lookahead")),
        Some((".", theme.muted(), "recent")),
    ];
    painter.legend(indented(inside, label.len() as u16 + 2, 0), 0, key.into_iter().flatten());
}
