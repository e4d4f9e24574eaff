//! The Pareto front, with the walk around it and the fronts that it is compared with.

use super::front_plot::{draw_marks, draw_outline, extent, place};
use super::prelude::*;
use crate::pareto::Point;
use crate::search::ScaledRule;

fn axis(app: &App, objective: usize, fronts: &[&[Point]]) -> Axis {
    let (start, end) = extent(app, objective, fronts, app.standing.reach(objective).unwrap_or(0));
    let half = (end - start) / (2u64 << app.focus.front_zoom) as f64;
    let selected =
        app.selected().map_or(0, |index| app.snapshot.outcome.front.points()[index][objective]);
    let middle = app.problem.units().value(selected).max(start + half).min(end - half);
    Axis::linear(middle - half, middle + half)
}

/// The level line of the weighted sum through the front's best point for it, which the walk is
/// trying to push back; and an arrow for that direction.
fn draw_weight(painter: &mut Painter<'_>, plot: &Plot, app: &App) -> Option<&'static str> {
    let weight = app.snapshot.progress.weight.filter(|_| !app.is_hybrid())?;
    let ScaledRule::Weighted(scales) = app.snapshot.controls.settings.rule else { return None };
    let (across, up) = (1.0 - weight, weight / scales.slope);
    let points = app.snapshot.outcome.front.points().iter().map(|&point| place(app, point));
    let (x, y) =
        points.min_by(|a, b| (across * a.0 + up * a.1).total_cmp(&(across * b.0 + up * b.1)))?;
    // In cells, which are twice as tall as they are wide.
    let cell = |axis: Axis, cells: f64| (axis.value(1.0) - axis.value(0.0)) / cells;
    let (width, height) =
        (cell(plot.x, plot.area.width.into()), cell(plot.y, 2.0 * f64::from(plot.area.height)));
    let angle = (up * height).atan2(across * width);
    let reach = i32::from(plot.area.width / 6);
    let dot = |cells: i32| {
        (x + f64::from(cells) * angle.sin() * width, y - f64::from(cells) * angle.cos() * height)
    };
    plot.dots(painter, (-reach..=reach).map(dot), painter.theme.temperature());
    Some(["←", "↙", "↓"][((angle / std::f64::consts::FRAC_PI_4).round() as usize).min(2)])
}

fn draw_current(painter: &mut Painter<'_>, plot: &Plot, current: (f64, f64), arrow: Option<&str>) {
    let (column, row) = plot.cell(current);
    let (left, down) = (u16::from(arrow != Some("↓")), u16::from(arrow != Some("←")));
    if let Some((arrow, column)) = arrow.zip(column.checked_sub(left))
        && painter.is_blank(plot.area, column, row + down)
    {
        painter.text(plot.area, column, row + down, arrow, painter.theme.current());
    }
    plot.pin(painter, current, "@", painter.theme.current());
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, snapshot, standing) = (painter.theme, &app.snapshot, &app.standing);
    let front = snapshot.outcome.front.points();
    let pinned =
        app.pinned.as_ref().map_or(&[][..], |pinned| pinned.snapshot.outcome.front.points());
    let zoom = Some(app.focus.front_zoom)
        .filter(|&zoom| zoom > 0)
        .map(|zoom| format!("zoom {}×", 1 << zoom));
    let is_proven = snapshot.outcome.front.is_proven();
    let headline = match app.closeness() {
        _ if is_proven => "proven optimal".to_owned(),
        Some(closeness) => format!("{:.0}% of {}", 100.0 * closeness, standing.name()),
        None => String::new(),
    };
    // Outside the yardstick's box the headline cannot move, so the distance stands beside it.
    let ends =
        front.first().zip(standing.points().first()).filter(|_| app.closeness() < Some(0.005));
    let gap = ends.map(|(ours, theirs)| {
        format!("makespan {:+.1}%", 100.0 * (ours[0] as f64 / theirs[0].max(1) as f64 - 1.0))
    });
    let facts = [
        zoom.unwrap_or_default(),
        gap.unwrap_or_default(),
        counted(front.len(), "point"),
        if is_proven {
            String::new()
        } else {
            format!(
                "makespan within {:.1}% of its bound",
                100.0 * snapshot.outcome.front.makespan_gap()
            )
        },
    ];
    let inside = painter.panel(area, format!("Pareto front  {headline}").trim_end(), &facts);

    let fronts = [front, pinned, standing.points()];
    let plot = Plot::with_axes(
        painter,
        trimmed(inside, 1, 0),
        axis(app, 0, &fronts),
        axis(app, 1, &fronts),
        "makespan",
    );
    let at = |point: &Point| place(app, *point);
    draw_outline(painter, &plot, app, standing.points(), theme.faint());
    let trail = snapshot
        .trail
        .iter()
        .filter(|_| !app.is_hybrid())
        .map(|seen| at(&[seen.makespan, seen.total]));
    plot.marks(painter, trail, ".", theme.muted());
    let arrow = draw_weight(painter, &plot, app);
    plot.marks(painter, pinned.iter().map(at), "o", theme.pinned());
    let braille = app.focus.braille && !theme.ascii;
    if braille {
        draw_outline(painter, &plot, app, front, theme.front());
    } else {
        draw_marks(painter, &plot, app, front);
        let unreached = front.iter().zip(app.front()).filter(|(_, solution)| solution.by_lookahead);
        plot.marks(painter, unreached.map(|(point, _)| at(point)), "+", theme.lookahead().bold());
    }
    if app.origin.is_a_file() {
        let own = app.problem.file_order();
        plot.pin(painter, at(&[own.makespan, own.total]), "F", theme.pinned().bold());
    }
    for (number, chain) in (1..10).zip(&snapshot.chains) {
        let point = at(&[chain.current.makespan, chain.current.total]);
        plot.marks(painter, [point], &number.to_string(), theme.current());
    }
    if let Some(index) = app.selected() {
        let mark = if app.front()[index].by_lookahead { "(+)" } else { "(*)" };
        plot.pin(painter, at(&front[index]), mark, theme.selection());
    }
    let current = at(&[snapshot.progress.current.makespan, snapshot.progress.current.total]);
    if !app.is_hybrid() {
        draw_current(painter, &plot, current, arrow);
    }

    let label = app.problem.label();
    painter.line(inside, 0, label);
    let key = [
        Some(match app.is_hybrid() {
            true => ("1", theme.current(), "chain"),
            false => ("@", theme.current(), if plot.holds(current) { "now" } else { "outside" }),
        }),
        Some((if braille { "⠓" } else { "*" }, theme.front(), "front")),
        app.origin.is_a_file().then_some(("F", theme.pinned(), "file")),
        (!pinned.is_empty()).then_some(("o", theme.pinned(), "pinned")),
        standing.yardstick.as_ref().map(|_| ("⠣", theme.faint(), standing.name())),
        arrow.map(|arrow| (arrow, theme.current(), "weight")),
        (!braille && !app.is_hybrid()).then_some(("+", theme.lookahead(), "lookahead")),
        (!app.is_hybrid()).then_some((".", theme.muted(), "recent")),
    ];
    painter.legend(indented(inside, label.len() as u16 + 2, 0), 0, key.into_iter().flatten());
}
