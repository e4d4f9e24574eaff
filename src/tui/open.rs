//! Opening another instance from inside the explorer.

use std::path::Path;

use clap::Parser;

use super::dialog::{Choice, Dialog, typed_path};
use super::state::{App, Effect};
use super::terminal::Launch;
use crate::formats::InputError;
use crate::formats::instance::{ReadOptions, read_with};
use crate::shop::taillard;

/// What may be typed: the command line's own words for an instance.
#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true)]
struct Request {
    path: String,
    #[command(flatten)]
    options: ReadOptions,
}

fn request(text: &str) -> Result<Request, InputError> {
    // A path with spaces in it needs no quotes.
    if typed_path(text).is_file() {
        return Ok(Request { path: text.to_owned(), options: ReadOptions::default() });
    }
    let words = shlex::split(text).ok_or_else(|| InputError::new("a quote is not closed"))?;
    Request::try_parse_from(words).map_err(|error| {
        let message = error.to_string();
        InputError::new(message.lines().next().unwrap_or_default().trim_start_matches("error: "))
            .advising("give a file, and any flags for reading it")
    })
}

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
        let Request { path, options } = request(text)?;
        if Path::new(&path) == Path::new("-") {
            return Err(InputError::new(
                "standard input can only be read at the start; give a file",
            ));
        }
        let mut config = self.current_config();
        if self.config.t0.is_none() {
            (config.t0, config.tk) = (None, None);
        }
        let reading = read_with(&typed_path(&path), &options)?;
        self.effects.push(Effect::Open(Box::new(Launch::on_reading(reading, config)?)));
        Ok(())
    }
}
