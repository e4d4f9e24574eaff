//! Where results go, and what is checked before any work is done for them.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use clap::Args;

use super::notice::notice;
use super::signals::while_printing;
use crate::export::{Format, workbook};
use crate::input::InputError;
use crate::store::safe_write::{Existing, WriteError, write_patiently};
use crate::store::{Destination, autosave};

/// Once told to stop, how long a pipe's reader is still waited for.
const GRACE: Duration = Duration::from_secs(2);

/// A file, and how messages name its part: by its flag, or as in "the instance".
pub(super) type Named<'a> = (&'static str, &'a Path);

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct OutputFlags {
    /// How to print the result [default: what --output's extension says, else table]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the result to this file; - is stdout [default: -]
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The result is a timetable, which can be a workbook.
    #[arg(skip)]
    pub is_timetable: bool,
}

/// Files whose programs cannot open text.
const NOT_TEXT: [&str; 7] = ["xlsx", "xls", "ods", "pdf", "png", "jpg", "docx"];

fn is_named_for_another_program(path: &Path) -> bool {
    path.extension().is_some_and(|own| NOT_TEXT.iter().any(|it| own.eq_ignore_ascii_case(it)))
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

    /// Refuses outputs that would replace an input or each other, and warns of those that could
    /// not be written as things stand. `others` are the outputs beside `--output`.
    pub fn check<'a>(
        &'a self,
        inputs: impl IntoIterator<Item = Named<'a>>,
        others: impl IntoIterator<Item = Named<'a>>,
    ) -> Result<(), InputError> {
        let stdin = |(part, path): Named<'a>| {
            (part, if path == Path::new("-") { Path::new("/dev/stdin") } else { path })
        };
        let mut taken: Vec<_> = inputs.into_iter().map(stdin).collect();
        for (flag, path) in
            self.output.as_deref().map(|path| ("--output", path)).into_iter().chain(others)
        {
            let destination = Destination::of(path);
            if let Some((part, _)) = taken.iter().find(|(_, other)| destination.replaces(other)) {
                let clash = if part.starts_with('-') {
                    format!("the file of {part}")
                } else {
                    part.to_string()
                };
                return Err(InputError::new(format!(
                    "{} is also {clash}, which would be lost; name another file",
                    path.display()
                ))
                .within(flag));
            }
            if let Err(reason) = destination.check() {
                notice(format!(
                    "warning: {flag} {} cannot be written as things stand: {reason}",
                    path.display()
                ));
            }
            let is_workbook = match flag {
                "--output" => self.is_workbook(),
                _ => flag == "--schedule" && workbook::is_named(path),
            };
            if is_named_for_another_program(path) && !is_workbook {
                notice(format!(
                    "warning: {flag} {} will be plain text, despite its name; --schedule writes a workbook as .xlsx, and pictures are .svg",
                    path.display()
                ));
            }
            let written = match flag {
                "--trace" | "--per-seed" => Some("csv"),
                "--sets" => Some("dat"),
                "--save" | "--write-config" => Some("ron"),
                "--schedule" => Some("csv").filter(|_| Format::of_path(path) != Some(Format::Svg)),
                _ => None,
            };
            let is_misnamed = |own: &&str| {
                Format::of_path(path).is_some()
                    && !path.extension().is_some_and(|it| it.eq_ignore_ascii_case(own))
            };
            if let Some(own) = written.filter(is_misnamed) {
                notice(format!(
                    "warning: {flag} {} will be {}, despite its name; end it in .{own}",
                    path.display(),
                    own.to_uppercase()
                ));
            }
            taken.push((flag, path));
        }
        Ok(())
    }

    pub fn is_workbook(&self) -> bool {
        self.is_timetable
            && self.format.is_none()
            && self.output.as_deref().is_some_and(workbook::is_named)
    }

    pub fn emit(&self, result: &(impl AsRef<[u8]> + ?Sized)) -> anyhow::Result<()> {
        self.emit_with(result, Vec::new(), &AtomicBool::new(false))
    }

    /// Writes all that can be written, and reports every failure. A result that cannot go to its
    /// file goes to stdout, and failing that to the state folder, so that the work is not lost.
    pub fn emit_with(
        &self,
        result: &(impl AsRef<[u8]> + ?Sized),
        others: Vec<(&Path, Vec<u8>)>,
        interrupt: &AtomicBool,
    ) -> anyhow::Result<()> {
        let (stdout, mut failures) = (Path::new("-"), Vec::new());
        // Files first, since a stream may keep us waiting.
        let all = [(true, self.output.as_deref().unwrap_or(stdout), result.as_ref())];
        let mut all: Vec<_> = all
            .into_iter()
            .chain(others.iter().map(|(path, contents)| (false, *path, &contents[..])))
            .collect();
        all.sort_by_cached_key(|(_, path, _)| {
            !matches!(Destination::of(path), Destination::File(_))
        });
        for (is_result, path, contents) in all {
            let Err(error) = write(path, contents, interrupt) else { continue };
            failures.push(match is_result {
                false => error.to_string(),
                true if Destination::of(path) != Destination::Stdout
                    && write(stdout, contents, interrupt).is_ok() =>
                {
                    format!("{error}; the result went to stdout instead")
                }
                true => match autosave::rescue(contents) {
                    Ok(kept) => format!("{error}; the result is in {}", kept.display()),
                    Err(_) => error.to_string(),
                },
            });
        }
        let Some(last) = failures.pop() else { return Ok(()) };
        failures.iter().for_each(|failure| notice(format!("error: {failure}")));
        Err(anyhow::anyhow!(last))
    }
}

pub(super) fn write(
    path: &Path,
    contents: &[u8],
    interrupt: &AtomicBool,
) -> Result<(), WriteError> {
    let started = Instant::now();
    let gives_up = || interrupt.load(Ordering::Relaxed) && started.elapsed() > GRACE;
    while_printing(|| write_patiently(path, contents, Existing::Replace, &gives_up))
}

pub(super) fn print(text: &str) -> anyhow::Result<()> {
    Ok(write(Path::new("-"), text.as_bytes(), &AtomicBool::new(false))?)
}
