//! One machine's operations, at any density from one job on the screen to many in a cell.

use std::ops::Range;

use super::prelude::*;
use crate::shop::Schedule;
use crate::tui::view::draw::Theme;

/// Late jobs are hatched. Without colour, the glyph also tells a job from its neighbours.
fn job_glyph(theme: Theme, shade: usize, late: bool) -> char {
    let second = !theme.colour && shade % 2 == 1;
    match (late, second) {
        (false, false) => '▇',
        (false, true) => '▓',
        (true, false) => '▒',
        (true, true) => '░',
    }
}

/// Every glyph that a job on time, or a late one, can have.
pub fn job_glyphs(theme: Theme, late: bool) -> String {
    (0..if theme.colour { 1 } else { 2 }).map(|shade| job_glyph(theme, shade, late)).collect()
}

pub const CRITICAL: char = '━';

pub fn selected_glyph(theme: Theme) -> char {
    if theme.ascii { '@' } else { '◆' }
}

pub struct Row<'a> {
    pub schedule: &'a Schedule<'a>,
    pub machine: usize,
    /// In ticks.
    pub time: Range<f64>,
    /// The positions that are on the critical path here.
    pub critical: Range<usize>,
    pub selected: Option<usize>,
}

impl Row<'_> {
    /// For each cell, the position that fills most of it, or `None` if it is mostly idle.
    fn occupants(&self, width: u16) -> Vec<Option<usize>> {
        let scale = f64::from(width) / (self.time.end - self.time.start);
        let mut cells = vec![(0.0, 0.0, 0); width.into()];
        let mut always_shown = Vec::new();
        for position in 0..self.schedule.order.len() {
            let operation = self.schedule.operation(position, self.machine);
            let [start, end] = [operation.start, operation.end]
                .map(|tick| (tick as f64 - self.time.start) * scale);
            for (column, (busy, largest, occupant)) in
                cells.iter_mut().enumerate().take(end.ceil() as usize).skip(start as usize)
            {
                let overlap = end.min(column as f64 + 1.0) - start.max(column as f64);
                *busy += overlap;
                if overlap > *largest {
                    (*largest, *occupant) = (overlap, position);
                }
            }
            let matters = self.selected == Some(position)
                || (self.critical.start == position && !self.critical.is_empty());
            if matters && start.midpoint(end) >= 0.0 {
                always_shown.push((start.midpoint(end) as usize, position));
            }
        }
        let mut occupants: Vec<_> = cells
            .into_iter()
            .map(|(busy, _, position)| (busy >= 0.5).then_some(position))
            .collect();
        always_shown.sort_by_key(|&(_, position)| self.selected == Some(position));
        for (column, position) in always_shown {
            occupants.get_mut(column).into_iter().for_each(|cell| *cell = Some(position));
        }
        occupants
    }

    pub fn draw(&self, painter: &mut Painter<'_>, area: Rect) {
        let (theme, schedule) = (painter.theme, self.schedule);
        let zoom = schedule.makespan().max(1) as f64 / (self.time.end - self.time.start);
        let cells_a_job = f64::from(area.width) * zoom / schedule.order.len() as f64;
        // Jobs too thin to tell apart are shaded in bands, which shows them flowing down the machines.
        let band = if cells_a_job < 1.5 { (4.0 / cells_a_job).ceil() as usize } else { 1 };
        // Where there is room, a line under the bars parts the machines and carries the critical path.
        let height = area.height.saturating_sub(1).max(1);
        let (middle, mut left) = ((height - 1) / 2, 0);
        for stretch in self.occupants(area.width).chunk_by(|a, b| a == b) {
            let (place, width) = (indented(area, left, 0), stretch.len() as u16);
            left += width;
            let mut fill = |row, glyph, style| {
                (0..width).for_each(|column| painter.glyph(place, column, row, glyph, style))
            };
            let Some(position) = stretch[0] else {
                fill(middle, '·', theme.border());
                continue;
            };
            let (shade, late) = (position / band, schedule.tardiness(position) > 0);
            let critical = self.critical.contains(&position);
            let (glyph, style) = if self.selected == Some(position) {
                (selected_glyph(theme), theme.value().reversed())
            } else if critical && area.height == 1 {
                (CRITICAL, theme.critical(shade).reversed())
            } else {
                (job_glyph(theme, shade, late), theme.job(shade, late))
            };
            (0..height).for_each(|row| {
                fill(row, if glyph == '▇' && area.height > 1 { '█' } else { glyph }, style)
            });
            if critical {
                fill(height, CRITICAL, theme.critical(0));
            }
            let job = schedule.order[position];
            let labels = [schedule.instance.job_name(job), (job + 1).to_string()];
            if let Some(label) =
                labels.iter().find(|label| cells_a_job > 3.2 && painter.width(label) < width)
            {
                painter.text(
                    place,
                    (width - painter.width(label)) / 2,
                    middle,
                    label,
                    style.reversed(),
                );
            }
        }
    }
}
