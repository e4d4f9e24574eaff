//! Instance files. The format is told from the content.

pub(super) mod cell;
mod cursor;
mod draft;
mod pairs;
mod reading;

use std::path::Path;

use cell::Line;
use cursor::Cursor;
pub(crate) use reading::Origin;
pub use reading::Reading;

use super::text::shell_word;
use super::{InputError, source};
use crate::shop::{Instance, taillard};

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
            Ok(Reading {
                instance,
                origin: Origin {
                    arguments: shell_word(&path.to_string_lossy()),
                    notes: draft.notes,
                    format: draft.format,
                },
            })
        }),
    };
    reading.map_err(|error| error.within(source::label(path)))
}

fn builtin(number: usize) -> Result<Reading, InputError> {
    let instance = Instance::taillard(number).ok_or_else(|| {
        InputError::new("there is no such file, and the built-in instances are ta001 to ta120")
    })?;
    let notes = vec![taillard::DUE_DATE_NOTE.to_owned()];
    let origin = Origin { arguments: taillard::name(number), format: "built in".to_owned(), notes };
    Ok(Reading { instance, origin })
}
