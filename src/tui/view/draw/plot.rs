//! Marks and curves between two axes.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};

use super::{Axis, Painter};

pub(crate) struct Plot {
    /// Where the data goes.
    pub area: Rect,
    pub x: Axis,
    pub y: Axis,
}

impl Plot {
    /// Draws the axes. A low plot has no line under it, and a very low one no labels there either.
    pub fn with_axes(
        painter: &mut Painter<'_>,
        area: Rect,
        x: Axis,
        y: Axis,
        x_name: &str,
    ) -> Self {
        let below = [4, 8].into_iter().filter(|&least| area.height >= least).count() as u16;
        let height = area.height - below;
        let labels = y.labels((height / 3).max(2));
        let margin = (labels.iter().map(|(_, label)| label.len()).fold(4, usize::max) as u16 + 1)
            .min(area.width);
        let data = Rect { x: area.x + margin, width: area.width - margin, height, ..area };
        let (border, edge) = (painter.theme.border(), margin.saturating_sub(1));
        (0..height).for_each(|row| painter.glyph(area, edge, row, '│', border));
        for (value, label) in labels {
            let row = height.saturating_sub(1 + y.cell(value, height));
            painter.text(area, 0, row, &format!("{label:>0$}", edge.into()), painter.theme.muted());
            painter.glyph(area, edge, row, '┤', border);
        }
        if below == 2 {
            painter.text(
                area,
                edge,
                height,
                &format!("└{}", "─".repeat(data.width.into())),
                border,
            );
        }
        if below > 0 {
            x.label_row(painter, Rect { height: area.height, ..data }, area.height - 1, x_name);
        }
        Self { area: data, x, y }
    }

    pub fn holds(&self, (x, y): (f64, f64)) -> bool {
        self.x.holds(x) && self.y.holds(y)
    }

    /// Text centred on a point, or on the nearest edge if the point is outside.
    pub fn pin(&self, painter: &mut Painter<'_>, (x, y): (f64, f64), text: &str, style: Style) {
        let width = text.chars().count() as u16;
        let column = self
            .x
            .cell(x, self.area.width)
            .saturating_sub(width / 2)
            .min(self.area.width.saturating_sub(width));
        let row = self.area.height.saturating_sub(1 + self.y.cell(y, self.area.height));
        painter.text(self.area, column, row, text, style);
    }

    /// The column and row of a point, or of the nearest edge.
    pub fn cell(&self, (x, y): (f64, f64)) -> (u16, u16) {
        let row = self.area.height.saturating_sub(1 + self.y.cell(y, self.area.height));
        (self.x.cell(x, self.area.width), row)
    }

    /// The edge of what a front dominates: right from each point, and then down to the next.
    pub fn staircase(&self, painter: &mut Painter<'_>, points: &[(f64, f64)], style: Style) {
        let corner = if painter.theme.ascii { '.' } else { '╮' };
        for pair in points.windows(2) {
            let ((left, top), (right, bottom)) = (self.cell(pair[0]), self.cell(pair[1]));
            if self.y.holds(pair[0].1) {
                (left..right).for_each(|column| painter.glyph(self.area, column, top, '─', style));
            }
            if self.x.holds(pair[1].0) {
                (top..bottom).for_each(|row| painter.glyph(self.area, right, row, '│', style));
            }
            if left < right && top < bottom && self.holds((pair[1].0, pair[0].1)) {
                painter.glyph(self.area, right, top, corner, style);
            }
        }
    }

    pub fn marks(
        &self,
        painter: &mut Painter<'_>,
        points: impl IntoIterator<Item = (f64, f64)>,
        mark: &str,
        style: Style,
    ) {
        points
            .into_iter()
            .filter(|&point| self.holds(point))
            .for_each(|point| self.pin(painter, point, mark, style));
    }

    pub fn dots(
        &self,
        painter: &mut Painter<'_>,
        points: impl IntoIterator<Item = (f64, f64)>,
        style: Style,
    ) {
        self.strokes(
            painter,
            points.into_iter().filter(|&point| self.holds(point)).map(|point| [point; 2]).collect(),
            style,
        );
    }

    pub fn curve(
        &self,
        painter: &mut Painter<'_>,
        points: impl IntoIterator<Item = (f64, f64)>,
        style: Style,
    ) {
        let points: Vec<_> = points.into_iter().collect();
        self.strokes(painter, points.windows(2).map(|pair| [pair[0], pair[1]]).collect(), style);
    }

    /// A curve with gaps, which tells it from a solid one without colour.
    pub fn dotted(
        &self,
        painter: &mut Painter<'_>,
        points: impl IntoIterator<Item = (f64, f64)>,
        style: Style,
    ) {
        let points: Vec<_> =
            points.into_iter().map(|(x, y)| (self.x.share(x), self.y.share(y))).collect();
        let dots = (0..self.area.width).filter_map(|column| {
            let x = (f64::from(column) + 0.5) / f64::from(self.area.width);
            let pair = points.windows(2).find(|pair| (pair[0].0..=pair[1].0).contains(&x))?;
            let y = pair[0].1 + (pair[1].1 - pair[0].1) * (x - pair[0].0) / (pair[1].0 - pair[0].0);
            Some((self.x.value(x), self.y.value(y)))
        });
        self.dots(painter, dots, style);
    }

    fn strokes(&self, painter: &mut Painter<'_>, strokes: Vec<[(f64, f64); 2]>, style: Style) {
        let shares =
            strokes.into_iter().map(|ends| ends.map(|(x, y)| (self.x.share(x), self.y.share(y))));
        let is_outside = |a: f64, b: f64| a.max(b) < -1e-9 || a.min(b) > 1.0 + 1e-9;
        let strokes: Vec<_> = shares
            .filter(|[from, to]| !is_outside(from.0, to.0) && !is_outside(from.1, to.1))
            .collect();
        let unit = |(x, y): (f64, f64)| (x.clamp(0.0, 1.0), y.clamp(0.0, 1.0));
        let canvas =
            Canvas::default().marker(Marker::Braille).x_bounds([0.0, 1.0]).y_bounds([0.0, 1.0]);
        let canvas = canvas.paint(|context| {
            for [(x1, y1), (x2, y2)] in strokes.iter().map(|ends| ends.map(unit)) {
                context.draw(&canvas::Line::new(x1, y1, x2, y2, style.fg.unwrap_or(Color::Reset)));
            }
        });
        canvas.render(self.area, painter.buffer);
    }

    /// A note in the top right corner.
    pub fn annotate(&self, painter: &mut Painter<'_>, row: u16, note: Line<'_>) {
        painter.line(self.area, row, note.right_aligned());
    }
}
