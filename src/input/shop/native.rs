//! Our own instance format, in RON.

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::Deserialize;

use super::ReadOptions;
use super::changeovers::{Entry, Machines, resolve};
use super::dating::{Dating, Kind};
use super::draft::{Draft, Labels};
use super::news::{State, Stop};
use super::stations::{Source, Term, passes_skipped};
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::{CalendarTerms, InputError, ron_text, time_unit};
use crate::shop::check_size;
use crate::text::quoted;

const VERSION: u32 = 3;

#[derive(Deserialize)]
#[serde(rename = "Instance", deny_unknown_fields)]
struct File<'a> {
    #[serde(default, rename = "version")]
    _version: u32,
    name: Option<String>,
    machines: Option<Vec<String>>,
    unit: Option<String>,
    #[serde(default)]
    calendar: CalendarTerms,
    #[serde(borrow)]
    jobs: Vec<Job<'a>>,
    #[serde(borrow, default)]
    setups: Vec<Changeover<'a>>,
    /// As `--machines` and `--skipped` take them.
    #[serde(default)]
    stations: Vec<String>,
    skipped: Option<String>,
    /// As `--down` takes them.
    #[serde(default)]
    down: Vec<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Changeover<'a> {
    machine: Option<String>,
    from: String,
    to: String,
    #[serde(borrow)]
    time: &'a RawValue,
}

/// Numbers stay text until they are scaled, so that no decimal passes through a float.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Job<'a> {
    name: Option<String>,
    #[serde(borrow)]
    times: Vec<&'a RawValue>,
    #[serde(borrow)]
    due: Option<&'a RawValue>,
    #[serde(borrow)]
    release: Option<&'a RawValue>,
    #[serde(borrow)]
    weight: Option<&'a RawValue>,
    family: Option<String>,
    /// As in a table: a word, a machine, or both.
    status: Option<String>,
}

pub(super) fn recognises(text: &str) -> bool {
    let Some(inside) =
        ron_text::code(ron_text::code(text).trim_start_matches("Instance")).strip_prefix('(')
    else {
        return false;
    };
    let field = ron_text::code(inside);
    field
        .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
        .trim_start()
        .starts_with(':')
        || inside.starts_with('\n')
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, InputError> {
    ron_text::check_version(text, VERSION)?;
    let file: File<'_> = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME).from_str(text).map_err(|error| {
        InputError::from(error).advising("an instance reads (machines: [\"Saw\"], jobs: [(name: \"Door\", times: [5], due: 9)])")
    })?;
    let machines = file
        .machines
        .as_ref()
        .map(Vec::len)
        .or(file.jobs.first().map(|job| job.times.len()))
        .unwrap_or(0);
    check_size(file.jobs.len(), machines).map_err(InputError::new)?;

    let mut draft = Draft {
        name: file.name.clone(),
        machine_names: file.machines.clone(),
        ..Draft::new("flowanneal RON")
    };
    let name = |job: usize| file.jobs[job].name.clone().unwrap_or_else(|| (job + 1).to_string());
    for (index, job) in file.jobs.iter().enumerate() {
        if job.times.len() != machines {
            let error = InputError::new(format!(
                "job {} has {} times for {machines} machines; give one for each, 0 where it skips one",
                quoted(&name(index)),
                job.times.len()
            ));
            return Err(job.times.first().map_or(error.clone(), |raw| placed(error, text, raw)));
        }
        draft.times.push(
            job.times.iter().map(|time| number(text, time, "time")).collect::<Result<_, _>>()?,
        );
    }
    draft.job_names = file
        .jobs
        .iter()
        .any(|job| job.name.is_some())
        .then(|| (0..file.jobs.len()).map(name).collect());
    if file.jobs.iter().any(|job| job.weight.is_some()) {
        let weight = |job: &Job<'_>| {
            job.weight.map_or(Ok(Decimal::whole(1)), |raw| number(text, raw, "weight"))
        };
        draft.weights = Some(file.jobs.iter().map(weight).collect::<Result<_, _>>()?);
    }
    for station in &file.stations {
        draft.station_terms.extend(Term::parse(station, Source::File)?);
    }
    draft.passes_skipped = file.skipped.as_deref().map(passes_skipped).transpose()?;
    draft.arrange_stations(options)?;
    file.read_dates(text, options, &mut draft)?;
    file.read_setups(text, options, &mut draft)?;
    file.read_news(options, &mut draft)?;
    Ok(draft)
}

fn placed(error: InputError, text: &str, raw: &RawValue) -> InputError {
    let (line, column) = ron_text::position(text, raw.trim().get_ron());
    error.at(line, column)
}

fn number(text: &str, raw: &RawValue, what: &str) -> Result<Decimal, InputError> {
    Cell::loose(&raw.trim().get_ron().replace('_', ""))
        .time(what)
        .map_err(|error| placed(error, text, raw))
}

impl File<'_> {
    /// A date is a number, or a string that the calendar turns into one.
    fn read_dates(
        &self,
        text: &str,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<(), InputError> {
        let unit = |word: &str| {
            time_unit(word).ok_or_else(|| {
                InputError::new(format!(
                    "unit cannot be {}; give seconds, minutes, hours or days",
                    quoted(word)
                ))
            })
        };
        draft.unit = self.unit.as_deref().map(unit).transpose()?;
        draft.calendar = options.terms_beside(&self.calendar).calendar()?;
        let texts = self.jobs.iter().flat_map(|job| [job.due, job.release]).flatten();
        let cells: Vec<_> = texts
            .filter_map(|raw| Some(Cell::owned(&raw.into_rust::<String>().ok()?, 0, 0)))
            .collect();
        let dating = Dating::new(
            draft.calendar.clone(),
            draft.unit.or(options.unit),
            options.date_order,
            cells.iter(),
            draft,
        );
        let date = |raw: &RawValue, kind: Kind| match raw.into_rust::<String>() {
            Ok(date) => dating
                .working_time(&Cell::loose(&date), None, kind)
                .map_err(|error| placed(error, text, raw)),
            Err(_) => number(text, raw, kind.noun()).map(|time| Some((time, None))),
        };
        for kind in [Kind::Due, Kind::Release] {
            let raws =
                self.jobs.iter().map(|job| if kind == Kind::Due { job.due } else { job.release });
            if raws.clone().any(|raw| raw.is_some()) {
                let dates = raws.map(|raw| raw.map_or(Ok(None), |raw| date(raw, kind)));
                draft.set_job_dates(kind, dates.collect::<Result<_, _>>()?);
            }
        }
        draft.flags_used.push("--dates");
        Ok(())
    }

    fn read_news(&self, options: &ReadOptions, draft: &mut Draft) -> Result<(), InputError> {
        let machines = Machines::in_draft(draft);
        let state = |text: &String| {
            State::of(&Cell::loose(text), &machines, false).ok_or_else(|| {
                InputError::new(format!("the status {} is not known; give done, cancelled, on hold, in progress, open, or a machine", quoted(text)))
            })
        };
        let states =
            self.jobs.iter().map(|job| job.status.as_ref().map_or(Ok(State::default()), state));
        draft.states = states.collect::<Result<_, _>>()?;
        let windows = self.down.iter().filter(|_| !options.refuses_own_downtime());
        draft.stops = windows.map(|text| Stop::parse(text)).collect::<Result<_, _>>()?;
        Ok(())
    }

    fn read_setups(
        &self,
        text: &str,
        options: &ReadOptions,
        draft: &mut Draft,
    ) -> Result<(), InputError> {
        let family = |job: &Job<'_>| Cell::owned(job.family.as_deref().unwrap_or(""), 0, 0);
        let (title, cells) = ("their family".to_owned(), self.jobs.iter().map(family).collect());
        draft.labels = vec![Labels { title, cells, unused: None, is_named: false }];
        if self.setups.is_empty() || options.setups.is_some() {
            return Ok(());
        }
        // Finding a place takes a pass over the text, so only that of a bad time is found.
        let cells = |setup: &Changeover<'_>| {
            number(text, setup.time, "changeover")?;
            let time = setup.time.trim().get_ron().replace('_', "");
            Ok([setup.machine.as_deref().unwrap_or(""), &time].map(|text| Cell::owned(text, 0, 0)))
        };
        let cells = self.setups.iter().map(cells).collect::<Result<Vec<_>, InputError>>()?;
        let entries: Vec<_> = self
            .setups
            .iter()
            .zip(&cells)
            .map(|(setup, [machine, time])| Entry {
                machine: Some(machine),
                titles: [""; 3],
                from: &setup.from,
                to: &setup.to,
                is_turned: false,
                time,
                unit: None,
            })
            .collect();
        resolve(
            &entries,
            "the list of setups",
            draft,
            &ReadOptions { empty_is_zero: true, ..options.clone() },
        )
        .map(drop)
    }
}
