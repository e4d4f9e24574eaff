//! The state of the explorer.

use std::time::Instant;

use super::{Demo, Dialog, Focus, Launch, Question, SweepMap, TuneState, View};
use crate::experiment::{BatchCosts, Budget};
use crate::input::{InputError, Origin, ReadOptions};
use crate::live::{Command, Controls, Job, JobKind, Snapshot};
use crate::pareto::Point;
use crate::search::{Algorithm, Settings, Solution};
use crate::shop::Problem;
use crate::store::config::Config;
use crate::text::compact;

/// What the state asks of the world outside it.
pub enum Effect {
    Open(Box<Launch>),
    Solver(Command),
    Start(Job),
    Stop(JobKind),
    Repaint,
    Suspend,
    Quit,
}

/// Splits what is typed at the open prompt into a path and reading flags, as the command line would.
pub type RequestParser = fn(&str) -> Result<(String, ReadOptions), InputError>;

pub struct Message {
    pub text: String,
    pub is_error: bool,
    /// Set by the first tick that sees it.
    pub since: Option<Instant>,
}

pub struct App {
    pub problem: Problem,
    pub origin: Origin,
    pub config: Config,
    pub costs: BatchCosts,
    pub reference: Vec<Point>,
    pub snapshot: Snapshot,
    /// Runs ahead of the snapshot's, so that quick keys build on each other.
    pub controls: Controls,
    pub pinned: Option<Snapshot>,
    pub sweep: Option<SweepMap>,
    pub tune: Option<TuneState>,
    /// The settings as they were when the other rule was left.
    pub other_rule: Option<Settings>,
    pub demo: Option<Demo>,
    pub view: View,
    pub focus: Focus,
    pub dialog: Option<Dialog>,
    pub message: Option<Message>,
    pub effects: Vec<Effect>,
    pub parse_request: RequestParser,
    commands_sent: u64,
}

impl App {
    pub fn new(
        problem: Problem,
        origin: Origin,
        config: Config,
        costs: BatchCosts,
        snapshot: Snapshot,
        parse_request: RequestParser,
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
            tune: None,
            other_rule: None,
            demo: None,
            view: View::Overview,
            focus: Focus::default(),
            dialog: None,
            message: None,
            effects: Vec::new(),
            parse_request,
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
        let (t0, [suited, _]) = (settings.cooling.t0(), settings.calibrated(&self.problem));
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

    pub fn ask(&mut self, question: Question, suggestion: &str) {
        self.dialog = Some(Dialog::Ask { question, input: suggestion.into(), error: None });
    }

    pub fn is_worth_saving(&self) -> bool {
        self.demo.is_none() && !self.snapshot.is_replay
    }

    pub fn is_hybrid(&self) -> bool {
        self.snapshot.progress.phase.is_some()
    }

    pub fn front(&self) -> &[Solution] {
        self.snapshot.outcome.front.solutions()
    }

    /// About how many steps a second this machine takes at unlimited pace.
    pub fn top_speed(&self) -> f64 {
        // Every lane of the hybrid is a step, whatever is accepted.
        let acceptance = if self.is_hybrid() { 0.0 } else { self.snapshot.recent.hit_rate() };
        self.costs.speed(self.snapshot.progress.lanes, acceptance)
    }

    /// For work in the background, which a time limit meant for `solve` must not cut short.
    pub fn job_budget(&self) -> Budget {
        Budget { time_limit: None, ..self.config.budget() }
    }

    /// The config that would start a run with the settings now in force.
    pub fn current_config(&self) -> Config {
        let mut config = self.config.clone();
        config.adopt(&self.controls.settings, &self.problem, Algorithm::Psa);
        config.pace = self.controls.pace;
        config
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
