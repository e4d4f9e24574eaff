//! A scale along one side of a chart, and its labels.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::{Painter, fine_percent, percent};
use crate::text::{compact, tick_label, ticks};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Scale {
    Linear,
    Log,
    Percent,
    LogPercent,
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

    pub fn percent_between(start: f64, end: f64) -> Self {
        Self { scale: Scale::Percent, ..Self::linear(start, end) }
    }

    pub fn log_percent(start: f64, end: f64) -> Self {
        Self { scale: Scale::LogPercent, ..Self::log(start, end) }
    }

    /// How far along a value lies, from 0 to 1 if it is on the axis.
    pub fn share(self, value: f64) -> f64 {
        match self.scale {
            Scale::Log | Scale::LogPercent => {
                (value / self.start).ln() / (self.end / self.start).ln()
            }
            _ => (value - self.start) / (self.end - self.start),
        }
    }

    /// The value that lies `share` of the way along.
    pub fn value(self, share: f64) -> f64 {
        match self.scale {
            Scale::Log | Scale::LogPercent => self.start * (self.end / self.start).powf(share),
            _ => self.start + share * (self.end - self.start),
        }
    }

    /// Which of `cells` cells a value falls in, or the nearest if it is off the axis.
    pub fn cell(self, value: f64, cells: u16) -> u16 {
        ((self.share(value) * f64::from(cells)) as u16).min(cells.saturating_sub(1))
    }

    pub fn holds(self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.share(value))
    }

    /// Round values with their labels, about `count` of them; or the ends, if too few are round.
    pub(super) fn labels(self, count: u16) -> Vec<(f64, String)> {
        let ends = [self.start, self.end];
        let values = match self.scale {
            Scale::Log | Scale::LogPercent => {
                let powers =
                    (-12..=18).map(|power| 10f64.powi(power)).filter(|&value| self.holds(value));
                powers.collect()
            }
            _ => match ticks(self.start, self.end, count.into()) {
                few if few.len() < 2 && count > 2 => {
                    ticks(self.start, self.end, usize::from(count) + 2)
                }
                enough => enough,
            },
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
            Scale::LogPercent => (value, fine_percent(value)),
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
