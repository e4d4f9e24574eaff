//! The candidates: points of an unbounded lattice around calibrated settings.

use crate::search::{Cooling, Initial, MoveKind, Settings, rounded};

/// How a solve spends its steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Plan {
    pub cooling: Cooling,
    pub runs: u64,
    /// Only if it was to be chosen.
    pub move_kind: Option<MoveKind>,
    pub initial: Option<Initial>,
}

impl Plan {
    /// As many runs as there are steps for, if that is fewer.
    pub(super) fn sharing(steps: u64, cooling: Cooling, runs: u64) -> Self {
        let runs = runs.clamp(1, steps);
        Self { cooling: cooling.stretched(steps / runs), runs, move_kind: None, initial: None }
    }

    pub fn applied_to(&self, settings: &Settings) -> Settings {
        Settings {
            cooling: self.cooling,
            move_kind: self.move_kind.unwrap_or(settings.move_kind),
            initial: self.initial.unwrap_or(settings.initial),
            ..*settings
        }
    }

    pub fn steps(&self) -> u64 {
        self.cooling.steps() * self.runs
    }
}

/// Steps from the centre: both temperatures by √2, the ratio between them by 3, and the runs by 2.
/// Then the move and the start, by their places among the choices.
pub(super) type Place = [i32; 5];

const MOST_CHOICES: i32 = 5;

/// The centre first, so that a race that is cut short has tried what is likeliest.
pub(super) fn starting_places() -> impl Iterator<Item = Place> {
    let heats = [0, -2, 2, -4, 4].into_iter();
    let coolings = heats.flat_map(|heat| [0, -1, 1].map(|runs| [heat, 0, runs, 0, 0]));
    other_parts([0; 5]).chain(coolings).chain([[0, -1, 0, 0, 0], [0, 1, 0, 0, 0]])
}

fn other_parts([heat, span, runs, kind, start]: Place) -> impl Iterator<Item = Place> {
    (0..MOST_CHOICES)
        .flat_map(move |other| [[heat, span, runs, other, start], [heat, span, runs, kind, other]])
}

/// The longer strides in temperature cross a poor start quickly.
pub(super) fn neighbours(place: Place) -> impl Iterator<Item = Place> {
    let moved = move |(axis, by): (usize, i32)| {
        let mut next = place;
        next[axis] += by;
        next
    };
    let strides = [-1, 1].into_iter().flat_map(|by| [(0, by), (0, 3 * by), (1, by), (2, by)]);
    strides.map(moved).chain(other_parts(place))
}

/// The parts that may be chosen, with the one in force first. None are if it is to be kept.
#[derive(Clone, Debug, Default)]
pub(crate) struct Choices {
    pub moves: Vec<MoveKind>,
    pub starts: Vec<Initial>,
}

pub(super) struct Lattice {
    pub centre: Plan,
    pub steps: u64,
    pub varies_runs: bool,
    pub choices: Choices,
}

impl Lattice {
    /// `None` where there is no such cooling, number of runs or part.
    pub fn plan(&self, [heat, span, doublings, kind, start]: Place) -> Option<Plan> {
        let Plan { cooling, runs, .. } = self.centre;
        let move_kind = self.choices.moves.get(kind as usize).copied();
        let initial = self.choices.starts.get(start as usize).copied();
        if kind > 0 && move_kind.is_none() || start > 0 && initial.is_none() {
            return None;
        }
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
        let cooling = Cooling::with_steps(t0, tk, 1).ok()?;
        Some(Plan { move_kind, initial, ..Plan::sharing(self.steps, cooling, runs) })
    }
}
