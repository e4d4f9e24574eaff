//! Plays the tour. It only sends the commands that a user's keys would.

use std::time::{Duration, Instant};

use crate::live::Command;
use crate::search::{Change, Lookahead, Settings};
use crate::store::config::Pace;
use crate::tui::model::{App, Demo, Heat, SCENES, View};

const SCENE_TIME: Duration = Duration::from_secs(8);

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
