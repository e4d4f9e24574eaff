//! One machine's operations, at any density from one job on the screen to many in a cell.

use std::ops::Range;

use super::prelude::*;
use crate::shop::{Groups, Schedule};
use crate::tui::view::draw::Theme;

/// How much a chart can tell at its zoom.
#[derive(Clone, Copy)]
pub struct Detail {
    /// Operations are wide enough to be told apart, and some to be named.
    pub shows_jobs: bool,
    /// Where nearly all are late and none can be told apart, marking them says nothing.
    pub shows_lateness: bool,
}

impl Detail {
    pub fn of(schedule: &Schedule<'_>, time: &Range<f64>, width: u16) -> Self {
        let (instance, jobs) = (schedule.instance, schedule.order.len());
        let work: u64 = instance.rows().flatten().sum();
        let operations = instance.rows().flatten().filter(|&&time| time > 0).count().max(1);
        let cells = work as f64 / operations as f64 * f64::from(width) / (time.end - time.start);
        let shows_jobs = cells >= 2.5;
        Self { shows_jobs, shows_lateness: shows_jobs || 10 * schedule.late_jobs() < 9 * jobs }
    }

    /// Late jobs are hatched. Without colour, the glyph also tells a job from its neighbours.
    fn glyph(self, theme: Theme, turn: usize, late: bool) -> char {
        let second = self.shows_jobs && !theme.colour && turn % 2 == 1;
        match (late, second) {
            (false, false) => '▆',
            (false, true) => '█',
            (true, false) => '▒',
            (true, true) => '░',
        }
    }

    /// Every glyph that a job on time, or a late one, can have.
    pub fn glyphs(self, theme: Theme, late: bool) -> String {
        let mut glyphs = vec![self.glyph(theme, 0, late), self.glyph(theme, 1, late)];
        glyphs.dedup();
        glyphs.into_iter().collect()
    }
}

pub const CRITICAL: char = '━';

pub const DOWN: &str = "x";
pub const SETUP: char = '╱';

pub fn selected_glyph(theme: Theme) -> char {
    if theme.ascii { '@' } else { '◆' }
}

pub struct Row<'a> {
    pub schedule: &'a Schedule<'a>,
    pub resource: usize,
    /// In ticks.
    pub time: Range<f64>,
    /// The positions that are on the critical path here.
    pub critical: &'a [usize],
    pub selected: Option<usize>,
    pub detail: Detail,
    pub groups: Option<&'a Groups>,
}

impl Row<'_> {
    fn machine(&self) -> usize {
        self.schedule.instance.station_of(self.resource)
    }

    /// For each cell, the position that fills most of it, or `None` if it is mostly idle.
    fn occupants(&self, width: u16) -> Vec<Option<usize>> {
        let scale = f64::from(width) / (self.time.end - self.time.start);
        let mut cells = vec![(0.0, 0.0, 0); width.into()];
        let mut always_shown = Vec::new();
        for &position in self.schedule.lane(self.resource).iter() {
            let operation = self.schedule.operation(position, self.machine());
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
            let matters =
                self.selected == Some(position) || self.critical.first() == Some(&position);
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

    /// The cells that a setup fills more of than a job or idleness does.
    fn setup_cells(&self, width: u16) -> Vec<bool> {
        let (scale, mut cells) =
            (f64::from(width) / (self.time.end - self.time.start), vec![[0.0; 2]; width.into()]);
        for &position in self
            .schedule
            .lane(self.resource)
            .iter()
            .filter(|_| self.schedule.instance.setups().is_some())
        {
            let spans = [
                self.schedule.setup(position, self.machine()),
                self.schedule.operation(position, self.machine()),
            ];
            for (kind, span) in spans.into_iter().enumerate() {
                let [start, end] =
                    [span.start, span.end].map(|tick| (tick as f64 - self.time.start) * scale);
                for (column, cell) in
                    cells.iter_mut().enumerate().take(end.ceil() as usize).skip(start as usize)
                {
                    cell[kind] += end.min(column as f64 + 1.0) - start.max(column as f64);
                }
            }
        }
        cells
            .into_iter()
            .map(|[setup, work]: [f64; 2]| setup > work.max(1.0 - setup - work))
            .collect()
    }

    pub fn draw(&self, painter: &mut Painter<'_>, area: Rect) {
        let (theme, schedule) = (painter.theme, self.schedule);
        // Where there is room, a line under the bars parts the machines and carries the critical path.
        let height = area.height.saturating_sub(1).max(1);
        let (middle, mut left) = ((height - 1) / 2, 0);
        let turns = schedule.turns(self.resource);
        let cells = self.occupants(area.width).into_iter().zip(self.setup_cells(area.width));
        for stretch in cells.collect::<Vec<_>>().chunk_by(|a, b| a == b) {
            let (place, width) = (indented(area, left, 0), stretch.len() as u16);
            left += width;
            let mut fill = |row, glyph, style| {
                (0..width).for_each(|column| painter.glyph(place, column, row, glyph, style))
            };
            let Some(position) = stretch[0].0 else {
                let (glyph, style) = if stretch[0].1 {
                    (SETUP, theme.temperature())
                } else {
                    ('·', theme.border())
                };
                fill(middle, glyph, style);
                continue;
            };
            let late = self.detail.shows_lateness && schedule.tardiness(position) > 0;
            let critical = self.critical.contains(&position);
            let (glyph, style) = if self.selected == Some(position) {
                (selected_glyph(theme), theme.value().reversed())
            } else if critical && area.height == 1 {
                (CRITICAL, theme.critical().reversed())
            } else {
                let shade = if self.detail.shows_jobs { turns[position] } else { 0 };
                let group = self
                    .groups
                    .map(|groups| theme.group(groups, groups.of_job[schedule.order[position]]));
                (self.detail.glyph(theme, shade, late), group.unwrap_or(theme.job(shade, late)))
            };
            let is_solid = glyph == '▆' && area.height > 1 && theme.colour && !theme.ascii;
            (0..height).for_each(|row| fill(row, if is_solid { '█' } else { glyph }, style));
            if critical {
                fill(height, CRITICAL, theme.critical());
            }
            let job = schedule.order[position];
            let labels = [schedule.instance.job_name(job), (job + 1).to_string()];
            if let Some(label) =
                labels.iter().find(|label| self.detail.shows_jobs && painter.width(label) < width)
            {
                painter.text(
                    place,
                    (width - painter.width(label)) / 2,
                    middle,
                    label,
                    theme.label_on(style),
                );
            }
        }
        let scale = f64::from(area.width) / (self.time.end - self.time.start);
        for window in schedule.instance.downtime(self.resource) {
            let [start, end] =
                [window.start, window.end].map(|tick| (tick as f64 - self.time.start) * scale);
            // However short it is, it gets a cell.
            let columns =
                start.round() as u16..(end.round().max(start.round() + 1.0) as u16).min(area.width);
            for (column, row) in
                columns.flat_map(|column| (0..height).map(move |row| (column, row)))
            {
                painter.text(area, column, row, DOWN, theme.error());
            }
        }
    }
}
