//! The boxes that take over the keyboard until they are answered. Esc closes any of them.

use std::cell::Cell;

use tui_input::Input;

use super::{Inspection, PartsMenu};
use crate::config::SETTINGS;
use crate::export::Format;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Export {
    Front(Format),
    Schedule,
    Workbook,
    Gantt,
    Trace,
    Run,
}

/// The first line shown. Drawing limits it, since only drawing knows how many lines fit.
pub type Scroll = Cell<usize>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Question {
    Values,
    SettingsFile,
    ExportFile(Export),
    Instance,
    Find,
    Place,
}

/// What picking an item of a list does.
#[derive(Clone)]
pub enum Choice {
    /// With a suggested answer.
    Ask(Question, String),
    Open(String),
}

pub enum Dialog {
    Inspect(Box<Inspection>),
    Parts(PartsMenu),
    Help {
        scroll: Scroll,
    },
    Text {
        title: String,
        lines: Vec<String>,
        scroll: Scroll,
    },
    /// A paste replaces a suggestion that has not been touched.
    Ask {
        question: Question,
        input: Input,
        is_suggestion: bool,
        error: Option<String>,
    },
    Overwrite {
        question: Question,
        path: String,
    },
    List {
        title: &'static str,
        items: Vec<(String, Choice)>,
        selected: usize,
    },
}

impl Dialog {
    pub fn list(title: &'static str, items: Vec<(String, Choice)>) -> Self {
        Self::List { title, items, selected: 0 }
    }

    pub fn text(title: &str, lines: Vec<String>) -> Self {
        Self::Text { title: title.to_owned(), lines, scroll: 0.into() }
    }
}

/// What the `:` prompt can set. `t` is the temperature now.
pub fn prompt_names() -> impl Iterator<Item = &'static str> {
    let live = SETTINGS.iter().filter(|setting| setting.usage.is_live);
    live.map(|setting| setting.name).chain(["t"])
}

impl Question {
    /// The title, and a hint.
    pub fn wording(self) -> (&'static str, String) {
        let (title, hint) = match self {
            Self::Values => {
                let names = prompt_names().collect::<Vec<_>>().join(", ");
                return ("Set values", format!("Like: t0 5 g 16. Any of {names}"));
            }
            Self::ExportFile(_) => {
                ("Export to", "A file that is already there is replaced only if you say so")
            }
            Self::Instance => {
                ("Open", "A file, with any flags for reading it. Enter alone lists the built-ins")
            }
            Self::Find => ("Find an order", "Its name, or any part that no other has"),
            Self::Place => {
                ("Move it to", "A position, or the name of the order that it is to go before")
            }
            Self::SettingsFile => (
                "Write the settings to",
                "config.ron in the working folder is read at the next start",
            ),
        };
        (title, hint.to_owned())
    }
}
