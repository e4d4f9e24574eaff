//! Our own instance format, in RON.

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::Deserialize;

use super::draft::Draft;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::{InputError, ron_text};
use crate::shop::check_size;
use crate::text::quoted;

const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(rename = "Instance", deny_unknown_fields)]
struct File<'a> {
    #[serde(default, rename = "version")]
    _version: u32,
    name: Option<String>,
    machines: Option<Vec<String>>,
    #[serde(borrow)]
    jobs: Vec<Job<'a>>,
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

pub(super) fn read(text: &str) -> Result<Draft, InputError> {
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

    let placed = |error: InputError, raw: &RawValue| {
        let (line, column) = ron_text::position(text, raw.trim().get_ron());
        error.at(line, column)
    };
    let number = |raw: &RawValue, what| -> Result<Decimal, InputError> {
        Cell::loose(&raw.trim().get_ron().replace('_', ""))
            .time(what)
            .map_err(|error| placed(error, raw))
    };
    let has_due_dates = file.jobs.iter().any(|job| job.due.is_some());
    let (mut draft, mut due_dates, mut names) =
        (Draft::new("flowanneal RON"), Vec::new(), Vec::new());
    for (job, position) in file.jobs.iter().zip(1usize..) {
        let name = job.name.clone().unwrap_or_else(|| position.to_string());
        let fault = |problem: String| {
            let error = InputError::new(format!("job {} {problem}", quoted(&name)));
            job.times.first().map_or(error.clone(), |raw| placed(error, raw))
        };
        if job.times.len() != machines {
            return Err(fault(format!(
                "has {} times for {machines} machines; give one for each, 0 where it skips one",
                job.times.len()
            )));
        }
        match job.due {
            Some(due) => due_dates.push(number(due, "due date")?),
            None if has_due_dates => {
                return Err(fault(
                    "has no due date, but others have; give one to all or to none".to_owned(),
                ));
            }
            None => {}
        }
        draft
            .times
            .push(job.times.iter().map(|time| number(time, "time")).collect::<Result<_, _>>()?);
        names.push(name);
    }
    draft.job_names = file.jobs.iter().any(|job| job.name.is_some()).then_some(names);
    Ok(Draft {
        name: file.name,
        machine_names: file.machines,
        due_dates: has_due_dates.then_some(due_dates),
        ..draft
    })
}
