//! Results go to stdout or a file; notices and progress go to stderr.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::Context;
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::export::Format;
use crate::input::InputError;
use crate::store::safe_write::{self, Existing};
use crate::text::printable;

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct OutputFlags {
    /// How to print the result [default: what --output's extension says, else table]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the result to this file, not to stdout
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputFlags {
    pub fn format(&self) -> Format {
        self.format.or_else(|| Format::of_path(self.output.as_ref()?)).unwrap_or(Format::Table)
    }

    /// For a result that cannot be a picture.
    pub fn text_format(&self) -> Result<Format, InputError> {
        match self.format() {
            Format::Svg => {
                Err(InputError::new("this command has no picture; give table, csv, dat or json")
                    .within("--format"))
            }
            format => Ok(format),
        }
    }

    /// If the file cannot be written the result goes to stdout, so that the work is not lost.
    pub fn emit(&self, result: &str) -> anyhow::Result<()> {
        let Some(path) = &self.output else { return print(result) };
        safe_write::write(path, result, Existing::Replace).or_else(|error| {
            print(result)?;
            Err(anyhow::anyhow!("{error}; the result went to stdout instead"))
        })
    }
}

pub(super) fn print(text: &str) -> anyhow::Result<()> {
    match io::stdout().write_all(text.as_bytes()).and_then(|()| io::stdout().flush()) {
        // The reader has all that it wanted, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to stdout"),
    }
}

/// Unlike `eprintln!`, this does not panic when the terminal has gone.
pub(super) fn notice(text: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", printable(text.as_ref()));
}

/// It shows only if stderr is a terminal.
fn bar(length: usize, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    ProgressBar::new(length as u64).with_style(style.progress_chars("=> "))
}

pub(super) fn progress_bar(length: usize) -> ProgressBar {
    bar(length, "[{bar:40}] {pos}/{len} {msg} ({eta} left)")
}

/// For work that is measured by the clock.
pub(super) fn timed_bar(length: usize) -> ProgressBar {
    bar(length, "[{bar:10}] {wide_msg}")
}

/// The first Ctrl-C or SIGTERM raises `flag`, and a second ends the process.
pub(super) fn interrupt_on_signal(flag: &Arc<AtomicBool>) -> io::Result<()> {
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_conditional_default(signal, flag.clone())?;
        signal_hook::flag::register(signal, flag.clone())?;
    }
    Ok(())
}
