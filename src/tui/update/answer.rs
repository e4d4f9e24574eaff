//! Keys in a dialog, and what its answer sets off.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::InputRequest;
use tui_input::backend::crossterm::EventHandler;

use crate::store::safe_write::{self, Existing};
use crate::text::printable;
use crate::tui::model::{App, Choice, Dialog, Question, moved};

/// No path is longer.
const LONGEST_ANSWER: usize = 4096;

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
    /// The dialog has been taken out of the state, and stays closed unless it is put back.
    pub fn answer(&mut self, mut dialog: Dialog, key: KeyEvent) {
        match dialog {
            Dialog::Inspect(inspection) => return self.answer_inspection(inspection, key),
            Dialog::Parts(menu) => return self.answer_parts(menu, key),
            _ => {}
        }
        match &mut dialog {
            Dialog::Inspect(_) | Dialog::Parts(_) => return,
            _ if key.code == KeyCode::Esc => return,
            Dialog::Help { scroll } | Dialog::Text { scroll, .. } => match list_motion(key) {
                Some(by) => scroll.set(moved(scroll.get(), by, usize::MAX)),
                None => return,
            },
            Dialog::Ask { question, input, .. } if key.code == KeyCode::Enter => {
                return self.submit(*question, input.value().trim(), Existing::Keep);
            }
            Dialog::Ask { input, is_suggestion, .. } => {
                *is_suggestion = false;
                input.handle_event(&Event::Key(key));
            }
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

    /// Pasted text is never keys: only a prompt takes it, and it does not answer the prompt.
    pub fn paste(&mut self, text: &str) {
        let Some(Dialog::Ask { input, is_suggestion, error, .. }) = &mut self.dialog else {
            return self
                .say("Pasted text is taken only in a prompt: o opens a file, and : sets values");
        };
        if input.value().len() + text.len() > LONGEST_ANSWER {
            *error = Some(format!("That paste is over the limit of {LONGEST_ANSWER} bytes"));
            return;
        }
        if std::mem::take(is_suggestion) {
            input.reset();
        }
        printable(text.trim_matches(['\r', '\n']))
            .chars()
            .for_each(|letter| _ = input.handle(InputRequest::InsertChar(letter)));
    }

    /// An answer that fails is asked for again, with the reason and with what was typed.
    fn submit(&mut self, question: Question, answer: &str, existing: Existing) {
        let result: anyhow::Result<()> = match question {
            Question::Instance if answer.is_empty() => return self.offer_builtins(),
            _ if answer.is_empty() => Ok(()),
            Question::Values => self.set_typed(answer).map_err(Into::into),
            Question::Find => self.find(answer).map_err(Into::into),
            Question::Place => self.place(answer).map_err(Into::into),
            Question::SettingsFile => self.write_settings(answer, existing).map_err(Into::into),
            Question::ExportFile(export) => self.export(export, answer, existing),
            Question::Instance => self.open(answer).map_err(Into::into),
        };
        self.dialog = match result {
            Ok(()) => return,
            Err(error) if error.downcast_ref().is_some_and(safe_write::WriteError::file_exists) => {
                Some(Dialog::Overwrite { question, path: answer.to_owned() })
            }
            Err(error) => Some(Dialog::Ask {
                question,
                input: answer.into(),
                is_suggestion: false,
                error: Some(error.to_string()),
            }),
        };
    }
}
