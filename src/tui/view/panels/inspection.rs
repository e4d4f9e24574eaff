//! The table preview: each column under its role, then what was made of it, the flags and the keys.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Spacing};
use ratatui::widgets::{Clear, Widget};

use super::input_line;
use super::prelude::*;
use crate::tui::model::Inspection;
use crate::tui::update::inspect::{ROLE_KEYS, TABLE_KEYS};

const LINE_NUMBER_WIDTH: u16 = 5;
/// The letter, the role and the header.
const HEAD_ROWS: u16 = 3;
const MOST_FLAG_ROWS: usize = 3;

pub fn draw(painter: &mut Painter<'_>, screen: Rect, inspection: &Inspection) {
    Clear.render(screen, painter.buffer);
    let keys = key_lines(painter, screen.width);
    let [body, footer] = Layout::vertical([Fill(1), Length(keys.len() as u16)]).areas(screen);
    let account = painter.wrapped(account(painter, inspection));
    let preview = &inspection.attempt.preview;
    let wanted = account.line_count(body.width.saturating_sub(4)).min(99) as u16 + 2;
    let flags = painter.wrapped([flag_line(painter, inspection, body.width.saturating_sub(4))]);
    let flag_rows = flags.line_count(body.width.saturating_sub(4)).clamp(1, MOST_FLAG_ROWS) as u16;
    let table_height = match preview.columns.is_empty() {
        true => 0,
        false => (preview.rows.len() as u16 + HEAD_ROWS + 2)
            .min(body.height.saturating_sub(wanted + flag_rows).max(body.height / 2)),
    };
    let [top, middle, bottom] =
        Layout::vertical([Length(table_height), Fill(1), Length(flag_rows + 2)])
            .spacing(Spacing::Overlap(1))
            .areas(body)
            .map(|part| part.intersection(body));
    if table_height > 0 {
        let sheet = preview
            .sheets
            .get(preview.sheet)
            .map(|name| format!("sheet {name}, {} of {}", preview.sheet + 1, preview.sheets.len()));
        let turned = if preview.is_transposed { "transposed" } else { "" };
        let inside = painter.panel(top, "Table", &[sheet.unwrap_or_default(), turned.to_owned()]);
        table(painter, inside, inspection);
    }
    let inside = painter.panel(middle, "How it is read", &[]);
    account.render(indented(inside, 1, 1), painter.buffer);
    let inside = indented(painter.panel(bottom, "The same with flags", &[]), 1, 1);
    match &inspection.typed {
        Some(input) => input_line::draw(painter, inside, input),
        None => flags.render(inside, painter.buffer),
    }
    (0..).zip(keys).for_each(|(row, line)| painter.line(footer, row, line));
}

/// A long path must not push the flags off the screen.
fn flag_line(painter: &Painter<'_>, inspection: &Inspection, width: u16) -> String {
    let command = format!("flowanneal {}", inspection.attempt.arguments());
    let flags = inspection.attempt.options.words();
    if painter.width(&command) <= width || flags.is_empty() { command } else { flags.trim().into() }
}

fn table(painter: &mut Painter<'_>, area: Rect, inspection: &Inspection) {
    let (theme, preview) = (painter.theme, &inspection.attempt.preview);
    let rows = preview.rows.iter().skip(inspection.first_row).take(area.height.into());
    let role = |column: usize| {
        let mark = if inspection.is_in_doubt(column) { "?" } else { "" };
        format!("{}{mark}", preview.columns[column].role)
    };
    let width = |painter: &Painter<'_>, column: usize| {
        let head = &preview.columns[column];
        let cells = rows.clone().filter_map(|(_, row)| row.get(column));
        let widest = cells
            .chain([&head.place, &head.label, &role(column)])
            .map(|text| painter.width(text))
            .max();
        widest.unwrap_or(0) + 2
    };
    let (mut first, mut used) =
        (inspection.column, LINE_NUMBER_WIDTH + width(painter, inspection.column));
    while first > 0 && used + width(painter, first - 1) <= area.width {
        first -= 1;
        used += width(painter, first);
    }
    for (row, (line, _)) in (HEAD_ROWS..).zip(rows.clone()) {
        painter.text(area, 0, row, &format!("{line:>4}"), theme.muted());
    }
    if first > 0 {
        painter.text(area, 0, 0, "←", theme.key());
    }
    let mut left = LINE_NUMBER_WIDTH;
    for (column, head) in preview.columns.iter().enumerate().skip(first) {
        let width = width(painter, column);
        if left + width > area.width && column > inspection.column {
            return painter.text(area, area.width.saturating_sub(1), 0, "→", theme.key());
        }
        let mut put = |row, text: &str, style| {
            let padding = " ".repeat((width - 1 - painter.width(text)).into());
            painter.text(area, left, row, &format!("{padding}{text} "), style);
        };
        let is_selected = column == inspection.column;
        let (role_style, cell_style) = match head.role {
            _ if inspection.is_in_doubt(column) => (theme.key(), Style::new()),
            "ignored" => (theme.muted(), theme.muted()),
            _ => (theme.title(), Style::new()),
        };
        put(0, &head.place, if is_selected { theme.selection() } else { theme.muted() });
        put(1, &role(column), role_style);
        put(2, &head.label, theme.value());
        for (row, (_, cells)) in (HEAD_ROWS..).zip(rows.clone()) {
            put(row, cells.get(column).map_or("", String::as_str), cell_style);
        }
        left += width;
    }
}

/// What needs an answer comes first, so that it is what a small screen keeps.
fn account(painter: &Painter<'_>, inspection: &Inspection) -> Vec<Line<'static>> {
    let theme = painter.theme;
    let mut lines =
        Vec::from_iter(inspection.complaint.clone().map(|text| Line::styled(text, theme.error())));
    match &inspection.attempt.result {
        Err(error) => lines.push(Line::styled(error.to_string(), theme.error())),
        Ok(reading) => {
            lines.push(Line::styled(reading.summary(), theme.value()));
            lines.extend(reading.doubts().iter().map(|doubt| {
                Line::from(vec![Span::styled("? ", theme.key()), doubt.to_string().into()])
            }));
            lines.extend(
                reading.notes().iter().map(|note| Line::styled(format!("- {note}"), theme.muted())),
            );
        }
    }
    lines
}

fn key_lines(painter: &Painter<'_>, width: u16) -> Vec<Line<'static>> {
    let moves = [("Enter", "go on"), ("Esc", "cancel"), ("←/→", "column")];
    let letters =
        ROLE_KEYS.iter().map(|&(key, _, help)| (key, help)).chain(TABLE_KEYS.iter().copied());
    let keys = moves
        .map(|(key, help)| (key.to_owned(), help))
        .into_iter()
        .chain(letters.map(|(key, help)| (key.to_string(), help)));
    let mut lines: Vec<Line<'_>> = Vec::new();
    for (key, help) in keys {
        let item = painter.prepared(vec![
            Span::styled(format!(" {key}"), painter.theme.key()),
            format!(" {help} ").into(),
        ]);
        match lines.last_mut().filter(|line| line.width() + item.width() <= width.into()) {
            Some(line) => line.spans.extend(item.spans),
            None => lines.push(item),
        }
    }
    lines.truncate(3);
    lines
}
