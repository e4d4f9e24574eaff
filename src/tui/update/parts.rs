//! Keys in the menu of parts. Each choice acts at once, as if it had been typed.

use crossterm::event::{KeyCode, KeyEvent};

use crate::search::Algorithm;
use crate::tui::model::{App, Dialog, Direction, Part, PartsMenu, cycled, moved};

impl App {
    pub(super) fn answer_parts(&mut self, PartsMenu { mut row, .. }: PartsMenu, key: KeyEvent) {
        let (parts, mut refusal) = (Part::all(), None);
        match key.code {
            KeyCode::Esc | KeyCode::Enter | KeyCode::Char('m' | 'q') => return,
            KeyCode::Up => row = moved(row, -1, parts.len()),
            KeyCode::Down => row = moved(row, 1, parts.len()),
            KeyCode::Left => refusal = self.choose_next(&parts[row], -1),
            KeyCode::Right => refusal = self.choose_next(&parts[row], 1),
            _ => {}
        }
        self.dialog = Some(Dialog::Parts(PartsMenu { row, refusal }));
    }

    /// Passes over the choices that are refused, and returns the reason for the first of them.
    fn choose_next(&mut self, part: &Part, direction: Direction) -> Option<String> {
        let (now, mut refusal) = (part.chosen(&self.pinned_config()), None);
        // The hybrid has parts of its own.
        let is_hybrid = self.controls.settings.algorithm == Algorithm::Hybrid;
        let walk = if is_hybrid { " algorithm psa" } else { "" };
        for places in i32::from(now.is_some())..part.choices.len() as i32 {
            let (word, _) = cycled(&part.choices, now.unwrap_or(0), places * direction);
            match self.set_typed(&format!("{} {word}{walk}", part.name)) {
                Ok(()) => break,
                Err(error) => _ = refusal.get_or_insert(error.to_string()),
            }
        }
        self.message = None;
        refusal
    }
}
