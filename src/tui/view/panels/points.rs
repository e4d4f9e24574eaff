//! The front as a table: in a planner's terms where there is a calendar.

use super::prelude::*;
use crate::export::digest;
use crate::shop::{Dates, Schedule};
use crate::text::row;

/// Each with its width.
fn headings(app: &App) -> Vec<(String, usize)> {
    if Dates::of(app.problem.instance()).is_some() {
        let column = |heading: String| match &*heading {
            "finish" => (heading, "Wed 30 Sep 15:00".len()),
            "late" => (heading, 4),
            "changeovers" => ("setups".to_owned(), 7),
            _ => (heading, 8),
        };
        return digest::headings(&app.problem).into_iter().map(column).collect();
    }
    let largest = app.snapshot.trace.frame.reference.into_iter().max().unwrap_or(0);
    let width = amount(largest, app.problem.units()).len().max(app.problem.label().len()).max(9);
    vec![("makespan".to_owned(), width - 1), (app.problem.label().to_owned(), width)]
}

pub fn width(app: &App) -> u16 {
    headings(app).iter().map(|(_, width)| *width as u16 + 1).sum::<u16>() + 8
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, front, instance) = (painter.theme, app.front(), app.problem.instance());
    let place = app.selected().map(|index| format!("{} of {}", index + 1, front.len()));
    let inside = painter.panel(area, "Points", &[place.unwrap_or_default()]);
    let (headings, widths): (Vec<_>, Vec<_>) = headings(app).into_iter().unzip();
    let line = |cells: Vec<String>| {
        cells
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!(" {cell:>width$}"))
            .collect::<String>()
    };
    painter.line(inside, 0, Span::styled(format!("  #{}", line(headings)), theme.muted()));
    let selected = app.selected().unwrap_or(0);
    for (row, index) in
        (1..).zip(scrolled_to(selected, front.len(), inside.height.saturating_sub(1)))
    {
        let (objectives, units) = (front[index].objectives(), instance.units());
        let cells = match Dates::of(instance) {
            Some(_) => digest::figures(&Schedule::new(instance, front[index].order())),
            None => row![amount(objectives.makespan, units), amount(objectives.total, units)],
        };
        let mark = if front[index].by_lookahead { '+' } else { ' ' };
        let style = if index == selected { theme.selection() } else { Style::new() };
        painter.line(
            inside,
            row,
            Span::styled(format!("{:>3}{} {mark} ", index + 1, line(cells)), style),
        );
    }
}
