//! Routes keys, reports and the passing of time to what they change.

use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::keys::{self, Action, Steer};
use super::prompt::NO_TEMPERATURE;
use crate::live::{Job, Report, Snapshot};
use crate::pareto::Yardstick;
use crate::tui::model::{App, Dialog, Effect, PartsMenu, Pinned, Question};

const MESSAGE_TIME: Duration = Duration::from_secs(6);

impl App {
    pub fn press(&mut self, mut key: KeyEvent) {
        if key.kind == KeyEventKind::Release {
            return;
        }
        // Windows reports AltGr, which only picks a character, as both.
        let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
        if key.modifiers.contains(alt_gr)
            && matches!(key.code, KeyCode::Char(symbol) if !symbol.is_ascii_alphabetic())
        {
            key.modifiers -= alt_gr;
        }
        // Alt with a letter is not that letter. In a prompt it may move by words.
        let is_chord = key.modifiers.intersects(!(KeyModifiers::SHIFT | KeyModifiers::CONTROL))
            && matches!(key.code, KeyCode::Char(_) | KeyCode::Enter | KeyCode::Tab);
        if is_chord
            && (key.code == KeyCode::Enter || !matches!(self.dialog, Some(Dialog::Ask { .. })))
        {
            return;
        }
        let action = keys::action(self.view, key).filter(|_| !is_chord);
        let is_control_key = key.modifiers.contains(KeyModifiers::CONTROL);
        self.message = None;
        if let Some(action) = action.filter(|_| is_control_key) {
            self.act(action);
        } else if self.demo.is_some() && action != Some(Action::Quit) {
            self.press_in_demo(key.code);
        } else if let Some(dialog) = self.dialog.take() {
            self.answer(dialog, key);
        } else if let Some(action) = action {
            self.act(action);
        } else if let KeyCode::Char(letter @ '\u{80}'..) = key.code {
            self.say(format!("{letter} is not a key here; switch to a Latin keyboard layout, where ? lists the keys"));
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Steer(Steer::Temperature(_) | Steer::Reheat | Steer::Calibrate)
            | Action::Tune
            | Action::Sweep
                if self.controls.settings.ignores_temperature() =>
            {
                self.say(NO_TEMPERATURE)
            }
            Action::Steer(steer) => self.steer(steer),
            Action::Navigate(navigate) => self.navigate(navigate),
            Action::Edit(edit) => self.edit(edit),
            Action::Parts => self.dialog = Some(Dialog::Parts(PartsMenu::default())),
            Action::Prompt => self.ask(Question::Values, ""),
            Action::Pin(true) => {
                self.pinned = Some(Pinned {
                    // The solver may not have answered the last change yet.
                    snapshot: Snapshot { controls: self.controls, ..self.snapshot.clone() },
                    history: self.standing.history.clone(),
                });
                self.say("Pinned. Change a setting; then R reruns this seed, and d races many");
            }
            Action::Pin(false) => self.pinned = None,
            Action::Tune => self.toggle_tuning(),
            Action::Race => self.toggle_race(),
            Action::Sweep => self.toggle_sweep(),
            Action::WriteSettings => self.ask(Question::SettingsFile, "config.ron"),
            Action::Export => self.offer_exports(),
            Action::Open => self.ask(Question::Instance, ""),
            Action::Details => self.inspect(),
            Action::Help => self.dialog = Some(Dialog::Help { scroll: 0.into() }),
            Action::Repaint => self.effects.push(Effect::Repaint),
            Action::Suspend => self.effects.push(Effect::Suspend),
            Action::Quit => self.effects.push(Effect::Quit),
        }
    }

    /// Says whether to draw it now. What the user did not ask for waits while the screen is paused.
    pub fn take_report(&mut self, report: Report) -> bool {
        let is_unasked = matches!(report, Report::Yardstick(_) | Report::Costs(_));
        match report {
            Report::Trial(record) => {
                self.study.iter_mut().for_each(|it| it.records.push(record.clone()))
            }
            Report::TuneProgress(progress) => {
                self.tune.iter_mut().for_each(|tune| tune.progress = Some(progress))
            }
            Report::Tuned(result) => self.finish_tuning(result),
            Report::Yardstick(points) => self.standing.yardstick = Yardstick::new(&points),
            Report::Costs(costs) => self.costs = costs,
            Report::RoundPins(start, front) => self.adopt_search(&start, &front),
            Report::Trio(trio) => self.demo.iter_mut().for_each(|demo| demo.trio = trio.0.clone()),
        }
        !(is_unasked && self.controls.paused)
    }

    /// Says whether the screen needs drawing again.
    pub fn tick(&mut self, now: Instant) -> bool {
        let settings = self.controls.settings;
        if !self.controls.paused
            && self.timed_rule.replace(settings.rule()) != Some(settings.rule())
        {
            self.effects.push(Effect::Start(Job::Timing(settings)));
        }
        // While paused a message stays, so that nothing is written.
        let expired = !self.controls.paused
            && self
                .message
                .as_mut()
                .is_some_and(|message| now >= *message.since.get_or_insert(now) + MESSAGE_TIME);
        if expired {
            self.message = None;
        }
        expired | self.advance_demo(now)
    }
}
