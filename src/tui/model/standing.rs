//! How the user's front stands against a yardstick, and how far the walk strays from it.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::live::Snapshot;
use crate::pareto::{Point, Yardstick};

const MOST_HISTORY: usize = 100;
/// Some ten seconds of snapshots.
const PLACES: usize = 150;

/// The front by steps over all runs, which can be measured against any reference that comes.
pub type History = Vec<(f64, Arc<[Point]>)>;

#[derive(Clone, Default)]
pub struct Standing {
    pub yardstick: Option<Yardstick>,
    /// It came from `--reference`, and not from the hybrid.
    pub is_reference: bool,
    pub history: History,
    places: VecDeque<Point>,
}

impl Standing {
    pub fn name(&self) -> &'static str {
        if self.is_reference { "reference" } else { "yardstick" }
    }

    pub fn points(&self) -> &[Point] {
        self.yardstick.as_ref().map_or(&[], Yardstick::points)
    }

    /// A front's hypervolume as a share of the yardstick's.
    pub fn closeness(&self, front: &[Point]) -> Option<f64> {
        self.yardstick.as_ref().map(|yardstick| yardstick.ratio(front))
    }

    pub fn follow(&mut self, snapshot: &Snapshot) {
        let (steps, current) = (snapshot.outcome.stats.steps() as f64, snapshot.progress.current);
        if self.history.last().is_some_and(|last| steps < last.0) {
            self.history.clear();
        }
        let gap = steps / MOST_HISTORY as f64;
        if self.history.last().is_none_or(|last| steps > last.0 + gap) {
            self.history.push((steps, snapshot.outcome.front.points().into()));
        }
        if self.history.len() > 2 * MOST_HISTORY {
            self.history = self.history.iter().cloned().step_by(2).collect();
        }
        if self.places.len() == PLACES {
            self.places.pop_front();
        }
        self.places.push_back([current.makespan, current.total]);
    }

    /// How far out the walk has lately been in one objective, apart from the moment in each run
    /// in which it comes down from a random order.
    pub fn reach(&self, objective: usize) -> Option<u64> {
        let mut values: Vec<_> = self.places.iter().map(|place| place[objective]).collect();
        let lately = values.iter().rev().take(3).copied().min()?;
        values.sort_unstable();
        Some(values[(values.len() - 1) * 19 / 20].max(lately))
    }
}

/// A run that was set aside, to compare the next against.
pub struct Pinned {
    pub snapshot: Snapshot,
    pub history: History,
}
