//! Moves the selection and changes the view.

use super::keys::{Direction, Navigate};
use super::state::App;
use super::views::View;

const MOST_FRONT_ZOOM: usize = 8;

/// An index moved within `0..count`.
pub(super) fn moved(index: usize, by: Direction, count: usize) -> usize {
    index.saturating_add_signed(by as isize).min(count.saturating_sub(1))
}

/// The item some places from `index`, going round at the ends.
pub(super) fn cycled<T: Copy>(items: &[T], index: usize, by: Direction) -> T {
    items[(index as Direction + by).rem_euclid(items.len() as Direction) as usize]
}

impl App {
    pub fn navigate(&mut self, navigate: Navigate) {
        let (jobs, machines) = (self.problem.jobs(), self.problem.instance().machines());
        match navigate {
            Navigate::Show(view) => self.view = view,
            Navigate::NextView(by) => self.view = cycled(&View::ALL, self.view as usize, by),
            Navigate::Point(by) => {
                let point = self
                    .selected()
                    .map(|index| &self.front()[moved(index, by, self.front().len())]);
                self.focus.makespan = point.map(|point| point.objectives().makespan);
                self.focus.follows_current = false;
            }
            Navigate::Zoom(by) if self.view == View::Gantt => {
                // Enough to make one operation fill the chart.
                let levels = (jobs + machines).ilog2() as usize + 2;
                self.focus.gantt_zoom = moved(self.focus.gantt_zoom, by, levels);
            }
            Navigate::Zoom(by) => {
                self.focus.front_zoom = moved(self.focus.front_zoom, by, MOST_FRONT_ZOOM + 1)
            }
            Navigate::Braille => self.focus.braille ^= true,
            Navigate::Follow => self.focus.follows_current ^= true,
            Navigate::Job(by) => {
                self.focus.position = moved(self.focus.position, by, jobs);
                self.focus.gantt_middle = None;
            }
            Navigate::Machine(by) => self.focus.machine = moved(self.focus.machine, by, machines),
            Navigate::Pan(by) => {
                let window = self.gantt_window(&self.schedule());
                let shift = f64::from(by) * (window.end - window.start) / 4.0;
                self.focus.gantt_middle = Some(window.start.midpoint(window.end) + shift);
            }
            Navigate::CriticalPath => self.focus.hides_critical_path ^= true,
            Navigate::Cell { rows, columns } => {
                self.sweep.iter_mut().for_each(|job| job.select(rows, columns))
            }
            Navigate::Lane(by) => {
                let lanes = self.snapshot.batch.as_ref().map_or(0, |batch| batch.lanes.len());
                self.focus.lane = Some(moved(self.selected_lane(), by, lanes));
            }
        }
    }

    /// The part of the makespan that the Gantt view shows, as shares of it.
    pub fn gantt_window(&self, schedule: &crate::shop::Schedule<'_>) -> std::ops::Range<f64> {
        let half = 0.5 / (1u64 << self.focus.gantt_zoom) as f64;
        let operation = schedule.operation(self.focus.position, self.focus.machine);
        let selected =
            operation.start.midpoint(operation.end) as f64 / schedule.makespan().max(1) as f64;
        let middle = self.focus.gantt_middle.unwrap_or(selected).clamp(half, 1.0 - half);
        middle - half..middle + half
    }

    pub fn selected_lane(&self) -> usize {
        let Some(batch) = &self.snapshot.batch else { return 0 };
        let decided =
            batch.lanes.iter().rposition(|lane| lane.verdict.is_some() && lane.draw.is_some());
        self.focus.lane.or(decided).unwrap_or(0).min(batch.lanes.len() - 1)
    }
}
