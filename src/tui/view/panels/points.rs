//! The front as a table.

use super::prelude::*;

fn column_width(app: &App) -> usize {
    amount(app.snapshot.trace.frame.reference.into_iter().max().unwrap_or(0), app.problem.units())
        .len()
        .max(app.problem.label().len())
        .max(9)
}

pub fn width(app: &App) -> u16 {
    2 * column_width(app) as u16 + 9
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, front, units) = (painter.theme, app.front(), app.problem.units());
    let place = app.selected().map(|index| format!("{} of {}", index + 1, front.len()));
    let inside = painter.panel(area, "Points", &[place.unwrap_or_default()]);
    let width = column_width(app);
    let heading = format!("  #{:>width$} {:>width$}", "makespan", app.problem.label());
    painter.line(inside, 0, Span::styled(heading, theme.muted()));
    let selected = app.selected().unwrap_or(0);
    for (row, index) in
        (1..).zip(scrolled_to(selected, front.len(), inside.height.saturating_sub(1)))
    {
        let objectives = front[index].objectives();
        let [makespan, total] =
            [objectives.makespan, objectives.total].map(|ticks| amount(ticks, units));
        let mark = if front[index].by_lookahead { '+' } else { ' ' };
        let style = if index == selected { theme.selection() } else { Style::new() };
        painter.line(
            inside,
            row,
            Span::styled(
                format!("{:>3}{makespan:>width$} {total:>width$} {mark} ", index + 1),
                style,
            ),
        );
    }
}
