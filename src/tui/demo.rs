//! The unattended tour. It only sends the commands that a user's keys would.

use std::time::{Duration, Instant};

use super::state::App;
use super::views::View;
use crate::formats::config::Pace;
use crate::live::Command;
use crate::search::{Algorithm, Change, Lookahead, Settings};

const SCENE_TIME: Duration = Duration::from_secs(8);

/// Where on the cooling a scene is held.
#[derive(Clone, Copy)]
enum Heat {
    Cooling,
    Hot,
    Cold,
}

struct Scene {
    caption: &'static str,
    view: View,
    algorithm: Algorithm,
    g: usize,
    heat: Heat,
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

const SCENES: &[Scene] = &[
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

pub(super) struct Demo {
    scene: usize,
    until: Instant,
    /// What the user started with, and gets back.
    settings: Settings,
    pace: Pace,
}

impl Demo {
    pub fn caption(&self) -> String {
        format!("{}/{} {}", self.scene + 1, SCENES.len(), SCENES[self.scene].caption)
    }
}

impl App {
    pub fn start_demo(&mut self, now: Instant) {
        let (settings, pace) = (self.controls.settings, self.controls.pace);
        self.demo = Some(Demo { scene: SCENES.len() - 1, until: now, settings, pace });
        self.message = None;
        self.advance_demo(now);
    }

    /// Says whether a new scene has begun.
    pub fn advance_demo(&mut self, now: Instant) -> bool {
        let Some(demo) = self.demo.as_mut().filter(|demo| now >= demo.until) else { return false };
        demo.scene = (demo.scene + 1) % SCENES.len();
        demo.until = now + SCENE_TIME;
        let (scene, settings) = (&SCENES[demo.scene], demo.settings);
        self.view = scene.view;
        if demo.scene == 0 {
            self.send(Command::Rerun(settings));
        }
        let lookahead = Lookahead::fixed(scene.g).unwrap_or(settings.lookahead);
        let settings = Settings { algorithm: scene.algorithm, lookahead, ..settings };
        self.switch_to(&settings);
        let (pace, held_at) = match scene.heat {
            Heat::Cooling => {
                ((settings.run_steps(&self.problem) / (SCENE_TIME.as_secs() + 1)).max(1), None)
            }
            Heat::Hot => (500, Some(settings.cooling.t0() * 30.0)),
            Heat::Cold => {
                (if scene.view == View::Batch { 3 } else { 500 }, Some(settings.cooling.tk()))
            }
        };
        self.change(Change::Hold(held_at.is_some()));
        held_at.into_iter().for_each(|temperature| self.change(Change::Temperature(temperature)));
        self.send(Command::Pace(Pace::StepsPerSecond(pace)));
        true
    }

    pub fn leave_demo(&mut self) {
        let Some(demo) = self.demo.take() else { return };
        self.switch_to(&demo.settings);
        self.change(Change::Hold(false));
        self.send(Command::Pace(demo.pace));
        self.say("You are in control; ? lists the keys");
    }
}
