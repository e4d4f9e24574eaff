//! An instance's bytes, kept so that they can be read again with other flags.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::draft::Draft;
use super::reader::Reader;
use super::{Origin, Preview, ReadOptions, Reading, dating, detect, news, setup_source, sheets};
use crate::input::decimal::Decimal;
use crate::input::{InputError, file};
use crate::shop::{Instance, taillard};
use crate::text::shell_word;

/// Reads a file, standard input for `-`, or a built-in instance for `ta001` to `ta120`.
///
/// Of a file with several instances it reads the first. Check [`Reading::doubts`] for guesses.
pub fn read_instance(path: impl AsRef<Path>) -> Result<Reading, InputError> {
    read_with(path.as_ref(), &ReadOptions::default())
}

pub(crate) fn read_with(path: &Path, options: &ReadOptions) -> Result<Reading, InputError> {
    Source::open(path)?.read(options).0
}

#[derive(Clone, PartialEq)]
pub(crate) struct Source {
    path: PathBuf,
    content: Content,
}

#[derive(Clone, PartialEq)]
enum Content {
    BuiltIn(usize),
    Bytes(Arc<Vec<u8>>),
}

impl Source {
    pub fn open(path: &Path) -> Result<Self, InputError> {
        match path.to_str().and_then(taillard::number_in).filter(|_| !path.is_file()) {
            Some(number) => Ok(Self { path: path.to_owned(), content: Content::BuiltIn(number) }),
            None => {
                let bytes = file::bytes(path, file::MAX_BYTES)
                    .map_err(|error| error.within(file::label(path)))?;
                Ok(Self::holding(path, bytes))
            }
        }
    }

    pub fn holding(path: &Path, bytes: Vec<u8>) -> Self {
        Self { path: path.to_owned(), content: Content::Bytes(bytes.into()) }
    }

    /// The words, quoted for a shell, that read it so.
    pub fn arguments(&self, options: &ReadOptions) -> String {
        let name = match self.content {
            Content::BuiltIn(number) => taillard::name(number),
            Content::Bytes(_) => shell_word(&self.path.to_string_lossy()),
        };
        name + &options.words()
    }

    pub fn read(&self, options: &ReadOptions) -> (Result<Reading, InputError>, Preview) {
        let mut preview = Preview::default();
        let reading = self.read_by(options, &mut Reader::new(options, &mut preview));
        (reading.map_err(|error| error.in_file(&file::label(&self.path))), preview)
    }

    fn read_by(&self, given: &ReadOptions, reader: &mut Reader<'_>) -> Result<Reading, InputError> {
        let mut beside = Draft::default();
        let plan = reader.take_earlier_plan(&mut beside).map_err(|error| reader.placed(error))?;
        if !matches!(&self.content, Content::Bytes(bytes) if super::workbook::recognises(bytes)) {
            reader.take_stations(&mut beside).map_err(|error| reader.placed(error))?;
        }
        let shop = match &self.content {
            Content::BuiltIn(number) => builtin(*number, &reader.options),
            Content::Bytes(bytes) => self.read_bytes(bytes, given, reader),
        };
        let (instance, mut draft) = shop.map_err(|error| reader.refusal(error))?;
        reader.take_downtime(&mut beside).map_err(|error| reader.placed(error))?;
        draft.absorb(beside, "");
        draft.question_skips(&instance, given);
        let instance = match given.passes_skipped.or(draft.passes_skipped) {
            Some(true) => instance.passing_skipped()?,
            _ => instance,
        };
        let account = std::mem::take(&mut reader.ledger).close(&mut draft);
        let options = &reader.options;
        let instance = dating::on_calendar(
            instance,
            draft.unit,
            draft.calendar.take(),
            options,
            &mut draft.notes,
        )
        .map_err(|error| reader.refusal(error))?;
        let instance = news::bring_up_to_date(instance, plan.as_ref(), options, &mut draft)
            .map_err(|error| reader.placed(error))?;
        if options.strict && !draft.doubts.is_empty() {
            let doubts: Vec<_> = draft.doubts.iter().map(ToString::to_string).collect();
            let mut error =
                InputError::new(format!("--strict allows no guess: {}", doubts.join(". Also, ")));
            error.flags = draft.doubts.into_iter().flat_map(|doubt| doubt.flags).collect();
            return Err(reader.refusal(error));
        }
        let origin = Origin {
            arguments: self.arguments(given),
            format: draft.format,
            notes: draft.notes,
            doubts: draft.doubts,
        };
        Ok(Reading { instance, origin, account, choices: draft.choices })
    }

    fn read_bytes(
        &self,
        bytes: &[u8],
        given: &ReadOptions,
        reader: &mut Reader<'_>,
    ) -> Result<(Instance, Draft), InputError> {
        let mut draft = detect::from_bytes(bytes, reader)?;
        draft.arrange_stations(&reader.options)?;
        draft.question_stations();
        setup_source::add(&mut draft, reader)?;
        sheets::account_for_the_rest(&mut draft, reader);
        given.check_used(&draft.flags_used, &draft.format)?;
        draft.conclude();
        let stem = if self.path == Path::new("-") {
            "stdin".into()
        } else {
            self.path.file_stem().unwrap_or_default().to_string_lossy()
        };
        let instance = draft.instance(&stem)?;
        let instance =
            draft.weighted(instance, given.weights_are_ranks == Some(true), given.uses_weights)?;
        Ok((instance, draft))
    }
}

fn builtin(number: usize, options: &ReadOptions) -> Result<(Instance, Draft), InputError> {
    let instance = Instance::taillard(number).ok_or_else(|| {
        InputError::new("there is no such file, and the built-in instances are ta001 to ta120")
    })?;
    let mut draft =
        Draft { notes: vec![taillard::DUE_DATE_NOTE.to_owned()], ..Draft::new(Origin::BUILT_IN) };
    options.check_used(&[], &draft.format)?;
    if options.setups.as_ref().is_some_and(|name| name != "none") {
        return Err(InputError::new(
            "a built-in instance takes no changeovers; write it out with inspect --format csv first",
        ));
    }
    draft.notes.extend(
        options.uses_weights.then(|| "there are no weights, so every job weighs 1".to_owned()),
    );
    if options.station_terms.0.is_empty() {
        return Ok((instance, draft));
    }
    let numbers = |row: &[u64]| row.iter().copied().map(Decimal::whole).collect();
    (draft.times, draft.due_dates) =
        (instance.rows().map(numbers).collect(), instance.due_dates().map(numbers));
    draft.arrange_stations(options)?;
    Ok((draft.instance(instance.name())?, draft))
}
