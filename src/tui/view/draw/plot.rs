//! Axes, and marks and curves placed on them.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{self, Canvas};

use super::{Painter, percent};
use crate::text::{compact, tick_label, ticks};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Scale {
    Linear,
    Log,
    Percent,
}

/// The values at the left and right, or at the bottom and top.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Axis {
    start: f64,
    end: f64,
    scale: Scale,
}

impl Axis {
    pub fn linear(start: f64, end: f64) -> Self {
        Self { start, end: if end > start { end } else { start + 1.0 }, scale: Scale::Linear }
    }

    /// It may run either way.
    pub fn log(start: f64, end: f64) -> Self {
        Self { start, end: if end == start { start * 2.0 } else { end }, scale: Scale::Log }
    }

    pub fn percent(end: f64) -> Self {
        Self { scale: Scale::Percent, ..Self::linear(0.0, end) }
    }

    /// How far along a value lies, from 0 to 1 if it is on the axis.
    pub fn share(self, value: f64) -> f64 {
        match self.scale {
            Scale::Log => (value / self.start).ln() / (self.end / self.start).ln(),
            _ => (value - self.start) / (self.end - self.start),
        }
    }

    /// The value that lies `share` of the way along.
    pub fn value(self, share: f64) -> f64 {
        match self.scale {
            Scale::Log => self.start * (self.end / self.start).powf(share),
            _ => self.start + share * (self.end - self.start),
        }
    }

    /// Which of `cells` cells a value falls in, or the nearest if it is off the axis.
    pub fn cell(self, value: f64, cells: u16) -> u16 {
        ((self.share(value) * f64::from(cells)) as u16).min(cells.saturating_sub(1))
    }

    fn holds(self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.share(value))
    }

    /// Round values with their labels, about `count` of them; or the ends, if too few are round.
    fn labels(self, count: u16) -> Vec<(f64, String)> {
        let ends = [self.start, self.end];
        let values = match self.scale {
            Scale::Log => {
                let powers =
                    (-12..=18).map(|power| 10f64.powi(power)).filter(|&value| self.holds(value));
                powers.collect()
            }
            _ => ticks(self.start, self.end, count.into()),
        };
        // Ends that are not round need another digit.
        let step = values
            .windows(2)
            .next()
            .map_or((self.end - self.start) / 10.0, |pair| pair[1] - pair[0]);
        let mut values = if values.len() < 2 { ends.to_vec() } else { values };
        values.sort_by(|&a, &b| self.share(a).total_cmp(&self.share(b)));
        let label = |&value: &f64| match self.scale {
            Scale::Linear => (value, tick_label(value, step, self.end)),
            Scale::Log => (value, compact(value)),
            Scale::Percent => (value, percent(value)),
        };
        values.iter().map(label).collect()
    }

    /// Writes labels along one row of `area`, leaving out those that would touch what is there.
    pub fn label_row(self, painter: &mut Painter<'_>, area: Rect, row: u16, name: &str) {
        let name_width = painter.width(name);
        let named = name_width > 0 && area.width >= name_width + 12;
        let end = if named { area.width - name_width - 1 } else { area.width };
        for (value, label) in self.labels((area.width / 9).max(2)) {
            let width = label.len() as u16;
            let column = self
                .cell(value, area.width)
                .saturating_sub(width / 2)
                .min(area.width.saturating_sub(width));
            let mut around = column.saturating_sub(1)..(column + width + 1).min(area.width);
            if column + width <= end && around.all(|column| painter.is_blank(area, column, row)) {
                painter.text(area, column, row, &label, painter.theme.muted());
            }
        }
        if named {
            painter.text(area, end + 1, row, name, Style::new());
        }
    }
}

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
