//! A sweep that runs beside the search, and the cell selected in it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crossbeam_channel::{Receiver, unbounded};

use super::keys::Direction;
use super::navigate::moved;
use super::state::App;
use super::views::View;
use crate::experiment::{Budget, Grid, Score, Sweep};
use crate::search::Cooling;

pub(super) struct SweepJob {
    pub sweep: Sweep,
    pub columns: usize,
    pub scores: Vec<Option<Score>>,
    /// Until one is chosen, the best so far.
    chosen: Option<usize>,
    reports: Receiver<(usize, Score)>,
    interrupt: Arc<AtomicBool>,
}

impl Drop for SweepJob {
    fn drop(&mut self) {
        self.stop();
    }
}

impl SweepJob {
    fn stop(&self) {
        self.interrupt.store(true, Ordering::Relaxed);
    }

    pub fn is_running(&self) -> bool {
        self.scores.contains(&None) && !self.interrupt.load(Ordering::Relaxed)
    }

    pub fn selected(&self) -> usize {
        self.chosen.or(Score::best(&self.scores)).unwrap_or(0)
    }

    pub fn selected_cooling(&self) -> Cooling {
        self.sweep.cells[self.selected()].cooling
    }

    pub fn select(&mut self, rows: Direction, columns: Direction) {
        let row = moved(self.selected() / self.columns, rows, self.scores.len() / self.columns);
        self.chosen =
            Some(row * self.columns + moved(self.selected() % self.columns, columns, self.columns));
    }
}

impl App {
    pub fn toggle_sweep(&mut self) {
        self.view = View::Tuning;
        if let Some(job) = self.sweep.as_ref().filter(|job| job.is_running()) {
            job.stop();
            return self.say("Sweep stopped");
        }
        let budget = Budget { time_limit: None, ..self.config.budget() };
        let grid = Grid::around(&self.controls.settings);
        let sweep = match Sweep::plan(&self.controls.settings, &grid, None, &budget) {
            Ok(sweep) => sweep,
            Err(error) => {
                return self
                    .warn(format!("No sweep around these settings: each cell needs {error}"));
            }
        };
        let (sender, reports) = unbounded();
        self.sweep = Some(SweepJob {
            sweep: sweep.clone(),
            columns: grid.lengths.len(),
            scores: vec![None; sweep.cells.len()],
            chosen: None,
            reports,
            interrupt: budget.interrupt.clone(),
        });
        let problem = self.problem.clone();
        std::thread::spawn(move || {
            sweep.run(&problem, &budget, |index, score| _ = sender.send((index, score)))
        });
    }

    /// Says whether any cell has ended since the last call.
    pub fn collect_sweep(&mut self) -> bool {
        let Some(job) = &mut self.sweep else { return false };
        let ended: Vec<_> = job.reports.try_iter().collect();
        for &(index, score) in &ended {
            job.scores[index] = Some(score);
        }
        !ended.is_empty()
    }
}
