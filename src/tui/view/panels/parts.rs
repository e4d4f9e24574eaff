//! The menu of the annealer's parts: a row for each, and what the selected one does.

use super::prelude::*;
use crate::tui::model::{Part, PartsMenu};
use crate::tui::view::draw::Theme;

pub fn lines(theme: Theme, app: &App, menu: &PartsMenu) -> Vec<Line<'static>> {
    let (parts, config) = (Part::all(), app.pinned_config());
    let row = |(row, part): (usize, &Part)| {
        let (is_selected, chosen) = (row == menu.row, part.chosen(&config));
        let word = |(index, (word, _)): (usize, &(&str, &str))| match chosen == Some(index) {
            true if is_selected => Span::styled(format!("[{word}]"), theme.selection()),
            true => Span::styled(format!("[{word}]"), theme.value()),
            false => Span::styled(format!(" {word} "), theme.muted()),
        };
        let style = if is_selected { theme.key() } else { Style::new() };
        let name = Span::styled(format!("{:<8}", part.name), style);
        [name].into_iter().chain(part.choices.iter().enumerate().map(word)).collect()
    };
    let mut lines: Vec<_> = parts.iter().enumerate().map(row).collect();
    let part = &parts[menu.row];
    let meaning = part.chosen(&config).map(|index| part.choices[index].1);
    lines.extend(match &menu.refusal {
        Some(reason) => vec![Line::styled(format!("Passed over: {reason}"), theme.error())],
        None => vec![
            Line::default(),
            meaning.unwrap_or("Each run starts from the order that you gave").into(),
        ],
    });
    lines
}
