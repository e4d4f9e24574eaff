//! What the focus picks out of the latest snapshot.

use std::ops::Range;

use super::App;
use crate::shop::Schedule;

impl App {
    /// The selected point's place in the front. If that point has been beaten, its successor's.
    pub fn selected(&self) -> Option<usize> {
        let front = &self.snapshot.outcome.front;
        let after = |makespan| {
            front.points().partition_point(|point| point[0] <= makespan).saturating_sub(1)
        };
        let usual = self.usual_point.as_ref().map(|(_, index)| *index).or(front.knee());
        usual.map(|usual| self.focus.makespan.map_or(usual, after))
    }

    /// The timetable that the Gantt chart shows.
    pub fn schedule(&self) -> Schedule<'_> {
        let point = self.selected().filter(|_| !self.focus.follows_current);
        let order = point
            .map_or(&self.snapshot.outcome.final_order[..], |index| self.front()[index].order());
        match &self.trial {
            Some(trial) => Schedule::of_whole(self.problem.instance(), (&trial.now.order).into()),
            None => Schedule::new(self.problem.instance(), order),
        }
    }

    /// The part of the makespan that the Gantt view shows, as shares of it.
    pub fn gantt_window(&self, schedule: &Schedule<'_>) -> Range<f64> {
        let half = 0.5 / (1u64 << self.focus.gantt_zoom) as f64;
        let operation = schedule
            .operation(self.focus.position, schedule.instance.station_of(self.focus.machine));
        let selected =
            operation.start.midpoint(operation.end) as f64 / schedule.makespan().max(1) as f64;
        let middle = self.focus.gantt_middle.unwrap_or(selected).clamp(half, 1.0 - half);
        middle - half..middle + half
    }

    pub fn selected_lane(&self) -> usize {
        let Some(batch) = &self.snapshot.batch else { return 0 };
        let decided = batch
            .lanes
            .iter()
            .rposition(|lane| lane.verdict.is_some() && !lane.bar.is_passed_over());
        self.focus.lane.or(decided).unwrap_or(0).min(batch.lanes.len() - 1)
    }
}
