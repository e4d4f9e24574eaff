//! The bottom row: the keys or the demo's caption. Messages lie on the border above it.

use ratatui::widgets::{Clear, Widget};

use super::prelude::*;
use crate::tui::model::Message;
use crate::tui::update::keys::{self, Binding};

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, area) = (painter.theme, indented(area, 1, 0));
    if let Some(demo) = &app.demo {
        return painter.line(area, 0, Span::styled(demo.caption(), theme.key()));
    }
    let hint = |binding: &Binding| {
        Line::from(vec![
            Span::styled(binding.label, theme.key()),
            format!(" {}", binding.brief).into(),
        ])
    };
    let (essential, others): (Vec<_>, Vec<_>) =
        keys::footer(app.view).into_iter().partition(|binding| binding.is_essential());
    let last = painter.fitted(area.width, essential.into_iter().map(hint));
    let first = painter
        .fitted(area.width.saturating_sub(last.width() as u16 + 2), others.into_iter().map(hint));
    painter.line(
        area,
        0,
        painter.fitted(area.width, [first, last].into_iter().filter(|line| line.width() > 0)),
    );
}

pub fn draw_message(painter: &mut Painter<'_>, body: Rect, message: &Message) {
    let style = if message.is_error { painter.theme.error() } else { painter.theme.value() };
    draw_on_border(painter, body, Line::styled(message.text.as_str(), style));
}

/// Over the bottom border, and upwards from there if it needs more rows.
pub fn draw_on_border(painter: &mut Painter<'_>, body: Rect, line: Line<'_>) {
    let room = indented(body, 1, 1);
    let width = painter.width(&line.to_string()).saturating_add(2).min(room.width);
    let paragraph = painter.wrapped([line]);
    let height =
        (paragraph.line_count(room.width.saturating_sub(2)).min(6) as u16).min(room.height);
    let area = Rect { y: room.bottom() - height, height, width, ..room };
    Clear.render(area, painter.buffer);
    paragraph.render(indented(area, 1, 1), painter.buffer);
}
