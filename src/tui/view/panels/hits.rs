//! Which lane ended the recent batches, beside what independent steps would give.

use super::prelude::*;
use crate::search::{Verdict, hit_probability};

const MISS_WIDTH: u16 = 8;
/// A bar, the thin one beside it, and a gap.
const NARROWEST_SLOT: u16 = 3;

struct Bar {
    label: String,
    seen: f64,
    expected: f64,
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, recent, lanes) = (painter.theme, &app.snapshot.recent, app.snapshot.progress.lanes);
    // Under -g auto the sizes vary, and each has a distribution of its own.
    let (shares, is_auto) =
        (recent.hit_shares(lanes), app.snapshot.controls.settings.lookahead.get().is_none());
    let steps = (1..=lanes).map(|position| position as f64 * shares[position]).sum::<f64>()
        + lanes as f64 * shares[0];
    let (has_batches, hit_rate) = (steps > 0.0, (1.0 - shares[0]) / steps.max(1.0));
    let title = if is_auto && lanes > 1 {
        format!("Hit position, g {lanes}")
    } else {
        "Hit position".to_owned()
    };
    let inside = painter.panel(area, &title, &[format!("{steps:.1} steps/batch")]);

    // Positions share a bar when there are more than fit.
    let room = inside.width.saturating_sub(MISS_WIDTH + 1).max(NARROWEST_SLOT);
    let per_bar = lanes.div_ceil((room / NARROWEST_SLOT).into());
    let bar = |first: usize| {
        let positions = first..(first + per_bar).min(lanes + 1);
        Bar {
            label: first.to_string(),
            seen: positions.clone().map(|position| shares[position]).sum(),
            expected: positions.map(|position| hit_probability(hit_rate, position)).sum(),
        }
    };
    let mut bars: Vec<_> = (1..=lanes).step_by(per_bar).map(bar).collect();
    let slot = (room / bars.len() as u16).clamp(NARROWEST_SLOT, 8);
    let expected = 1.0 - bars.iter().map(|bar| bar.expected).sum::<f64>();
    bars.push(Bar { label: format!("miss {}", percent(shares[0])), seen: shares[0], expected });

    let (chart, labels) = (indented(trimmed(inside, 0, 1), 1, 0), indented(inside, 1, 0));
    // Where most batches miss, that bar is cut off, or it would flatten the others.
    let height = |bar: &Bar| bar.seen.max(bar.expected);
    let hits = bars[..bars.len() - 1].iter().map(height).fold(0.005, f64::max);
    let tallest = hits.max(height(&bars[bars.len() - 1]).min(2.0 * hits));
    let mut free = 0;
    for (index, bar) in bars.iter().enumerate() {
        let (is_miss, left) = (index + 1 == bars.len(), index as u16 * slot);
        let thickness = slot - 2;
        let style = if is_miss { theme.verdict(Verdict::Rejected) } else { theme.lookahead() };
        if has_batches {
            (0..thickness)
                .for_each(|offset| painter.bar(chart, left + offset, bar.seen / tallest, style));
            draw_expected(painter, chart, left + thickness, bar.expected / tallest);
        }
        if is_miss
            || left >= free && left + (bar.label.len() as u16) < (bars.len() as u16 - 1) * slot
        {
            painter.text(labels, left, inside.height.saturating_sub(1), &bar.label, theme.muted());
            free = left + bar.label.len() as u16 + 1;
        }
    }
    // The key goes in the top row, wherever no tall bar stands.
    let key = format!(
        "{} expected, top {}",
        if theme.colour && !theme.ascii { '█' } else { '│' },
        percent(tallest)
    );
    let width = painter.width(&key);
    let is_free = |start: u16| {
        (start.saturating_sub(1)..(start + width + 1).min(chart.width))
            .all(|column| painter.is_blank(chart, column, 0))
    };
    if let Some(start) = (0..(chart.width + 1).saturating_sub(width))
        .rfind(|&start| is_free(start))
        .filter(|_| has_batches)
    {
        painter.text(chart, start, 0, &key, theme.faint());
    }
}

/// A grey twin that stands on the same base, or a thin stem where there is no grey.
fn draw_expected(painter: &mut Painter<'_>, chart: Rect, column: u16, share: f64) {
    let theme = painter.theme;
    if theme.colour && !theme.ascii {
        return painter.bar(chart, column, share, theme.faint());
    }
    let rows = ((share * f64::from(chart.height)).round() as u16).min(chart.height);
    (chart.height - rows..chart.height)
        .for_each(|row| painter.glyph(chart, column, row, '│', theme.faint()));
}
