//! Instance files. The format is told from the content.

pub(super) mod cell;
mod cursor;
mod draft;
mod pairs;

use std::path::Path;

use cell::Line;
use cursor::Cursor;

use super::text::counted;
use super::{InputError, source};
use crate::shop::{Instance, taillard};

/// An instance, and how its file was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// What was read.
    pub instance: Instance,
    /// Sentences for the user: each choice made in reading, and all that was ignored.
    pub notes: Vec<String>,
    pub(crate) format: String,
}

impl Reading {
    pub(crate) fn summary(&self) -> String {
        let instance = &self.instance;
        let due = if instance.due_dates().is_some() { "with" } else { "no" };
        let size =
            [counted(instance.jobs(), "job"), counted(instance.machines(), "machine")].join(", ");
        format!("{}: {size}, {due} due dates ({})", instance.name(), self.format)
    }
}

/// Reads a file, standard input for `-`, or a built-in instance for `ta001` to `ta120`.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Reading, InputError> {
    let path = path.as_ref();
    let reading = match path.to_str().and_then(taillard::number_in).filter(|_| !path.is_file()) {
        Some(number) => builtin(number),
        None => source::parse_text(path, |text| {
            let lines: Vec<_> = Line::all(text).collect();
            let mut cursor = Cursor::new(&lines);
            let header = cursor.line("the header")?;
            let [jobs, machines] = header
                .wholes()
                .ok_or_else(|| header.fault("expected the numbers of jobs and machines"))?;
            cursor.check_size(jobs, machines)?;
            let mut draft = pairs::read(&mut cursor, jobs, machines)?;
            cursor.finish(&mut draft.notes)?;
            let instance =
                draft.instance(&path.file_stem().unwrap_or_default().to_string_lossy())?;
            Ok(Reading { instance, notes: draft.notes, format: draft.format })
        }),
    };
    reading.map_err(|error| error.within(source::label(path)))
}

fn builtin(number: usize) -> Result<Reading, InputError> {
    let instance = Instance::taillard(number).ok_or_else(|| {
        InputError::new("there is no such file, and the built-in instances are ta001 to ta120")
    })?;
    Ok(Reading {
        instance,
        notes: vec![taillard::DUE_DATE_NOTE.to_owned()],
        format: "built in, from Taillard's generator".to_owned(),
    })
}
