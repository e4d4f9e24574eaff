//! What the lanes are doing: what lookahead costs and earns, or where the hybrid is aiming them.

use super::prelude::*;
use crate::search::{Phase, expected_advance};

fn draw_facts(painter: &mut Painter<'_>, area: Rect, facts: [(&str, String, String); 4]) {
    let theme = painter.theme;
    for (row, (name, value, rest)) in (0..).zip(facts) {
        let fits = 14 + painter.width(&value) + painter.width(&rest) <= area.width;
        let rest = if fits { rest } else { String::new() };
        let spans = vec![
            Span::styled(format!("{name:<14}"), theme.muted()),
            Span::styled(value, theme.value()),
            rest.into(),
        ];
        painter.line(area, row, spans);
    }
}

fn draw_hybrid(painter: &mut Painter<'_>, area: Rect, app: &App, (phase, weight): (Phase, f64)) {
    let inside = indented(painter.panel(area, "Hybrid", &[]), 1, 0);
    let doing = match phase {
        Phase::Construct => ": first orders",
        Phase::Prove => ": every order",
        Phase::Probe => ": narrow, of each kind",
        Phase::Beam => ": wide, of the best kinds",
        Phase::Anneal => ": chains cool",
        Phase::Fill => ": bursts at gaps",
    };
    let taken = 1.0 - app.snapshot.recent.hit_shares(app.snapshot.progress.lanes)[0];
    let facts = [
        ("phase", phase.label().to_owned(), doing.to_owned()),
        ("weight", format!("{weight:.2}"), format!(" on {}", app.problem.label())),
        ("a batch", app.snapshot.progress.lanes.to_string(), " moves, best tested".to_owned()),
        ("best is taken", percent(taken), " of the time".to_owned()),
    ];
    draw_facts(painter, inside, facts);
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    if let Some(hybrid) = app.snapshot.progress.phase.zip(app.snapshot.progress.weight) {
        return draw_hybrid(painter, area, app, hybrid);
    }
    let (theme, recent) = (painter.theme, &app.snapshot.recent);
    let inside = indented(painter.panel(area, "Lookahead", &[]), 1, 0);
    // Under -g auto the recent batches were not all of one size.
    let lanes = (recent.evaluations() as f64 / recent.batches().max(1) as f64).round() as usize;
    let acceptance = recent.hit_rate();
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
            format!(", {:.1}× SA's speed", top_speed / app.costs.speed(1, acceptance)),
        ),
    ];
    draw_facts(painter, inside, facts);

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
