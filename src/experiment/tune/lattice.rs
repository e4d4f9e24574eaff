//! The candidates: points of an unbounded lattice around calibrated settings.

use crate::search::{Cooling, rounded};

/// How a solve spends its steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    pub cooling: Cooling,
    pub runs: u64,
}

impl Plan {
    /// As many runs as there are steps for, if that is fewer.
    pub(super) fn sharing(steps: u64, cooling: Cooling, runs: u64) -> Self {
        let runs = runs.clamp(1, steps);
        Self { cooling: cooling.stretched(steps / runs), runs }
    }

    pub fn steps(&self) -> u64 {
        self.cooling.steps() * self.runs
    }
}

/// Steps from the centre: both temperatures by √2, the ratio between them by 3, and the runs by 2.
pub(super) type Place = [i32; 3];

/// The centre first, so that a race that is cut short has tried what is likeliest.
pub(super) fn starting_places() -> impl Iterator<Item = Place> {
    let heats = [0, -2, 2, -4, 4].into_iter();
    heats.flat_map(|heat| [0, -1, 1].map(|runs| [heat, 0, runs])).chain([[0, -1, 0], [0, 1, 0]])
}

/// The longer strides in temperature cross a poor start quickly.
pub(super) fn neighbours([heat, span, runs]: Place) -> impl Iterator<Item = Place> {
    [-1, 1].into_iter().flat_map(move |by| {
        [
            [heat + by, span, runs],
            [heat + 3 * by, span, runs],
            [heat, span + by, runs],
            [heat, span, runs + by],
        ]
    })
}

pub(super) struct Lattice {
    pub centre: Plan,
    pub steps: u64,
    pub varies_runs: bool,
}

impl Lattice {
    /// `None` where there is no such cooling or number of runs.
    pub fn plan(&self, [heat, span, doublings]: Place) -> Option<Plan> {
        let Plan { cooling, runs } = self.centre;
        let (factor, spread) = (2f64.powf(f64::from(heat) / 2.0), 3f64.powf(f64::from(span) / 2.0));
        let [t0, tk] =
            [cooling.t0() * spread, cooling.tk() / spread].map(|t| rounded(t * factor, 2));
        // Doubling the gaps between the runs keeps their weights evenly spaced.
        let runs = match (runs.max(2) - 1) as f64 * 2f64.powi(doublings) {
            _ if doublings == 0 => runs,
            gaps if self.varies_runs && (0.25..self.steps as f64).contains(&gaps) => {
                (gaps + 0.25) as u64 + 1
            }
            _ => return None,
        };
        Some(Plan::sharing(self.steps, Cooling::with_steps(t0, tk, 1).ok()?, runs))
    }
}
