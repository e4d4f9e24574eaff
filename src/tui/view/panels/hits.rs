//! Which lane ended the recent batches, beside what independent steps would give.

use super::prelude::*;
use crate::search::hit_probability;

const MISS_WIDTH: u16 = 5;

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, recent) = (painter.theme, &app.snapshot.recent);
    let missed = recent.hit_share(None);
    let inside = match app.is_hybrid() {
        true => {
            painter.panel(area, "Lane taken", &[format!("{} of batches", percent(1.0 - missed))])
        }
        false => painter.panel(
            area,
            "Hit position",
            &[format!("{:.1} steps/batch", recent.steps_per_batch())],
        ),
    };
    let (lanes, acceptance) = (app.snapshot.progress.lanes, recent.hit_rate());

    // Positions share a bar when there are more than fit.
    let room = inside.width.saturating_sub(MISS_WIDTH + 1).max(2);
    let per_bar = lanes.div_ceil((room / 2).into());
    let mut bars: Vec<_> = (1..=lanes)
        .step_by(per_bar)
        .map(|first| {
            let positions = first..(first + per_bar).min(lanes + 1);
            let seen =
                positions.clone().map(|position| recent.hit_share(Some(position))).sum::<f64>();
            (
                first.to_string(),
                seen,
                positions.map(|position| hit_probability(acceptance, position)).sum::<f64>(),
            )
        })
        .collect();
    let slot = (room / bars.len() as u16).clamp(2, 8);
    let expected_misses = 1.0 - bars.iter().map(|bar| bar.2).sum::<f64>();
    bars.push(("miss".to_owned(), missed, expected_misses));

    // The hybrid takes the best lane, not the first, so it has no such expectation.
    let is_geometric = !app.is_hybrid();
    bars.iter_mut().filter(|_| !is_geometric).for_each(|bar| bar.2 = 0.0);

    let (chart, labels) = (indented(trimmed(inside, 0, 1), 1, 0), indented(inside, 1, 0));
    let tallest = bars.iter().map(|bar| bar.1.max(bar.2)).fold(0.0, f64::max);
    let mut free = 0;
    for (index, (label, seen, expected)) in bars.iter().enumerate() {
        let is_miss = index + 1 == bars.len();
        let left = index as u16 * slot + u16::from(is_miss);
        let thickness = slot.saturating_sub(2).max(1);
        let style = if is_miss {
            theme.verdict(crate::search::Verdict::Rejected)
        } else {
            theme.lookahead()
        };
        if recent.batches() > 0 {
            (0..thickness)
                .for_each(|offset| painter.bar(chart, left + offset, seen / tallest, style));
        }
        if recent.batches() > 0 && is_geometric {
            let row = Axis::linear(0.0, tallest).cell(*expected, chart.height);
            painter.glyph(
                chart,
                left + thickness,
                chart.height.saturating_sub(1 + row),
                '•',
                Style::new(),
            );
        }
        if left >= free || is_miss {
            painter.text(labels, left, inside.height.saturating_sub(1), label, theme.muted());
            free = left + label.len() as u16 + 1;
        }
    }
    // The key goes top right, unless tall bars stand there.
    let key = format!("top {}{}", percent(tallest), if is_geometric { "  • expected" } else { "" });
    let start = chart.width.saturating_sub(painter.width(&key));
    let under_key = bars.iter().skip(usize::from(start.saturating_sub(1) / slot));
    let top_row = 1.0 - 1.0 / f64::from(chart.height);
    if recent.batches() > 0
        && under_key.map(|bar| bar.1.max(bar.2)).all(|share| share < tallest * top_row)
    {
        painter.text(chart, start, 0, &key, theme.muted());
    }
}
