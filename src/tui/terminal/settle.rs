//! The table preview on its own, for a file that cannot be read until the user says more.

use std::io::{self, IsTerminal};
use std::time::Instant;

use crossbeam_channel::select_biased;
use crossterm::event::{KeyCode, KeyEventKind, KeyModifiers};

use super::event_loop::HEARTBEAT;
use super::events::{Event, Events};
use super::screen::Screen;
use crate::input::{Attempt, InputError};
use crate::tui::model::Inspection;
use crate::tui::update::inspect::Decision;
use crate::tui::view::render_inspection;

/// The reading that the user accepts. If they give up, the error that they started from.
pub(super) fn settle(
    mut inspection: Inspection,
    screen: &mut Screen,
    events: &Events,
) -> Result<Attempt, InputError> {
    let Err(refusal) = inspection.attempt.result.clone() else { return Ok(inspection.attempt) };
    while io::stdout().is_terminal() {
        if !screen.is_entered {
            let _ = screen.enter();
        }
        let render = |theme, area| render_inspection(&inspection, theme, area);
        if screen.next_frame(true).is_some() && screen.draw(render, Instant::now()).is_err() {
            break;
        }
        select_biased! {
            recv(events.receiver) -> event => match event {
                Ok(Event::Key(key)) if key.kind == KeyEventKind::Release => {}
                Ok(Event::Key(key)) if key.modifiers == KeyModifiers::CONTROL => match key.code {
                    KeyCode::Char('c') => break,
                    _ => screen.forget(),
                },
                Ok(Event::Key(key)) => match inspection.press(key) {
                    Decision::Pending => {}
                    Decision::Accept => return Ok(inspection.attempt),
                    Decision::Cancel | Decision::Quit => break,
                },
                Ok(Event::Paste(_) | Event::Resized) => screen.forget(),
                #[cfg(unix)]
                Ok(Event::Continued) => drop(screen.enter()),
                Ok(Event::End(_)) | Err(_) => break,
            },
            recv(screen.written) -> _ => screen.unwritten -= 1,
            default(HEARTBEAT) => {}
        }
    }
    Err(refusal)
}
