//! Keys on the table preview. Each changes the reading flags, and the file is read again.

use crossterm::event::{Event, KeyCode, KeyEvent};
use tui_input::backend::crossterm::EventHandler;

use crate::input::{ReadOptions, Role};
use crate::tui::model::{App, Dialog, Effect, Inspection, Launch, moved};

/// The keys that give the selected column a role.
pub const ROLE_KEYS: &[(char, Role, &str)] = &[
    ('m', Role::Machine, "machine"),
    ('d', Role::Due, "due"),
    ('r', Role::Release, "release"),
    ('w', Role::Weight, "weight"),
    ('f', Role::Family, "family"),
    ('n', Role::Quantity, "quantity"),
    ('x', Role::Ignored, "ignore"),
];

pub const TABLE_KEYS: &[(char, &str)] = &[
    ('u', "undo role"),
    ('t', "transpose"),
    ('s', "sheet"),
    ('h', "header"),
    ('0', "empty is 0"),
    ('v', "hidden cells"),
    (':', "type flags"),
];

#[derive(Debug, PartialEq)]
pub enum Decision {
    Pending,
    Accept,
    Cancel,
    Quit,
}

impl Inspection {
    pub fn press(&mut self, key: KeyEvent) -> Decision {
        self.complaint = None;
        if self.typed.is_some() {
            self.edit_flags(key);
            return Decision::Pending;
        }
        let (columns, rows) = (self.attempt.preview.columns.len(), self.attempt.preview.rows.len());
        match key.code {
            KeyCode::Enter if self.attempt.result.is_ok() => return Decision::Accept,
            KeyCode::Enter => self.complaint = Some("It cannot be read like this yet".into()),
            KeyCode::Esc | KeyCode::Char('i') => return Decision::Cancel,
            KeyCode::Char('q') => return Decision::Quit,
            KeyCode::Left => self.column = moved(self.column, -1, columns.max(1)),
            KeyCode::Right => self.column = moved(self.column, 1, columns.max(1)),
            KeyCode::Up => self.first_row = moved(self.first_row, -1, rows.max(1)),
            KeyCode::Down => self.first_row = moved(self.first_row, 1, rows.max(1)),
            KeyCode::Char(':') => self.typed = Some(self.attempt.options.words().trim().into()),
            KeyCode::Char(letter) => {
                self.options_after(letter).into_iter().for_each(|options| self.read(options))
            }
            _ => {}
        }
        Decision::Pending
    }

    fn options_after(&mut self, letter: char) -> Option<ReadOptions> {
        let (preview, mut options) = (&self.attempt.preview, self.attempt.options.clone());
        match letter {
            // Roles and rows belong to the table that is being left.
            't' => {
                options.transpose = Some(!preview.is_transposed);
                options.columns.clear();
            }
            's' if preview.sheets.len() < 2 => {
                self.complaint = Some("There is no other sheet".into());
                return None;
            }
            's' => {
                let next = &preview.sheets[(preview.sheet + 1) % preview.sheets.len()];
                options = options.for_sheet(next);
            }
            'h' => {
                let has_header = preview.columns.iter().any(|column| !column.label.is_empty());
                options.header = Some(!options.header.unwrap_or(has_header));
                options.columns.clear();
            }
            '0' => options.empty_is_zero ^= true,
            'v' => options.reads_hidden = Some(!options.reads_hidden.unwrap_or(true)),
            _ => {
                let role = ROLE_KEYS.iter().find(|(key, ..)| *key == letter).map(|key| key.1);
                let column =
                    preview.columns.get(self.column).filter(|_| role.is_some() || letter == 'u')?;
                options.columns.retain(|(usage, name)| {
                    !column.answers_to(name) && (Some(*usage) != role || usage.may_repeat())
                });
                options.columns.extend(role.map(|role| (role, column.name.clone())));
            }
        }
        Some(options)
    }

    fn edit_flags(&mut self, key: KeyEvent) {
        let Some(input) = &mut self.typed else { return };
        match key.code {
            KeyCode::Esc => self.typed = None,
            KeyCode::Enter => match (self.parse_request)(&format!("file {}", input.value())) {
                Ok((_, options)) => {
                    self.typed = None;
                    let ReadOptions { uses_weights, calendar_is_default, .. } =
                        self.attempt.options;
                    self.read(ReadOptions { uses_weights, calendar_is_default, ..options });
                }
                Err(error) => self.complaint = Some(error.to_string()),
            },
            _ => _ = input.handle_event(&Event::Key(key)),
        }
    }

    fn read(&mut self, options: ReadOptions) {
        self.attempt = self.attempt.again(options);
        let preview = &self.attempt.preview;
        self.column = self.column.min(preview.columns.len().saturating_sub(1));
        self.first_row = self.first_row.min(preview.rows.len().saturating_sub(1));
    }
}

impl App {
    /// Shows how the instance was read: as a table if it is one, or has a doubt to settle.
    pub fn inspect(&mut self) {
        let attempt = self.attempt.as_ref();
        self.dialog =
            Some(match attempt.filter(|it| !it.preview.columns.is_empty() || it.is_unsettled()) {
                Some(attempt) => {
                    Dialog::Inspect(Box::new(Inspection::new(attempt.clone(), self.parse_request)))
                }
                None => Dialog::text(
                    "How the instance was read",
                    self.origin.account(&self.problem).collect(),
                ),
            });
    }

    pub(super) fn answer_inspection(&mut self, mut inspection: Box<Inspection>, key: KeyEvent) {
        match inspection.press(key) {
            Decision::Pending => {}
            Decision::Cancel => return,
            Decision::Quit => return self.effects.push(Effect::Quit),
            Decision::Accept
                if self.attempt.as_ref().is_some_and(|own| own.is_same(&inspection.attempt)) =>
            {
                return;
            }
            Decision::Accept => {
                match Launch::on_attempt(
                    inspection.attempt.clone(),
                    self.current_config().as_chosen(),
                ) {
                    Ok(launch) => {
                        let launch = Launch { asks_about_doubts: false, ..launch };
                        return self.effects.push(Effect::Open(Box::new(launch)));
                    }
                    Err(error) => inspection.complaint = Some(error.to_string()),
                }
            }
        }
        self.dialog = Some(Dialog::Inspect(inspection));
    }
}
