//! Tunes in the background, and adopts the result.

use crate::experiment::{Choices, Finding, Tuner, Tuning};
use crate::live::{Job, JobKind};
use crate::search::{Rule, Settings};
use crate::tui::model::{App, Effect, TuneState, View};

impl App {
    /// Tunes for the steps that a first front takes at the settings in force.
    pub fn toggle_tuning(&mut self) {
        self.view = View::Tuning;
        if self.tune.as_ref().is_some_and(|tune| tune.result.is_none()) {
            return self.effects.push(Effect::Stop(JobKind::Tune));
        }
        let settings = Settings { fills_time_limit: false, ..self.controls.settings };
        let rule = settings.rule();
        let steps = settings.cooling.steps() * if rule == Rule::Weighted { 5 } else { 10 };
        self.tune = Some(TuneState { rule, steps, progress: None, result: None });
        let tuner = Tuner {
            shops: vec![(self.problem.clone(), settings)],
            steps,
            runs: None,
            choices: Choices::default(),
        };
        self.effects.push(Effect::Start(Job::Tune(tuner)));
    }

    pub fn finish_tuning(&mut self, result: Tuning) {
        self.say(match result.finding {
            Finding::Winner(_) => "Tuning found better settings; y adopts them",
            Finding::Unconfirmed => "Tuning stopped early; y adopts the best so far",
            Finding::NoWinner(_) => "Tuning found nothing better than noise; keep your settings",
            Finding::Nothing => "Tuning ended before its first trial; l shortens the runs",
        });
        self.tune.iter_mut().for_each(|tune| tune.result = Some(result.clone()));
    }

    pub fn adopt_tuning(&mut self) {
        match self.tune.as_ref().map(|tune| (tune.rule, tune.result.as_ref())) {
            Some((rule, Some(result))) if result.finding.advises_change() => {
                self.adopt_cooling(rule, result.plan.cooling)
            }
            Some((_, Some(_))) => self.say("Tuning named no winner, so there is nothing to adopt"),
            Some((_, None)) => self.say("Tuning is still running; S stops it with the best so far"),
            None => self.say("There is nothing to adopt; S tunes"),
        }
    }
}
