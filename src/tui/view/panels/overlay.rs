//! Dialogs, drawn over the view.

use ratatui::layout::Constraint;
use ratatui::widgets::{Clear, Widget};

use super::prelude::*;
use super::{input_line, inspection, parts};
use crate::tui::model::{Dialog, Scroll};
use crate::tui::update::keys::GROUPS;

const WIDTH: u16 = 76;

pub fn draw(painter: &mut Painter<'_>, body: Rect, app: &App) {
    let theme = painter.theme;
    let top = Scroll::new(0);
    match &app.dialog {
        None => {}
        Some(Dialog::Inspect(table)) => inspection::draw(painter, painter.buffer.area, table),
        Some(Dialog::Parts(menu)) => {
            // Low on the screen, so that what a choice does can be watched above it.
            let area = trimmed(body, body.height.saturating_sub(9), 0);
            let hint = "↑/↓ selects, ←/→ changes, Esc closes";
            open(painter, area, "Parts", hint, parts::lines(theme, app, menu), &top);
        }
        Some(Dialog::Help { scroll }) => {
            open(
                painter,
                body,
                "Keys",
                "Esc closes",
                help(painter, WIDTH.min(body.width).saturating_sub(4)),
                scroll,
            );
        }
        Some(Dialog::Text { title, lines, scroll }) => {
            open(
                painter,
                body,
                title,
                "Esc closes",
                lines.iter().map(|line| line.as_str().into()).collect(),
                scroll,
            );
        }
        Some(Dialog::Ask { question, input, error, .. }) => {
            let (title, hint) = question.wording();
            let note = error.as_ref().map_or(Line::styled(hint, theme.muted()), |error| {
                Line::styled(error, theme.error())
            });
            let inside = open(
                painter,
                body,
                title,
                "Enter accepts, Esc cancels",
                vec![Line::default(), note],
                &top,
            );
            input_line::draw(painter, inside, input);
        }
        Some(Dialog::List { title, items, selected }) => {
            let line = |index: usize| {
                Line::styled(
                    format!(" {} ", items[index].0),
                    if index == *selected { theme.selection() } else { Style::new() },
                )
            };
            let shown = scrolled_to(*selected, items.len(), body.height.saturating_sub(2));
            open(
                painter,
                body,
                title,
                "↑/↓ selects, Enter picks, Esc closes",
                shown.map(line).collect(),
                &top,
            );
        }
        Some(Dialog::Overwrite { path, .. }) => {
            let question = vec![format!("{path} already exists. Replace it?").into()];
            open(painter, body, "Overwrite?", "y replaces, n goes back", question, &top);
        }
    }
}

/// A box in the middle, as tall as its lines need. Returns the space that they are in.
fn open(
    painter: &mut Painter<'_>,
    body: Rect,
    title: &str,
    hint: &str,
    lines: Vec<Line<'_>>,
    scroll: &Scroll,
) -> Rect {
    let (width, paragraph) = (WIDTH.min(body.width), painter.wrapped(lines));
    let needed = paragraph.line_count(width.saturating_sub(4));
    let area =
        body.centered(Constraint::Length(width), Constraint::Length(needed.min(999) as u16 + 2));
    // One column more on the left takes out any wide character that would reach into the border.
    let cleared =
        Rect { x: area.x.saturating_sub(1), width: area.width + 2, ..area }.intersection(body);
    Clear.render(cleared, painter.buffer);
    let hidden = needed.saturating_sub(area.height.saturating_sub(2).into());
    scroll.set(scroll.get().min(hidden));
    let more = if hidden > 0 { "↑/↓ scrolls" } else { "" };
    let inside = indented(painter.panel(area, title, &[hint.to_owned(), more.to_owned()]), 1, 1);
    paragraph.scroll((scroll.get() as u16, 0)).render(inside, painter.buffer);
    inside
}

/// A line that is too long goes on under its own beginning.
fn help(painter: &Painter<'_>, width: u16) -> Vec<Line<'static>> {
    const KEYS: u16 = 11;
    let (theme, mut lines) = (painter.theme, Vec::new());
    for group in GROUPS {
        lines.push(Line::styled(group.title, theme.title()));
        for binding in group.bindings {
            let (mut label, mut words) = (binding.label, binding.help.split(' ').peekable());
            while let Some(mut text) = words.next().map(str::to_owned) {
                while let Some(word) =
                    words.next_if(|word| KEYS + painter.width(&format!("{text} {word}")) <= width)
                {
                    text = format!("{text} {word}");
                }
                let padding = " ".repeat(KEYS.saturating_sub(painter.width(label)).into());
                lines.push(
                    vec![
                        Span::styled(std::mem::take(&mut label), theme.key()),
                        padding.into(),
                        text.into(),
                    ]
                    .into(),
                );
            }
        }
    }
    lines
}
