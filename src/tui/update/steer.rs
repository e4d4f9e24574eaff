//! Turns the steering keys into commands for the solver.

use super::keys::Steer;
use crate::config::Pace;
use crate::live::Command;
use crate::search::{Algorithm, Change, Length, Lookahead, MAX_STEPS, Settings};
use crate::text::grouped;
use crate::tui::model::{App, Direction, View, cycled};

const ALGORITHMS: [Algorithm; 3] = [Algorithm::Psa, Algorithm::Sa, Algorithm::Hybrid];
const LANES: [u64; 12] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];
const HEAT: f64 = 1.5;

/// The nearest rung beyond `value` in a direction, on a rising ladder.
fn next_rung(
    mut ladder: impl Iterator<Item = u64>,
    value: u64,
    direction: Direction,
) -> Option<u64> {
    if direction > 0 {
        ladder.find(|&rung| rung > value)
    } else {
        ladder.filter(|&rung| rung < value).last()
    }
}

fn next_pace(rate: Option<u64>, direction: Direction) -> Pace {
    let ladder = (0..=Pace::FASTEST.ilog10())
        .flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    match next_rung(
        ladder.filter(|&rung| rung <= Pace::FASTEST),
        rate.unwrap_or(u64::MAX),
        direction,
    ) {
        Some(rate) => Pace::StepsPerSecond(rate),
        None if direction > 0 => Pace::Unlimited,
        None => Pace::StepsPerSecond(1),
    }
}

impl App {
    pub fn steer(&mut self, steer: Steer) {
        let controls = self.controls;
        let cooling = controls.settings.cooling;
        match steer {
            Steer::Pause => self.send(Command::Pause(!controls.paused)),
            Steer::Step => {
                self.focus.lane = None;
                self.send(Command::Step);
                if self.view != View::Batch {
                    self.say("Took one batch; 6 shows it lane by lane, space goes on");
                }
            }
            Steer::Algorithm(direction) => {
                let now = ALGORITHMS
                    .iter()
                    .position(|&algorithm| algorithm == controls.settings.algorithm);
                let algorithm = cycled(&ALGORITHMS, now.unwrap_or(0), direction);
                self.switch_to(&Settings { algorithm, ..controls.settings });
            }
            Steer::Lanes(direction) => self.change_lanes(direction),
            Steer::Temperature(direction) => self.change(Change::Heat(HEAT.powi(direction))),
            Steer::Lambda(direction) => {
                let steps = controls.settings.run_steps(&self.problem);
                let steps = (if direction > 0 { steps * 2 } else { steps / 2 }).clamp(1, MAX_STEPS);
                if controls.settings.algorithm == Algorithm::Hybrid {
                    self.switch_to(&controls.settings.with_run_steps(steps));
                    self.say(format!("{} steps a run", grouped(steps)));
                } else {
                    self.set_cooling(cooling.t0(), cooling.tk(), Length::Steps(steps));
                }
            }
            Steer::Pace(direction) => self.change_pace(direction),
            Steer::Hold => self.change(Change::Hold(!controls.held)),
            Steer::Reheat => self.change(Change::Reheat),
            Steer::Calibrate => {
                let [t0, tk] = controls.settings.calibrated(&self.problem);
                self.set_cooling(t0, tk, Length::Steps(cooling.steps()));
            }
            Steer::Restart => self.change(Change::Restart),
            Steer::Rerun => {
                self.send(Command::Rerun(controls.settings));
                self.send(Command::Pause(false));
                self.say("Rerunning from the seed; quitting still prints the best of all reruns");
            }
            Steer::Rule => self.toggle_rule(),
            Steer::Weight(direction) => self.move_weight(direction),
            Steer::CoverFront => self.cover_front(),
            Steer::Aim => self.aim_at_selection(),
            Steer::AdoptTuning => self.adopt_tuning(),
            Steer::AdoptCell => {
                match self
                    .study
                    .as_ref()
                    .filter(|it| it.design.is_grid)
                    .map(|grid| grid.settings(grid.selected()))
                {
                    Some(cell) => self.adopt_cooling(cell.rule(), cell.cooling),
                    None => self.say("There is no sweep to adopt from; s starts one"),
                }
            }
        }
    }

    fn change_lanes(&mut self, direction: Direction) {
        let settings = self.controls.settings;
        let g = settings.lookahead.get().unwrap_or(self.snapshot.progress.lanes);
        let g = next_rung(LANES.into_iter(), g as u64, direction).map_or(g, |rung| rung as usize);
        let lookahead = Lookahead::fixed(g).unwrap_or(settings.lookahead);
        self.switch_to(&Settings { lookahead, ..settings });
        if settings.algorithm != Algorithm::Psa {
            self.say(format!("g is {g}, which only PSA uses; a switches algorithm"));
        }
    }

    /// Skips the rungs that are faster than this machine is.
    fn change_pace(&mut self, direction: Direction) {
        let top_speed = self.top_speed();
        let rate = self.controls.pace.rate(&self.controls.settings, &self.problem);
        let rate = rate.or((direction < 0).then_some(top_speed));
        self.send(Command::Pace(match next_pace(rate.map(|rate| rate as u64), direction) {
            Pace::StepsPerSecond(rate) if direction > 0 && rate as f64 > top_speed => {
                Pace::Unlimited
            }
            pace => pace,
        }));
    }
}
