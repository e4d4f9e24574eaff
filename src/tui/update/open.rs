//! Opening another instance from inside the explorer.

use std::path::Path;

use super::typed_path::typed_path;
use crate::config::Config;
use crate::input::{Attempt, InputError, ReadOptions};
use crate::shop::taillard;
use crate::tui::model::{App, Choice, Dialog, Effect, Inspection, Launch};

impl App {
    pub fn offer_builtins(&mut self) {
        let item = |number| {
            let ((jobs, machines), name) = (taillard::size(number)?, taillard::name(number));
            Some((format!("{name}  {jobs:>3} jobs, {machines:>2} machines"), Choice::Open(name)))
        };
        self.dialog = Some(Dialog::list(
            "Built-in instances",
            (1..=taillard::COUNT).filter_map(item).collect(),
        ));
    }

    pub fn offer_instances(&mut self, names: &[String]) {
        let item = |(number, name): (usize, &String)| {
            (name.clone(), Choice::Open(format!("{} --instance {number}", self.origin.arguments)))
        };
        self.dialog =
            Some(Dialog::list("Instances in this file", (1..).zip(names).map(item).collect()));
    }

    /// The settings in force carry over.
    pub fn open(&mut self, text: &str) -> Result<(), InputError> {
        // A path with spaces in it needs no quotes.
        let (path, options) = match typed_path(text).is_file() {
            true => (text.to_owned(), ReadOptions::default()),
            false => (self.parse_request)(text)?,
        };
        if Path::new(&path) == Path::new("-") {
            return Err(InputError::new(
                "standard input can only be read at the start; give a file",
            ));
        }
        if typed_path(&path).metadata().is_ok_and(|found| !found.is_file() && !found.is_dir()) {
            return Err(InputError::new(
                "a pipe or device can only be read at the start; give a file",
            ));
        }
        // An order belongs to its own shop.
        let config = Config { initial: None, ..self.current_config().as_chosen() };
        let attempt = Attempt::on_path(&typed_path(&path), config.reading(options))?;
        if attempt.is_unsettled() {
            self.dialog =
                Some(Dialog::Inspect(Box::new(Inspection::new(attempt, self.parse_request))));
        } else {
            self.effects.push(Effect::Open(Box::new(Launch::on_attempt(attempt, config)?)));
        }
        Ok(())
    }
}
