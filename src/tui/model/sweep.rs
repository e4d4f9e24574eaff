//! The scores of a sweep so far, and the cell selected among them.

use super::{Direction, moved};
use crate::experiment::{Ranking, Score, Sweep};
use crate::search::Cooling;

pub struct SweepMap {
    pub sweep: Sweep,
    pub columns: usize,
    pub scores: Vec<Option<Score>>,
    pub is_stopped: bool,
    /// Until one is chosen, the best so far.
    chosen: Option<usize>,
}

impl SweepMap {
    pub fn new(sweep: Sweep, columns: usize) -> Self {
        let scores = vec![None; sweep.cells.len()];
        Self { sweep, columns, scores, is_stopped: false, chosen: None }
    }

    pub fn is_running(&self) -> bool {
        self.scores.contains(&None) && !self.is_stopped
    }

    pub fn ranking(&self) -> Option<Ranking> {
        Ranking::of(&self.scores, self.sweep.seeds)
    }

    pub fn selected(&self) -> usize {
        self.chosen.or(self.ranking().map(|ranking| ranking.best)).unwrap_or(0)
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
