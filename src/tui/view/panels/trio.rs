//! One of three runs that the tour shows side by side, on axes that they share.

use super::front_plot::{draw_marks, draw_outline, extent, place};
use super::prelude::*;
use crate::live::Still;

const NAMES: [&str; 3] = ["Too hot", "Too cold", "Tuned"];

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App, moments: &[[Still; 3]], run: usize) {
    let (Some(now), Some(end)) =
        (moments.last(), app.demo.as_ref().and_then(|demo| demo.trio.last()))
    else {
        return;
    };
    let (theme, still) = (painter.theme, &now[run]);
    let inside = painter.panel(area, NAMES[run], &[format!("t {}", compact(still.temperature))]);
    let gauge_rows = inside.height / 8;
    if let Some(closeness) = app.standing.closeness(&still.front) {
        // A bar that can be read from the back of a room.
        let (gauge, style) =
            (indented(inside, 1, 1), [theme.error(), theme.title(), theme.front()][run]);
        let filled = (closeness.min(1.0) * f64::from(gauge.width)).round() as usize;
        let rest = Span::styled("·".repeat(usize::from(gauge.width) - filled), theme.faint());
        (1..=gauge_rows).for_each(|row| {
            painter.line(gauge, row, vec![Span::styled("█".repeat(filled), style), rest.clone()])
        });
        let score = format!("{:.0}% of {}", 100.0 * closeness, app.standing.name());
        painter.line(inside, 0, Line::styled(score, style).centered());
    }

    let fronts = [&end[0].front[..], &end[1].front, &end[2].front, app.standing.points()];
    let [x, y] = [0, 1]
        .map(|objective| extent(app, objective, &fronts, 0))
        .map(|(start, end)| Axis::linear(start, end));
    let plot = Plot::with_axes(painter, trimmed(inside, gauge_rows + 2, 0), x, y, "");
    draw_outline(painter, &plot, app, app.standing.points(), theme.faint());
    let trail = moments.iter().rev().take(8).map(|moment| place(app, moment[run].current));
    plot.marks(painter, trail, ".", theme.muted());
    draw_marks(painter, &plot, app, &still.front);
    plot.pin(painter, place(app, still.current), "@", theme.current());
}
