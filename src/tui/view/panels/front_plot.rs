//! The plane of the two objectives, and fronts drawn on it.

use super::prelude::*;
use crate::pareto::Point;
use crate::text::ticks;

/// However far the walk strays, the fronts keep this share of an axis.
const LEAST_SHARE: f64 = 0.2;

pub fn place(app: &App, point: Point) -> (f64, f64) {
    (app.problem.units().value(point[0]), app.problem.units().value(point[1]))
}

/// The fronts' extent in one objective, with room on the dominated side up to `reach`.
pub fn extent(app: &App, objective: usize, fronts: &[&[Point]], reach: u64) -> (f64, f64) {
    let units = app.problem.units();
    let values = fronts.iter().flat_map(|front| front.iter()).map(|point| point[objective]);
    let (low, high) = (values.clone().min().unwrap_or(0), values.max().unwrap_or(0));
    let span = units.value((high - low).max(high / 50).max(4));
    let (low, high) = (units.value(low), units.value(high));
    let far = units.value(reach).min(low + span / LEAST_SHARE).max(high + 0.1 * span);
    let (start, end) = ((low - 0.03 * (far - low)).max(0.0), far + 0.05 * (far - low));
    // Snapping to round values keeps the picture still while the front creeps.
    let step = ticks(start, end, 16).windows(2).next().map_or(span, |pair| pair[1] - pair[0]);
    ((start / step).floor() * step, (end / step).ceil() * step)
}

/// A thin line, finer than marks can be.
pub fn draw_outline(
    painter: &mut Painter<'_>,
    plot: &Plot,
    app: &App,
    front: &[Point],
    style: Style,
) {
    let corners = front.windows(2).flat_map(|pair| [pair[0], [pair[1][0], pair[0][1]]]);
    let ends = front.last().into_iter().flat_map(|&last| [last; 2]);
    plot.curve(painter, corners.chain(ends).map(|corner| place(app, corner)), style);
}

pub fn draw_marks(painter: &mut Painter<'_>, plot: &Plot, app: &App, front: &[Point]) {
    let points: Vec<_> = front.iter().map(|&point| place(app, point)).collect();
    plot.staircase(painter, &points, painter.theme.staircase());
    plot.marks(painter, points, "*", painter.theme.front());
}
