//! Drawing that is clipped to its area, so that no size can make it panic.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Paragraph, Widget, Wrap};

use super::Theme;
use crate::text::printable;

pub(crate) struct Painter<'a> {
    pub buffer: &'a mut Buffer,
    pub theme: Theme,
}

pub(crate) fn percent(share: f64) -> String {
    if share > 0.0 && share < 0.000_95 {
        "<.1%".to_owned()
    } else if share > 0.0 && share < 0.0095 {
        format!("{:.1}%", share * 100.0)
    } else {
        format!("{:.0}%", share * 100.0)
    }
}

/// As `percent`, with room for another decimal.
pub(crate) fn fine_percent(share: f64) -> String {
    match share {
        0.000_095..0.000_95 => format!("{:.2}%", share * 100.0),
        _ => percent(share).replace("<.1%", "<0.01%"),
    }
}

/// The items to show in `rows` rows, with the selected one as near the middle as can be.
pub(crate) fn scrolled_to(selected: usize, count: usize, rows: u16) -> std::ops::Range<usize> {
    let rows = usize::from(rows).min(count);
    let first = selected.saturating_sub(rows / 2).min(count - rows);
    first..first + rows
}

impl Painter<'_> {
    /// All text passes through here, so a name from a file can never command the terminal.
    pub fn prepared<'t>(&self, line: impl Into<Line<'t>>) -> Line<'t> {
        let mut line = line.into();
        for span in &mut line.spans {
            span.content = printable(&self.theme.spelled(&span.content)).into();
        }
        line
    }

    pub fn width(&self, text: &str) -> u16 {
        self.prepared(text).width().try_into().unwrap_or(u16::MAX)
    }

    pub fn line<'t>(&mut self, area: Rect, row: u16, line: impl Into<Line<'t>>) {
        if row < area.height {
            self.prepared(line).render(Rect { y: area.y + row, height: 1, ..area }, self.buffer);
        }
    }

    /// Text from a column of the area on.
    pub fn text(&mut self, area: Rect, column: u16, row: u16, text: &str, style: Style) {
        if column < area.width {
            let width = self.width(text).min(area.width - column);
            let place = Rect { x: area.x + column, width, ..area };
            (0..width).for_each(|offset| self.glyph(place, offset, row, ' ', Style::new()));
            self.line(place, row, Span::styled(text, style));
        }
    }

    pub fn glyph(&mut self, area: Rect, column: u16, row: u16, glyph: char, style: Style) {
        if column < area.width
            && row < area.height
            && let Some(cell) = self.buffer.cell_mut((area.x + column, area.y + row))
        {
            cell.reset();
            cell.set_char(glyph).set_style(style);
        }
    }

    pub fn is_blank(&self, area: Rect, column: u16, row: u16) -> bool {
        self.buffer.cell((area.x + column, area.y + row)).is_some_and(|cell| cell.symbol() == " ")
    }

    pub fn wrapped<'t>(
        &self,
        lines: impl IntoIterator<Item = impl Into<Line<'t>>>,
    ) -> Paragraph<'t> {
        Paragraph::new(lines.into_iter().map(|line| self.prepared(line)).collect::<Vec<_>>())
            .wrap(Wrap { trim: false })
    }

    pub fn paragraph<'t>(
        &mut self,
        area: Rect,
        lines: impl IntoIterator<Item = impl Into<Line<'t>>>,
    ) {
        self.wrapped(lines).render(area, self.buffer);
    }

    /// A name that is cut to `width` says so.
    pub fn abridged(&self, name: &str, width: u16) -> String {
        if self.width(name) <= width {
            return name.to_owned();
        }
        let cuts = name.char_indices().map(|(end, _)| format!("{}…", name[..end].trim_end()));
        cuts.take_while(|cut| self.width(cut) <= width).last().unwrap_or_default()
    }

    /// As many whole items as fit in `width`, with two spaces between.
    pub fn fitted<'t>(&self, width: u16, items: impl IntoIterator<Item = Line<'t>>) -> Line<'t> {
        let mut line = Line::default();
        for item in items.into_iter().map(|item| self.prepared(item)) {
            let gap = if line.spans.is_empty() { "" } else { "  " };
            if line.width() + gap.len() + item.width() > width.into() {
                break;
            }
            line.spans.push(gap.into());
            line.spans.extend(item.spans.into_iter().map(|span| span.patch_style(item.style)));
        }
        line
    }

    /// A row of marks and what each means.
    pub fn legend<'t>(
        &mut self,
        area: Rect,
        row: u16,
        items: impl IntoIterator<Item = (&'t str, Style, &'t str)>,
    ) {
        let muted = self.theme.muted();
        let item = |(mark, style, meaning)| {
            Line::from(vec![Span::styled(mark, style), Span::styled(format!(" {meaning}"), muted)])
        };
        self.line(area, row, self.fitted(area.width, items.into_iter().map(item)));
    }

    /// Draws a border that joins its neighbours', with a title and the facts that fit after it.
    /// Returns the space inside.
    pub fn panel(&mut self, area: Rect, title: &str, facts: &[String]) -> Rect {
        let block =
            Block::bordered().border_type(BorderType::Rounded).merge_borders(MergeStrategy::Fuzzy);
        let inside = block.inner(area);
        block.border_style(self.theme.border()).render(area, self.buffer);
        let facts =
            facts.iter().filter(|fact| !fact.is_empty()).map(|fact| Line::from(fact.as_str()));
        let items = [Line::styled(title, self.theme.title())].into_iter().chain(facts);
        let mut heading = self.fitted(area.width.saturating_sub(4), items);
        if !heading.spans.is_empty() {
            heading.spans.insert(0, " ".into());
            heading.spans.push(" ".into());
            let place = Rect { x: area.x + 1, width: heading.width() as u16, ..area };
            self.text(place, 0, 0, &" ".repeat(heading.width()), Style::new());
            self.line(place, 0, heading);
        }
        inside
    }

    /// One column of a bar chart, in eighths of a row. Anything above zero shows.
    pub fn bar(&mut self, area: Rect, column: u16, share: f64, style: Style) {
        const EIGHTHS: [char; 8] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
        let eighths = (share.min(1.0) * f64::from(area.height) * 8.0).round() as usize;
        let eighths = eighths.max((share > 0.0).into());
        for row in 0..area.height {
            if let Some(filled) = eighths.checked_sub(8 * usize::from(row) + 1) {
                self.glyph(area, column, area.height - 1 - row, EIGHTHS[filled.min(7)], style);
            }
        }
    }
}
