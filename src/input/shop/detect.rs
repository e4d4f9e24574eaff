//! Tells an instance file's format from its content, and hands it to that format's reader.

use std::path::Path;

use super::delimited::{self, Separator};
use super::draft::Draft;
use super::table::{self, Grid};
use super::{Origin, ReadOptions, Reading, collections, native, sized, workbook};
use crate::input::cell::{Cell, Line};
use crate::input::{InputError, encoding, file, ron_text};
use crate::shop::{Instance, taillard};
use crate::text::shell_word;

/// Reads a file, standard input for `-`, or a built-in instance for `ta001` to `ta120`.
///
/// Of a file with several instances it reads the first.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Reading, InputError> {
    read_with(path.as_ref(), &ReadOptions::default())
}

pub(crate) fn read_with(path: &Path, options: &ReadOptions) -> Result<Reading, InputError> {
    let reading = match path.to_str().and_then(taillard::number_in).filter(|_| !path.is_file()) {
        Some(number) => builtin(number, options),
        None => {
            file::bytes(path, file::MAX_BYTES).and_then(|bytes| from_bytes(&bytes, path, options))
        }
    };
    reading.map_err(|error| error.within(file::label(path)))
}

fn builtin(number: usize, options: &ReadOptions) -> Result<Reading, InputError> {
    let instance = Instance::taillard(number).ok_or_else(|| {
        InputError::new("there is no such file, and the built-in instances are ta001 to ta120")
    })?;
    let origin = Origin {
        arguments: taillard::name(number),
        format: "built in".to_owned(),
        notes: vec![taillard::DUE_DATE_NOTE.to_owned()],
    };
    options.check_used(&[], &origin.format)?;
    Ok(Reading { instance, origin, choices: Vec::new() })
}

pub(super) fn from_bytes(
    bytes: &[u8],
    path: &Path,
    options: &ReadOptions,
) -> Result<Reading, InputError> {
    let draft = if workbook::recognises(bytes) {
        workbook::read(bytes, options)?
    } else {
        let (text, encoding) = encoding::decode(bytes)?;
        let mut draft = from_text(&text, options)?;
        if encoding.is_single_byte() || encoding.output_encoding() != encoding_rs::UTF_8 {
            draft.notes.push(format!("the text is not Unicode, and is guessed to be {}; if names look wrong, save it as UTF-8", encoding.name()));
        }
        draft
    };
    options.check_used(&draft.flags_used, &draft.format)?;
    let stem = if path == Path::new("-") {
        "stdin".into()
    } else {
        path.file_stem().unwrap_or_default().to_string_lossy()
    };
    let instance = draft.instance(&stem)?;
    let arguments = shell_word(&path.to_string_lossy()) + &options.words();
    Ok(Reading {
        instance,
        origin: Origin { arguments, format: draft.format, notes: draft.notes },
        choices: draft.choices,
    })
}

fn from_text(text: &str, options: &ReadOptions) -> Result<Draft, InputError> {
    if ron_text::is_saved_run(text) {
        return Err(InputError::new(
            "this is a saved run, not an instance; open it with --resume or --replay",
        ));
    }
    if native::recognises(text) {
        return native::read(text);
    }
    // Counting first spares the memory that a hopeless file would take to split.
    for (count, line) in (1..).zip(Line::all(text)) {
        // A value may be a name of a few words.
        let values = line.text.split_whitespace().count() / 4;
        Grid::check_shape(count, 0)
            .and(Grid::check_shape(0, values))
            .map_err(|error| error.at_line(line.number))?;
    }
    let lines: Vec<_> = Line::all(text).collect();
    if let Some(draft) = collections::read(&lines, options) {
        return draft;
    }
    // Excel may name the separator on a first line of its own.
    if let Some(&[separator, b'\n']) =
        text.as_bytes().strip_prefix(b"sep=").and_then(|rest| rest.get(..2))
    {
        let separator = Separator(separator);
        return table::read(
            delimited::read(&text["sep=,".len()..], separator)?,
            separator.format(),
            options,
        );
    }
    let separator = Separator::of(text);
    // A size line is a size line whatever separates its two numbers.
    let mark = char::from(separator.0);
    let is_bare = |line: &Line<'_>| {
        line.text.trim_end_matches(mark).split(mark).all(|cell| {
            cell.split_whitespace().next().is_some_and(|word| Cell::loose(word).is_number())
        })
    };
    if options.header.is_none() && (mark == ' ' || lines.iter().take(2).all(is_bare)) {
        let spaced = text.replace(mark, " ");
        let spaced: Vec<_> = Line::all(&spaced).collect();
        if let Some(header) = sized::header(&spaced) {
            return sized::read(&spaced, &header, options);
        }
    }
    table::read(delimited::read(text, separator)?, separator.format(), options)
}
