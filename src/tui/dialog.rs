//! The boxes that take over the keyboard until they are answered. Esc closes any of them.

use std::cell::Cell;
use std::path::PathBuf;

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use super::export::Export;
use super::navigate::moved;
use super::state::App;
use crate::formats::files::{self, Existing};

/// The first line shown. Drawing limits it, since only drawing knows how many lines fit.
pub(super) type Scroll = Cell<usize>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Question {
    Values,
    SettingsFile,
    ExportFile(Export),
    Instance,
}

/// What picking an item of a list does.
#[derive(Clone)]
pub(super) enum Choice {
    /// With a suggested answer.
    Ask(Question, String),
    Open(String),
}

pub(super) enum Dialog {
    Help { scroll: Scroll },
    Text { title: String, lines: Vec<String>, scroll: Scroll },
    Ask { question: Question, input: Input, error: Option<String> },
    Overwrite { question: Question, path: String },
    List { title: &'static str, items: Vec<(String, Choice)>, selected: usize },
}

impl Dialog {
    pub fn list(title: &'static str, items: Vec<(String, Choice)>) -> Self {
        Self::List { title, items, selected: 0 }
    }

    pub fn text(title: &str, lines: Vec<String>) -> Self {
        Self::Text { title: title.to_owned(), lines, scroll: 0.into() }
    }
}

impl Question {
    /// The title, and a hint.
    pub fn wording(self) -> (&'static str, &'static str) {
        match self {
            Self::Values => (
                "Set values",
                "t0, tk, t (now), lambda, steps, g, seed or pace. Like: t0 50 steps 20000",
            ),
            Self::ExportFile(_) => {
                ("Export to", "A file that is already there is replaced only if you say so")
            }
            Self::Instance => {
                ("Open", "A file, with any flags for reading it. Enter alone lists the built-ins")
            }
            Self::SettingsFile => (
                "Write the settings to",
                "config.ron in the working folder is read at the next start",
            ),
        }
    }
}

/// How far a key moves through a list, if it is such a key.
fn list_motion(key: KeyEvent) -> Option<i32> {
    match key.code {
        KeyCode::Up => Some(-1),
        KeyCode::Down => Some(1),
        KeyCode::PageUp => Some(-10),
        KeyCode::PageDown => Some(10),
        _ => None,
    }
}

impl App {
    pub fn ask(&mut self, question: Question, suggestion: &str) {
        self.dialog = Some(Dialog::Ask { question, input: suggestion.into(), error: None });
    }

    /// The dialog has been taken out of the state, and stays closed unless it is put back.
    pub fn answer(&mut self, mut dialog: Dialog, key: KeyEvent) {
        match &mut dialog {
            Dialog::Help { scroll } | Dialog::Text { scroll, .. } => match list_motion(key) {
                Some(by) => scroll.set(moved(scroll.get(), by, usize::MAX)),
                None => return,
            },
            Dialog::Ask { question, input, .. } if key.code == KeyCode::Enter => {
                return self.submit(*question, input.value().trim(), Existing::Keep);
            }
            Dialog::Ask { input, .. } => drop(input.handle_event(&Event::Key(key))),
            Dialog::Overwrite { question, path }
                if matches!(key.code, KeyCode::Char('y' | 'Y')) =>
            {
                return self.submit(*question, path, Existing::Replace);
            }
            Dialog::Overwrite { question, path } => return self.ask(*question, path),
            Dialog::List { items, selected, .. } if key.code == KeyCode::Enter => {
                return match &items[*selected].1 {
                    Choice::Ask(question, suggestion) => self.ask(*question, suggestion),
                    Choice::Open(words) => self.submit(Question::Instance, words, Existing::Keep),
                };
            }
            Dialog::List { items, selected, .. } => {
                *selected = moved(*selected, list_motion(key).unwrap_or(0), items.len());
            }
        }
        self.dialog = Some(dialog);
    }

    /// An answer that fails is asked for again, with the reason and with what was typed.
    fn submit(&mut self, question: Question, answer: &str, existing: Existing) {
        let result: anyhow::Result<()> = match question {
            Question::Instance if answer.is_empty() => return self.offer_builtins(),
            _ if answer.is_empty() => Ok(()),
            Question::Values => self.set_typed(answer).map_err(Into::into),
            Question::SettingsFile => self.write_settings(answer, existing).map_err(Into::into),
            Question::ExportFile(export) => {
                self.export(export, answer, existing).map_err(Into::into)
            }
            Question::Instance => self.open(answer).map_err(Into::into),
        };
        self.dialog = match result {
            Ok(()) => return,
            Err(error) if error.downcast_ref().is_some_and(files::WriteError::file_exists) => {
                Some(Dialog::Overwrite { question, path: answer.to_owned() })
            }
            Err(error) => {
                Some(Dialog::Ask { question, input: answer.into(), error: Some(error.to_string()) })
            }
        };
    }
}

/// No shell stands between the prompt and us to expand `~/`.
pub(super) fn typed_path(text: &str) -> PathBuf {
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
