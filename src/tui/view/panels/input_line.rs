//! A line that is being typed, scrolled so that its cursor shows.

use tui_input::Input;

use super::prelude::*;

pub fn draw(painter: &mut Painter<'_>, area: Rect, input: &Input) {
    let split =
        input.value().char_indices().nth(input.cursor()).map_or(input.value().len(), |(at, _)| at);
    let (mut before, after) = input.value().split_at(split);
    while painter.width(before) >= area.width && !before.is_empty() {
        before = &before[before.chars().next().map_or(0, char::len_utf8)..];
    }
    let mut after = after.chars();
    let cursor = Span::styled(after.next().unwrap_or(' ').to_string(), Style::new().reversed());
    painter.line(area, 0, vec![before.into(), cursor, after.as_str().into()]);
}
