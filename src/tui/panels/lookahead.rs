//! What lookahead costs and what it earns.

use super::prelude::*;
use crate::search::expected_advance;

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, recent) = (painter.theme, &app.snapshot.recent);
    let inside = indented(painter.panel(area, "Lookahead", &[]), 1, 0);
    let (acceptance, lanes) = (recent.acceptance(), app.snapshot.progress.lanes);
    let own = app.front().iter().filter(|solution| solution.by_lookahead).count();
    let (fastest, top_speed) = app.costs.fastest(acceptance);
    let facts = [
        (
            "steps a batch",
            format!("{:.1}", recent.steps_per_batch()),
            format!(", expected {:.1}", expected_advance(acceptance, lanes)),
        ),
        ("never tested", percent(recent.untested_share()), " of evaluations".to_owned()),
        ("only it found", own.to_string(), format!(" of {}", counted(app.front().len(), "point"))),
        (
            "fastest g now",
            fastest.to_string(),
            format!(", {:.1}× g = 1", top_speed / app.costs.speed(1, acceptance)),
        ),
    ];
    for (row, (name, value, rest)) in (0..).zip(facts) {
        let spans = vec![
            Span::styled(format!("{name:<14}"), theme.muted()),
            Span::styled(value, theme.value()),
            rest.into(),
        ];
        painter.line(inside, row, spans);
    }

    let chart = trimmed(inside, 5, 0);
    if chart.height < 7 {
        return;
    }
    for (row, (g, speed)) in (0..).zip(app.costs.speeds(acceptance)) {
        let length = (speed / top_speed * f64::from(chart.width.saturating_sub(24))) as usize;
        let style = if g == fastest { theme.front() } else { theme.lookahead() };
        let bar = Span::styled("▆".repeat(length), style);
        painter.line(
            chart,
            row,
            vec![
                format!("g {g:<3}").into(),
                bar,
                Span::styled(format!(" {} steps/s", compact(speed)), theme.muted()),
            ],
        );
    }
}
