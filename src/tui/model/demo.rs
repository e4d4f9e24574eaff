//! The scenes of the unattended tour.

use std::time::Instant;

/// Where on the cooling a scene is held.
#[derive(Clone, Copy)]
pub enum Heat {
    Cooling,
    Hot,
    Cold,
}

pub struct Scene {
    pub caption: &'static str,
    pub view: View,
    pub algorithm: Algorithm,
    pub g: usize,
    pub heat: Heat,
}

const fn scene(
    view: View,
    algorithm: Algorithm,
    g: usize,
    heat: Heat,
    caption: &'static str,
) -> Scene {
    Scene { caption, view, algorithm, g, heat }
}

use Algorithm::{Hybrid, Psa, Sa};

use super::View;
use crate::search::{Algorithm, Settings};
use crate::store::config::Pace;

pub const SCENES: &[Scene] = &[
    scene(
        View::Overview,
        Psa,
        8,
        Heat::Cooling,
        "The walk @ tries moves as it cools; the best trade-offs * are kept.",
    ),
    scene(
        View::Overview,
        Psa,
        8,
        Heat::Hot,
        "Hot: most moves are accepted, and @ drifts away from the front.",
    ),
    scene(
        View::Acceptance,
        Psa,
        8,
        Heat::Cold,
        "Cold: worse moves stop, but trade-offs and ties still pass.",
    ),
    scene(
        View::Overview,
        Sa,
        8,
        Heat::Cold,
        "SA evaluates one move at a time, and rejects most of them.",
    ),
    scene(
        View::Batch,
        Psa,
        8,
        Heat::Cold,
        "PSA evaluates 8 at once and takes the first that SA would take.",
    ),
    scene(
        View::Acceptance,
        Psa,
        2,
        Heat::Cold,
        "Small g: little is wasted, but many batches miss.",
    ),
    scene(
        View::Acceptance,
        Psa,
        32,
        Heat::Cold,
        "Large g: few misses, but most lanes are never tested.",
    ),
    scene(
        View::Front,
        Psa,
        32,
        Heat::Cold,
        "Untested lanes still feed the front: + marks what only they found.",
    ),
    scene(
        View::Gantt,
        Psa,
        8,
        Heat::Cold,
        "Each point of the front is a schedule, with its critical path.",
    ),
    scene(
        View::Front,
        Hybrid,
        8,
        Heat::Cooling,
        "The hybrid aims the same lanes along the front, and goes far further.",
    ),
];

pub struct Demo {
    pub scene: usize,
    pub until: Instant,
    /// What the user started with, and gets back.
    pub settings: Settings,
    pub pace: Pace,
}

impl Demo {
    pub fn caption(&self) -> String {
        format!("{}/{} {}", self.scene + 1, SCENES.len(), SCENES[self.scene].caption)
    }
}
