//! Starts and stops the sweep that runs beside the search.

use crate::experiment::{Grid, Sweep};
use crate::live::{Job, JobKind};
use crate::tui::model::{App, Effect, SweepMap, View};

impl App {
    pub fn toggle_sweep(&mut self) {
        self.view = View::Tuning;
        if let Some(map) = self.sweep.as_mut().filter(|map| map.is_running()) {
            map.is_stopped = true;
            self.effects.push(Effect::Stop(JobKind::Sweep));
            return self.say("Sweep stopped");
        }
        let grid = Grid::around(&self.controls.settings);
        match Sweep::plan(&self.controls.settings, &grid, None, &self.job_budget()) {
            Ok(mut sweep) => {
                // Fronts that do not reach into the yardstick's box would all score nothing.
                let is_near = self.closeness().is_some_and(|closeness| closeness > 0.1);
                sweep.yardstick = self.standing.yardstick.clone().filter(|_| is_near);
                self.sweep = Some(SweepMap::new(sweep.clone(), grid.lengths.len()));
                self.effects.push(Effect::Start(Job::Sweep(sweep)));
            }
            Err(error) => {
                self.warn(format!("No sweep around these settings: each cell needs {error}"));
            }
        }
    }
}
