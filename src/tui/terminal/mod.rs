//! The real terminal: taking it over, feeding the state from it, and always giving it back.

mod escapes;
mod event_loop;
mod events;
mod explore;
mod foreground;
mod screen;
mod settle;

pub(crate) use events::Ending;
pub(crate) use explore::{Opening, explore};
