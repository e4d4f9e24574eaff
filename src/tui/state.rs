//! Everything that the screen is drawn from.

use std::time::Instant;

use super::demo::Demo;
use super::dialog::Dialog;
use super::sweep_job::SweepJob;
use super::terminal::Launch;
use super::views::View;
use crate::experiment::BatchCosts;
use crate::formats::config::Config;
use crate::formats::instance::Origin;
use crate::formats::text::compact;
use crate::live::{Command, Controls, Snapshot};
use crate::pareto::Point;
use crate::search::{Solution, calibrate};
use crate::shop::{Problem, Schedule};

/// What the state asks of the world outside it.
pub(super) enum Effect {
    Open(Box<Launch>),
    Solver(Command),
    Repaint,
    Suspend,
    Quit,
}

pub(super) struct Message {
    pub text: String,
    pub is_error: bool,
    /// Set by the first tick that sees it.
    pub since: Option<Instant>,
}

/// What is selected, and how it is shown.
#[derive(Default)]
pub(super) struct Focus {
    /// The makespan of the selected point. Until one is chosen, the front's knee is selected.
    pub makespan: Option<u64>,
    /// In doublings.
    pub front_zoom: usize,
    pub braille: bool,
    pub follows_current: bool,
    pub position: usize,
    pub machine: usize,
    pub gantt_zoom: usize,
    /// The middle of the Gantt chart as a share of the makespan, if not the selected operation.
    pub gantt_middle: Option<f64>,
    pub hides_critical_path: bool,
    /// Until one is chosen, the lane that ended the batch.
    pub lane: Option<usize>,
}

pub(super) struct App {
    pub problem: Problem,
    pub origin: Origin,
    pub config: Config,
    pub costs: BatchCosts,
    pub reference: Vec<Point>,
    pub snapshot: Snapshot,
    /// Runs ahead of the snapshot's, so that quick keys build on each other.
    pub controls: Controls,
    pub pinned: Option<Snapshot>,
    pub sweep: Option<SweepJob>,
    pub demo: Option<Demo>,
    pub view: View,
    pub focus: Focus,
    pub dialog: Option<Dialog>,
    pub message: Option<Message>,
    pub effects: Vec<Effect>,
    commands_sent: u64,
}

impl App {
    pub fn new(
        problem: Problem,
        origin: Origin,
        config: Config,
        costs: BatchCosts,
        snapshot: Snapshot,
    ) -> Self {
        let mut app = Self {
            problem,
            origin,
            config,
            costs,
            reference: Vec::new(),
            controls: snapshot.controls,
            commands_sent: snapshot.commands,
            snapshot,
            pinned: None,
            sweep: None,
            demo: None,
            view: View::Overview,
            focus: Focus::default(),
            dialog: None,
            message: None,
            effects: Vec::new(),
        };
        app.say(app.greeting());
        app
    }

    /// How the instance was read, and whether the temperature is far from suiting it.
    fn greeting(&self) -> String {
        let notes = self.origin.notes.iter().map(|note| capitalised(note));
        let (settings, mut sentences) =
            (self.controls.settings, vec![self.origin.summary(&self.problem)]);
        sentences.extend(notes);
        let (t0, [suited, _]) = (settings.cooling.t0(), calibrate(&self.problem, settings.delta));
        if !self.is_hybrid() && !(0.05..20.0).contains(&(t0 / suited)) {
            sentences.push(format!(
                "t0 is {} where about {} would suit: c calibrates it",
                compact(t0),
                compact(suited)
            ));
        }
        sentences.join(". ")
    }

    pub fn receive(&mut self, snapshot: Snapshot) {
        if snapshot.commands == self.commands_sent {
            self.controls = snapshot.controls;
        }
        self.snapshot = snapshot;
    }

    pub fn send(&mut self, command: Command) {
        self.controls.anticipate(&command);
        self.commands_sent += 1;
        self.effects.push(Effect::Solver(command));
    }

    pub fn say(&mut self, text: impl ToString) {
        self.message = Some(Message { text: text.to_string(), is_error: false, since: None });
    }

    pub fn warn(&mut self, text: impl ToString) {
        self.message = Some(Message { text: text.to_string(), is_error: true, since: None });
    }

    pub fn is_worth_saving(&self) -> bool {
        self.demo.is_none() && !self.snapshot.is_replay
    }

    pub fn is_hybrid(&self) -> bool {
        self.snapshot.progress.hybrid.is_some()
    }

    pub fn front(&self) -> &[Solution] {
        self.snapshot.outcome.front.solutions()
    }

    /// The selected point's place in the front. If that point has been beaten, its successor's.
    pub fn selected(&self) -> Option<usize> {
        let front = &self.snapshot.outcome.front;
        let after = |makespan| {
            front.points().partition_point(|point| point[0] <= makespan).saturating_sub(1)
        };
        front.knee().map(|knee| self.focus.makespan.map_or(knee, after))
    }

    /// The timetable that the Gantt chart shows.
    pub fn schedule(&self) -> Schedule<'_> {
        let point = self.selected().filter(|_| !self.focus.follows_current);
        let order = point
            .map_or(&self.snapshot.outcome.final_order[..], |index| self.front()[index].order());
        Schedule::new(self.problem.instance(), order)
    }

    /// The config that would start a run with the settings now in force.
    pub fn current_config(&self) -> Config {
        let mut config = self.config.clone();
        config.adopt(&self.controls.settings);
        config.pace = self.controls.pace;
        config
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
