//! The state of the explorer.

use std::time::Instant;

use super::{
    Advice, Demo, Dialog, Focus, Launch, Pinned, Question, RequestParser, Standing, StudyState,
    Trial, TuneState, View,
};
use crate::config::Config;
use crate::experiment::{BatchCosts, Budget};
use crate::export::digest;
use crate::input::{Attempt, Origin};
use crate::live::{Command, Controls, Job, JobKind, Snapshot};
use crate::pareto::Point;
use crate::search::{Algorithm, Rule, Settings, Solution};
use crate::shop::{Dates, Problem};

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

pub struct Message {
    pub text: String,
    pub is_error: bool,
    /// Set by the first tick that sees it.
    pub since: Option<Instant>,
}

pub struct App {
    pub problem: Problem,
    pub origin: Origin,
    /// Absent for a saved run.
    pub attempt: Option<Attempt>,
    pub config: Config,
    pub costs: BatchCosts,
    pub standing: Standing,
    pub advice: Option<Advice>,
    /// The rule that `costs` were last timed under.
    pub timed_rule: Option<Rule>,
    pub snapshot: Snapshot,
    /// Runs ahead of the snapshot's, so that quick keys build on each other.
    pub controls: Controls,
    pub pinned: Option<Pinned>,
    pub study: Option<StudyState>,
    pub tune: Option<TuneState>,
    /// The settings as they were when the other rule was left.
    pub other_rule: Option<Settings>,
    pub demo: Option<Demo>,
    /// While there is one, the Gantt chart shows it.
    pub trial: Option<Trial>,
    /// The front that was last looked through, and the point that a planner would take.
    pub usual_point: Option<(Vec<Point>, usize)>,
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
        Self {
            problem,
            origin,
            attempt: None,
            config,
            costs,
            standing: Standing::default(),
            advice: None,
            timed_rule: None,
            controls: snapshot.controls,
            commands_sent: snapshot.commands,
            snapshot,
            pinned: None,
            study: None,
            tune: None,
            other_rule: None,
            demo: None,
            trial: None,
            usual_point: None,
            view: View::Overview,
            focus: Focus::default(),
            dialog: None,
            message: None,
            effects: Vec::new(),
            parse_request,
        }
    }

    pub fn receive(&mut self, snapshot: Snapshot) {
        if snapshot.commands == self.commands_sent {
            self.controls = snapshot.controls;
            self.problem = self.problem.with_start(snapshot.checkpoint.start.clone());
        }
        if snapshot.outcome.stats.steps() != self.snapshot.outcome.stats.steps() {
            self.standing.follow(&snapshot);
        }
        let has_proved =
            snapshot.outcome.front.has_proof() && !self.snapshot.outcome.front.has_proof();
        if has_proved && self.demo.is_some() {
            self.send(Command::Pause(false));
        } else if has_proved && snapshot.controls.paused {
            self.say("Proven optimal: no order can better this front. Paused; space goes on");
        }
        self.advice = Advice::on(&snapshot, &self.costs, self.advice);
        self.snapshot = snapshot;
        let (front, is_hybrid) = (&self.snapshot.outcome.front, self.is_hybrid());
        self.usual_point = Dates::of(self.problem.instance()).map(|_| {
            let known = self.usual_point.take().filter(|(points, _)| points == front.points());
            known.unwrap_or_else(|| {
                (front.points().to_vec(), digest::usual_point(&self.problem, front, is_hybrid))
            })
        });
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
        self.dialog = Some(Dialog::Ask {
            question,
            input: suggestion.into(),
            is_suggestion: true,
            error: None,
        });
    }

    pub fn is_worth_saving(&self) -> bool {
        self.demo.is_none() && !self.snapshot.is_replay
    }

    pub fn is_hybrid(&self) -> bool {
        self.snapshot.progress.phase.is_some()
    }

    /// The headline figure.
    pub fn closeness(&self) -> Option<f64> {
        self.standing.closeness(self.snapshot.outcome.front.points())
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

    /// The settings in force, with none left open.
    pub fn pinned_config(&self) -> Config {
        let mut config = Config { initial: self.problem.start().cloned(), ..Config::default() };
        config.pin(&self.controls.settings);
        config
    }

    /// The config that would start a run with the settings now in force.
    pub fn current_config(&self) -> Config {
        let mut config = self.config.clone();
        config.adopt(&self.controls.settings, &self.problem, Algorithm::Psa);
        config.pace = self.controls.pace;
        config
    }
}
