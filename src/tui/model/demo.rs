//! The scenes of the unattended tour.

use std::time::{Duration, Instant};

use super::View;
use crate::config::Pace;
use crate::live::Still;
use crate::search::Settings;

#[derive(Clone, Copy, PartialEq)]
pub enum Act {
    Wander,
    Pull,
    Melt,
    Cool,
    Freeze,
    LookAhead,
    Cover,
    Compare,
    Hybrid,
    Schedules,
}

pub struct Scene {
    pub act: Act,
    pub view: View,
    pub seconds: u64,
    caption: &'static str,
}

const fn scene(act: Act, view: View, seconds: u64, caption: &'static str) -> Scene {
    Scene { act, view, seconds, caption }
}

pub const SCENES: [Scene; 10] = [
    scene(
        Act::Wander,
        View::Overview,
        7,
        "The paper's rule takes every trade-off, so @ wanders however cold it is.",
    ),
    scene(
        Act::Pull,
        View::Overview,
        4,
        "The weighted rule pulls one way, and @ dives towards the yardstick.",
    ),
    scene(
        Act::Melt,
        View::Overview,
        4,
        "Heat melts the order: worse moves are taken, and @ flies off.",
    ),
    scene(
        Act::Cool,
        View::Overview,
        6,
        "Cooling: ever fewer worse moves are taken, and @ closes in.",
    ),
    scene(Act::Freeze, View::Overview, 4, "The last moves die out, and it freezes on the front."),
    scene(
        Act::LookAhead,
        View::Acceptance,
        7,
        "Lookahead pays as it cools: a batch of 32 covers ever more steps.",
    ),
    scene(
        Act::Cover,
        View::Front,
        7,
        "Each run takes another weight, and together they draw the front.",
    ),
    scene(
        Act::Compare,
        View::Tuning,
        9,
        "The same seed and steps at three temperatures. tune finds the third.",
    ),
    scene(
        Act::Hybrid,
        View::Overview,
        8,
        "The hybrid seeds by beams, cools four chains and fills. solve runs it.",
    ),
    scene(
        Act::Schedules,
        View::Gantt,
        5,
        "Each point is a schedule: a longer makespan buys earlier jobs.",
    ),
];

pub struct Demo {
    pub scene: usize,
    /// How much of the scene has been played, and when that was last added to.
    pub elapsed: Duration,
    pub clock: Instant,
    /// Too hot, too cold and tuned, moment by moment.
    pub trio: Vec<[Still; 3]>,
    /// What the user started with, and gets back.
    pub settings: Settings,
    pub pace: Pace,
}

impl Demo {
    /// In hundredths of the scene.
    pub fn played(&self) -> usize {
        (self.elapsed.as_millis() / 10) as usize / SCENES[self.scene].seconds as usize
    }

    pub fn caption(&self) -> String {
        format!("{}/{} {}", self.scene + 1, SCENES.len(), SCENES[self.scene].caption)
    }

    /// The three runs up to now, while theirs is the scene. The last moment stays for a while.
    pub fn trio_so_far(&self) -> Option<&[[Still; 3]]> {
        let shown = (1 + self.trio.len() * self.played() / 75).min(self.trio.len());
        (SCENES[self.scene].act == Act::Compare && shown > 0).then(|| &self.trio[..shown])
    }
}
