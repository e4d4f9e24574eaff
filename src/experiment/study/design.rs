//! What a study is to run, as plain data. A report needs nothing else but the trials' records.

use serde::{Deserialize, Serialize};

use crate::pareto::Point;
use crate::search::Settings;
use crate::shop::{Problem, Units};

/// Each study's own seeds begin this far from the next one's.
pub(crate) const MOST_SEEDS: u64 = 1_000_000;

/// What each trial gets.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Allowance {
    /// A cooling that ends sooner is followed by another.
    Steps(u64),
    Seconds(f64),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Design {
    /// The names of the settings that vary, and each cell's values for them.
    pub varied: Vec<String>,
    pub cells: Vec<Vec<String>>,
    pub shops: Vec<Shop>,
    /// The others follow it.
    pub first_seed: u64,
    pub seeds: u64,
    /// The cells are a [`Grid`](super::Grid) on one shop, which has a report of its own.
    pub is_grid: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shop {
    pub name: String,
    pub fingerprint: String,
    pub ticks_per_unit: u64,
    /// The name of the second objective.
    pub column: String,
    pub allowance: Allowance,
    /// Its name and its points. Without one, the best of all trials is the reference.
    pub reference: Option<(String, Vec<Point>)>,
    /// For each cell.
    pub entries: Vec<Entry>,
}

/// A cell on one shop.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub settings: Settings,
    /// The steps of one run.
    pub run_steps: u64,
    /// The `solve` that repeats a trial, but for its seed.
    pub command: String,
}

/// One trial's place in the design.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Place {
    pub shop: usize,
    pub cell: usize,
    /// Counted from the first seed.
    pub turn: u64,
}

impl Entry {
    pub fn new(problem: &Problem, settings: Settings) -> Self {
        Self { settings, run_steps: settings.run_steps(problem), command: String::new() }
    }
}

impl Shop {
    pub fn new(problem: &Problem, allowance: Allowance, entries: Vec<Entry>) -> Self {
        Self {
            name: problem.instance().name().to_owned(),
            fingerprint: problem.fingerprint(),
            ticks_per_unit: problem.units().ticks_per_unit(),
            column: problem.objective().column().to_owned(),
            allowance,
            reference: None,
            entries,
        }
    }

    pub fn units(&self) -> Units {
        Units::new(self.ticks_per_unit).unwrap_or_default()
    }
}

impl Design {
    /// The first of the seeds that belong to `seed` alone, so that another gives a new sample.
    pub fn own_seeds(seed: u64) -> u64 {
        seed.wrapping_mul(MOST_SEEDS).wrapping_add(1)
    }

    pub fn seed(&self, turn: u64) -> u64 {
        self.first_seed.wrapping_add(turn)
    }

    pub fn trials(&self) -> u64 {
        self.seeds.saturating_mul((self.shops.len() * self.cells.len()) as u64)
    }

    /// The cells take turns, so that a machine whose speed drifts treats them alike.
    pub(super) fn place(&self, trial: u64) -> Place {
        let (cells, shops) = (self.cells.len() as u64, self.shops.len() as u64);
        Place {
            cell: (trial % cells) as usize,
            shop: (trial / cells % shops) as usize,
            turn: trial / cells / shops,
        }
    }

    /// Whether the cell's first run would be stopped before its end, on any shop.
    pub fn cuts_short(&self, cell: usize) -> bool {
        let cuts = |shop: &Shop| matches!(shop.allowance, Allowance::Steps(steps) if steps < shop.entries[cell].run_steps);
        self.shops.iter().any(cuts)
    }

    pub fn cells_cut_short(&self) -> Vec<usize> {
        (0..self.cells.len()).filter(|&cell| self.cuts_short(cell)).collect()
    }

    /// As in `move swap, rule weighted`.
    pub fn label(&self, cell: usize) -> String {
        let pairs = self.varied.iter().zip(&self.cells[cell]);
        let pairs: Vec<_> = pairs.map(|(name, value)| format!("{name} {value}")).collect();
        if pairs.is_empty() {
            self.shops[0].entries[cell].settings.label()
        } else {
            pairs.join(", ")
        }
    }

    /// Whether a program could have made it.
    pub fn is_sound(&self) -> bool {
        let fits = |shop: &Shop| {
            shop.entries.len() == self.cells.len() && Units::new(shop.ticks_per_unit).is_some()
        };
        self.trials() > 0
            && self.shops.iter().all(fits)
            && self.cells.iter().all(|cell| cell.len() == self.varied.len())
    }
}
