//! What one trial of a study found.

use serde::{Deserialize, Serialize};

use super::Design;
use super::design::Place;
use crate::pareto::{Archive, Point};

/// The front is noted so many times in a trial, at equal gaps.
pub(crate) const CHECKPOINTS: u8 = 32;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Record {
    pub place: Place,
    pub front: Vec<Point>,
    /// Each point that was on the front at a checkpoint, with the first such, from 1. A study's
    /// reference may not be known until it ends.
    pub arrivals: Vec<(u8, Point)>,
    pub steps: u64,
    pub seconds: f64,
    pub acceptance: f64,
    /// Its hypervolume as a share of the shop's wide box, which released outputs have.
    pub wide_share: f64,
}

impl Record {
    /// The front at each checkpoint.
    pub fn growth<T>(&self, measure: impl Fn(&[Point]) -> T) -> Vec<T> {
        let mut front = Archive::default();
        let at = |checkpoint| {
            let arrivals = self.arrivals.iter().filter(|arrival| arrival.0 == checkpoint);
            arrivals.for_each(|&(_, point)| _ = front.offer(point, || ()));
            measure(front.points())
        };
        (1..=CHECKPOINTS).map(at).collect()
    }

    /// Whether a trial of this design could have made it.
    pub fn is_sound(&self, design: &Design) -> bool {
        let Place { shop, cell, turn } = self.place;
        let is_front =
            self.front.is_sorted_by(|a, b| a[0] < b[0] && a[1] > b[1]) && !self.front.is_empty();
        shop < design.shops.len() && cell < design.cells.len() && turn < design.seeds && is_front
    }
}
