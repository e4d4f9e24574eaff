//! Plays the tour. It only sends the commands that a user's keys would.

use std::time::{Duration, Instant};

use crossterm::event::KeyCode;

use crate::config::Pace;
use crate::live::{Command, Job};
use crate::search::{Algorithm, Change, Cooling, Lookahead, Rule, Settings, Weight};
use crate::tui::model::{Act, App, Demo, Direction, Effect, Focus, SCENES};

/// Too hot and too cold, as multiples of the calibrated temperatures.
const HOT: f64 = 40.0;
const COLD: f64 = 0.01;

/// A cold run freezes early and a tuned one goes on gaining, so long runs show the gap. They are
/// so many times the usual, if that takes no more cells.
const TRIO_STRETCH: u64 = 12;
const TRIO_CELLS: u64 = 2_400_000_000;
/// How much of a scene one step plays.
const STEP: Duration = Duration::from_millis(200);

/// With t0 and tk multiplied by these.
fn heated(settings: Settings, [t0, tk]: [f64; 2]) -> Settings {
    let cooling = settings.cooling;
    let heated = Cooling::new(cooling.t0() * t0, cooling.tk() * tk, cooling.length());
    Settings { cooling: heated.unwrap_or(cooling), ..settings }
}

impl App {
    pub fn start_demo(&mut self, now: Instant) {
        let (settings, pace) = (self.controls.settings, self.controls.pace);
        self.demo = Some(Demo {
            scene: 0,
            elapsed: Duration::ZERO,
            clock: now,
            trio: Vec::new(),
            settings,
            pace,
        });
        self.message = None;
        let (tuned, cells) = (
            self.demo_settings(Rule::Weighted),
            self.problem.jobs() * self.problem.instance().machines(),
        );
        let steps = tuned.cooling.steps();
        let tuned =
            tuned.with_run_steps((TRIO_CELLS / cells as u64).clamp(steps, TRIO_STRETCH * steps));
        let trio = [heated(tuned, [2.0 * HOT; 2]), heated(tuned, [COLD; 2]), tuned];
        self.effects.push(Effect::Start(Job::Trio(Box::new(trio))));
        self.stage(0);
    }

    /// Says whether the screen needs drawing again.
    pub fn advance_demo(&mut self, now: Instant) -> bool {
        let Some(demo) = &mut self.demo else { return false };
        let passed = now - std::mem::replace(&mut demo.clock, now);
        !self.controls.paused && self.play(passed)
    }

    /// Those that a lecturer needs. Any other takes over.
    pub(super) fn press_in_demo(&mut self, key: KeyCode) {
        match key {
            KeyCode::Char(' ') => self.send(Command::Pause(!self.controls.paused)),
            KeyCode::Char('.') => {
                self.send(Command::Step);
                self.play(STEP);
            }
            KeyCode::Left | KeyCode::PageUp => self.jump(-1),
            KeyCode::Right | KeyCode::PageDown => self.jump(1),
            _ => self.leave_demo(),
        }
    }

    fn turn_scene(&mut self, by: Direction) -> Option<usize> {
        let demo = self.demo.as_mut()?;
        demo.scene = (demo.scene as Direction + by).rem_euclid(SCENES.len() as Direction) as usize;
        demo.elapsed = Duration::ZERO;
        Some(demo.scene)
    }

    /// A scene that goes on from the one before has that staged first.
    fn jump(&mut self, by: Direction) {
        let Some(scene) = self.turn_scene(by) else { return };
        let first = SCENES[..=scene]
            .iter()
            .rposition(|it| !matches!(it.act, Act::Melt | Act::Cool | Act::Freeze));
        (first.unwrap_or(0)..=scene).for_each(|each| self.stage(each));
        if SCENES[scene].act == Act::Freeze {
            let (cooling, before) =
                (self.controls.settings.cooling, SCENES[scene - 1].seconds as f64);
            let cooled = before / (before + SCENES[scene].seconds as f64);
            self.change(Change::Temperature(
                cooling.t0() * (cooling.tk() / cooling.t0()).powf(cooled),
            ));
        }
    }

    fn play(&mut self, time: Duration) -> bool {
        let Some(demo) = &mut self.demo else { return false };
        let (scene, before) = (&SCENES[demo.scene], demo.played());
        demo.elapsed += time;
        let played = demo.played();
        if played >= 100 {
            self.turn_scene(1).into_iter().for_each(|next| self.stage(next));
        } else if scene.act == Act::Schedules {
            let point =
                self.front().get(self.front().len() * (played / 20) / 4).or(self.front().last());
            self.focus.makespan = point.map(|point| point.objectives().makespan);
        }
        played != before
    }

    /// The rule's own settings, whatever the user has given.
    fn demo_settings(&self, rule: Rule) -> Settings {
        let Settings { seed, simd, .. } = self.controls.settings;
        let own =
            Settings { seed, simd, ..Settings::new(Algorithm::Psa) }.with_rule(rule, &self.problem);
        let [t0, tk] = own.calibrated(&self.problem);
        Settings {
            cooling: Cooling::new(t0, tk, own.cooling.length()).unwrap_or(own.cooling),
            ..own
        }
    }

    /// Lets this many runs pass in so many seconds.
    fn pace_runs(&mut self, runs: f64, seconds: u64) {
        let steps = self.controls.settings.run_steps(&self.problem) as f64 * runs;
        self.send(Command::Pace(Pace::StepsPerSecond((steps / seconds as f64).max(1.0) as u64)));
    }

    fn hold_at(&mut self, temperature: f64) {
        self.change(Change::Hold(true));
        self.change(Change::Temperature(temperature));
    }

    fn stage(&mut self, scene: usize) {
        let (act, seconds) = (SCENES[scene].act, SCENES[scene].seconds);
        (self.view, self.focus) = (SCENES[scene].view, Focus::default());
        let tuned = self.demo_settings(Rule::Weighted);
        let melting = Settings { weight: Weight::new(0.5), ..heated(tuned, [HOT, 1.0]) };
        match act {
            Act::Wander => {
                self.send(Command::Rerun(self.demo_settings(Rule::Pareto)));
                self.pace_runs(0.97, seconds);
            }
            Act::Pull => {
                self.switch_to(&melting);
                self.hold_at(tuned.cooling.t0());
                self.pace_runs(0.03, seconds);
            }
            Act::Melt => self.hold_at(melting.cooling.t0()),
            Act::Cool => {
                self.change(Change::Hold(false));
                self.pace_runs(0.97, seconds + SCENES[scene + 1].seconds);
            }
            Act::Freeze | Act::Compare => {}
            Act::LookAhead => {
                self.switch_to(&Settings {
                    lookahead: Lookahead::fixed(32).unwrap_or(tuned.lookahead),
                    ..melting
                });
                self.change(Change::Restart);
                self.pace_runs(0.97, seconds);
            }
            Act::Cover => {
                self.send(Command::Rerun(tuned));
                self.pace_runs(4.9, seconds);
            }
            Act::Hybrid => {
                let hybrid = Settings { algorithm: Algorithm::Hybrid, hybrid_steps: None, ..tuned };
                self.send(Command::Rerun(hybrid));
                self.pace_runs(0.97, seconds);
            }
            Act::Schedules => self.send(Command::Pace(Pace::StepsPerSecond(1))),
        }
    }

    fn leave_demo(&mut self) {
        let Some(demo) = self.demo.take() else { return };
        self.switch_to(&demo.settings);
        self.other_rule = None;
        self.change(Change::Hold(false));
        self.change(Change::Restart);
        self.send(Command::Pace(demo.pace));
        self.send(Command::Pause(false));
        self.say("You are in control; ? lists the keys");
    }
}
