//! JSON: a list of each job's times, bare or as `inspect` prints it.

use serde_json::Value;

use super::draft::Draft;
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::shop::check_size;
use crate::text::{listed, quoted};

const REMEDY: &str =
    "give {\"times\": [[5, 7], [8, 2]], \"due_dates\": [30, 20]}, with a list for each job";
const TIMES: [&str; 4] = ["times", "processing_times", "durations", "p"];
const DUE: [&str; 4] = ["due_dates", "due", "deadlines", "d"];
/// What `inspect` prints beside the data.
const ACCOUNT: [&str; 9] = [
    "name",
    "format",
    "jobs",
    "machines",
    "job_names",
    "machine_names",
    "notes",
    "doubts",
    "instances",
];

pub(super) fn recognises(text: &str) -> bool {
    let mut marks = text.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('[' | '{'))
    )
}

fn numbers(list: &Value, what: &str) -> Result<Vec<Decimal>, InputError> {
    let items = list
        .as_array()
        .ok_or_else(|| InputError::new(format!("the {what}s are not a list")).advising(REMEDY))?;
    let number = |(place, item): (usize, &Value)| {
        Cell::loose(&item.to_string())
            .time(&format!("{what} number {place},"))
            .map_err(InputError::unplaced)
    };
    (1..).zip(items).map(number).collect()
}

fn names(list: &Value) -> Option<Vec<String>> {
    let name = |item: &Value| item.as_str().map_or_else(|| item.to_string(), str::to_owned);
    Some(list.as_array()?.iter().map(name).collect())
}

pub(super) fn read(text: &str) -> Result<Draft, InputError> {
    let document: Value =
        serde_json::from_str(text).map_err(|error| InputError::new(error).advising(REMEDY))?;
    let field =
        |keys: &[&str]| keys.iter().map(|&key| &document[key]).find(|value| !value.is_null());
    let Some(rows) = document.as_array().or(field(&TIMES).and_then(Value::as_array)) else {
        let what = if document["front"].is_array() {
            "this is a front, not an instance"
        } else {
            "this JSON has no \"times\""
        };
        return Err(InputError::new(what).advising(REMEDY));
    };
    let machines = rows.first().and_then(Value::as_array).map_or(1, Vec::len);
    check_size(rows.len(), machines).map_err(InputError::new)?;
    let stated = [("jobs", rows.len()), ("machines", machines)];
    if let Some((key, found)) = stated
        .into_iter()
        .find(|&(key, found)| document[key].as_u64().is_some_and(|count| count != found as u64))
    {
        return Err(InputError::new(format!(
            "it states {} {key}, but its times have {found}",
            document[key]
        ))
        .advising(REMEDY));
    }
    let mut draft = Draft {
        name: document["name"].as_str().map(str::to_owned),
        times: (1..)
            .zip(rows)
            .map(|(job, row)| numbers(row, &format!("job {job} time")))
            .collect::<Result<_, _>>()?,
        due_dates: field(&DUE).map(|due| numbers(due, "due date")).transpose()?,
        job_names: names(&document["job_names"]),
        machine_names: names(&document["machine_names"]),
        ..Draft::new("JSON")
    };
    let is_known = |key: &str| [&TIMES[..], &DUE, &ACCOUNT].iter().any(|keys| keys.contains(&key));
    let others: Vec<_> = document
        .as_object()
        .into_iter()
        .flatten()
        .filter(|(key, _)| !is_known(key))
        .map(|(key, _)| quoted(key))
        .collect();
    if !others.is_empty() {
        draft.notes.push(format!("ignored: {}", listed(others)));
    }
    Ok(draft)
}
