//! A study that runs beside the search: a grid with a selected cell, or a race of two settings.

use super::{Direction, moved};
use crate::experiment::study::{Analysis, Design, Record};
use crate::search::Settings;

pub struct StudyState {
    pub design: Design,
    pub records: Vec<Record>,
    pub columns: usize,
    pub is_stopped: bool,
    /// Until one is chosen, the best so far.
    chosen: Option<usize>,
}

impl StudyState {
    pub fn new(design: Design, columns: usize) -> Self {
        Self { design, records: Vec::new(), columns, is_stopped: false, chosen: None }
    }

    pub fn is_running(&self) -> bool {
        (self.records.len() as u64) < self.design.trials() && !self.is_stopped
    }

    pub fn analysis(&self) -> Analysis<'_> {
        Analysis::of(&self.design, &self.records)
    }

    pub fn settings(&self, cell: usize) -> Settings {
        self.design.shops[0].entries[cell].settings
    }

    pub fn selected(&self) -> usize {
        self.chosen.or_else(|| self.analysis().standing().first().copied()).unwrap_or(0)
    }

    pub fn select(&mut self, rows: Direction, columns: Direction) {
        let row =
            moved(self.selected() / self.columns, rows, self.design.cells.len() / self.columns);
        self.chosen =
            Some(row * self.columns + moved(self.selected() % self.columns, columns, self.columns));
    }
}
