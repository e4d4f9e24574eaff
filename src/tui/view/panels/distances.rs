//! How far the recent moves went: those that were accepted, beside all that were tried.

use super::prelude::*;

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, bins) = (painter.theme, app.snapshot.recent.distances());
    let inside = indented(painter.panel(area, "Moves by distance", &[]), 1, 1);
    let [tried, accepted] =
        [0, 1].map(|kind| bins.iter().map(|bin| bin.1[kind]).sum::<u64>().max(1) as f64);
    if bins.is_empty() {
        let text = if app.is_hybrid() {
            "These are counted for SA and PSA."
        } else {
            "No move has been tried yet."
        };
        return painter.paragraph(inside, [Span::styled(text, theme.muted())]);
    }
    // The farthest share the last row, if there are more than fit.
    let mut bins = bins;
    while bins.len() > usize::from(inside.height.max(2)) - 1
        && let Some((far, counts)) = bins.pop()
        && let Some(last) = bins.last_mut()
    {
        *last = (*last.0.start()..=*far.end(), [0, 1].map(|kind| last.1[kind] + counts[kind]));
    }
    painter.line(inside, 0, Span::styled(" places  of tried  of accepted", theme.muted()));
    let longest = bins.iter().map(|bin| bin.1[1] as f64).fold(1.0, f64::max);
    for (row, (range, counts)) in (1..).zip(bins) {
        let (near, far) = (*range.start(), *range.end().min(&(app.problem.jobs() - 1)));
        let places = if near == far { near.to_string() } else { format!("{near}-{far}") };
        let shares = [counts[0] as f64 / tried, counts[1] as f64 / accepted].map(percent);
        let bar = "▆".repeat(
            (counts[1] as f64 / longest * f64::from(inside.width.saturating_sub(24))).round()
                as usize,
        );
        let figures = format!("{places:>7}  {:>8}  {:>4} ", shares[0], shares[1]);
        painter.line(inside, row, vec![figures.into(), Span::styled(bar, theme.lookahead())]);
    }
}
