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
    let score = match app.standing.closeness(&still.front) {
        Some(closeness) => format!("{:.0}% of {}", 100.0 * closeness, app.standing.name()),
        None => String::new(),
    };
    painter.line(inside, 0, Line::styled(score, theme.value()).centered());
    let fronts = [&end[0].front[..], &end[1].front, &end[2].front, app.standing.points()];
    let [x, y] = [0, 1]
        .map(|objective| extent(app, objective, &fronts, 0))
        .map(|(start, end)| Axis::linear(start, end));
    let plot = Plot::with_axes(painter, trimmed(inside, 1, 0), x, y, "");
    draw_outline(painter, &plot, app, app.standing.points(), theme.faint());
    let trail = moments.iter().rev().take(8).map(|moment| place(app, moment[run].current));
    plot.marks(painter, trail, ".", theme.muted());
    draw_marks(painter, &plot, app, &still.front);
    plot.pin(painter, place(app, still.current), "@", theme.current());
}
