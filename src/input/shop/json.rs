//! JSON: a list of each job's times, bare or as `inspect` prints it.

use std::collections::HashSet;

use serde_json::value::RawValue;
use serde_json::{Map, Number, Value};

use super::ReadOptions;
use super::changeovers::Machines;
use super::draft::{Draft, DraftSetups};
use super::news::Stop;
use super::stations::{Members, Source, Term, passes_skipped};
use super::table::{Grid, names_job_data};
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::{CalendarTerms, Doubt, InputError, time_unit};
use crate::shop::check_size;
use crate::text::{listed, quoted};

const REMEDY: &str =
    "give {\"times\": [[5, 7], [8, 2]], \"due_dates\": [30, 20]}, with a list for each job";
/// Each takes some hundreds of bytes, however small it is in the file.
const MOST_OBJECTS: usize = 500_000;
const TIMES: [&str; 4] = ["times", "processing_times", "durations", "p"];
const DUE: [&str; 4] = ["due_dates", "due", "deadlines", "d"];
/// What `inspect` prints beside the times and due dates.
const ACCOUNT: [&str; 17] = [
    "stations",
    "release_dates",
    "weights",
    "setups",
    "downtime",
    "unit",
    "calendar",
    "name",
    "format",
    "jobs",
    "machines",
    "job_names",
    "machine_names",
    "notes",
    "doubts",
    "left_out",
    "instances",
];

/// Comments and Markdown fences become empty lines, so that errors keep their places.
fn bare_lines(text: &str) -> impl Iterator<Item = &str> {
    let is_wrapping = |line: &str| ["//", "```"].iter().any(|it| line.trim_start().starts_with(it));
    text.split_inclusive('\n').map(move |line| if is_wrapping(line) { "\n" } else { line })
}

pub(super) fn recognises(text: &str) -> bool {
    let mut marks = bare_lines(text).flat_map(str::chars).filter(|c| !c.is_whitespace());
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
        let what = format!("{what} number {place},");
        let text = item.as_str().map_or_else(|| item.to_string(), |text| text.trim().to_owned());
        // In quotes, only JSON's own notation is safe: "1,250" could be either of two numbers.
        if text.parse::<Number>().is_err() {
            let fault = format!("the {what} {} is not a number", quoted(&text));
            return Err(InputError::new(fault).advising("write it like 12 or 1.5"));
        }
        Cell::loose(&text).time(&what).map_err(InputError::unplaced)
    };
    (1..).zip(items).map(number).collect()
}

fn names(list: &Value) -> Option<Vec<String>> {
    let name = |item: &Value| item.as_str().map_or_else(|| item.to_string(), str::to_owned);
    Some(list.as_array()?.iter().map(name).collect())
}

fn setups(setups: &Value) -> Result<DraftSetups, InputError> {
    let fault = || {
        InputError::new(
            "the setups need \"families\", from 1, and square \"tables\", as inspect prints them",
        )
    };
    let family = |family: &Value| usize::try_from(family.as_u64()?).ok()?.checked_sub(1);
    let table = |table: &Value| {
        table.as_array().ok_or_else(fault)?.iter().map(|row| numbers(row, "setup")).collect()
    };
    Ok(DraftSetups {
        note: None,
        families: setups["families"]
            .as_array()
            .and_then(|all| all.iter().map(family).collect())
            .ok_or_else(fault)?,
        names: names(&setups["family_names"]),
        tables: setups["tables"]
            .as_array()
            .ok_or_else(fault)?
            .iter()
            .map(table)
            .collect::<Result<_, _>>()?,
    })
}

fn stops(lists: &Value) -> Option<Vec<Stop>> {
    let mut stops = Vec::new();
    for (machine, windows) in (1..).zip(lists.as_array()?) {
        for window in windows.as_array()? {
            let [Value::Number(start), Value::Number(end)] = &window.as_array()?[..] else {
                return None;
            };
            stops.push(Stop::parse(&format!("#{machine}={start}..{end}")).ok()?);
        }
    }
    Some(stops)
}

fn read_stations(stations: &Value, draft: &mut Draft) -> Result<(), InputError> {
    let fault = || {
        InputError::new(
            "the stations need \"counts\" and \"names\" that agree with the times, as inspect prints them",
        )
    };
    let (own, line) =
        (names(&stations["names"]).ok_or_else(fault)?, Machines::in_draft(draft).names);
    let counts = stations["counts"]
        .as_array()
        .filter(|counts| counts.len() == line.len())
        .ok_or_else(fault)?;
    let mut rest = &own[..];
    for (name, count) in line.iter().zip(counts) {
        let count = count
            .as_u64()
            .and_then(|it| usize::try_from(it).ok())
            .filter(|&it| it > 0)
            .ok_or_else(fault)?;
        let (members, others) = rest.split_at_checked(count).ok_or_else(fault)?;
        let (station, members) = (Cell::owned(name, 0, 0), Members::Names(members.to_vec()));
        draft.station_terms.push(Term { station, members, source: Source::File });
        rest = others;
    }
    if let Some(rows) = stations["times"].as_array() {
        let barred_as_zero = |row: &Value| {
            let row = row
                .as_array()
                .filter(|row| row.len() == own.len() && rows.len() == draft.times.len())
                .ok_or_else(fault)?;
            numbers(
                &row.iter().map(|it| if it.is_null() { 0.into() } else { it.clone() }).collect(),
                "time",
            )
        };
        draft.times = rows.iter().map(barred_as_zero).collect::<Result<_, _>>()?;
        draft.machine_names = Some(own);
    }
    draft.passes_skipped = stations["skipped"].as_str().map(passes_skipped).transpose()?;
    Ok(())
}

/// Refuses what would otherwise be passed over without a word.
fn check_fields(document: &Value) -> Result<(), InputError> {
    for synonyms in [TIMES, DUE] {
        let mut given = synonyms.into_iter().filter(|&key| !document[key].is_null());
        if let (Some(first), Some(second)) = (given.next(), given.next()) {
            let both = format!("{} and {}", quoted(first), quoted(second));
            return Err(InputError::new(format!("{both} stand for the same; keep one")));
        }
    }
    let is_list = |key| document[key].is_array();
    let is_unit = document["unit"].as_str().and_then(time_unit).is_some();
    let checks = [
        ("job_names", is_list("job_names"), "a list"),
        ("machine_names", is_list("machine_names"), "a list"),
        ("unit", is_unit, "seconds, minutes, hours or days"),
    ];
    match checks.into_iter().find(|&(key, fits, _)| !fits && !document[key].is_null()) {
        Some((key, _, allowed)) => Err(InputError::new(format!(
            "{key} cannot be {:.40}; give {allowed}, or leave it out",
            document[key].to_string()
        ))),
        None => Ok(()),
    }
}

/// A key that is not read is a doubt if it seems to hold what would change the schedule.
fn account_for_others(document: &Value, draft: &mut Draft) {
    let is_known = |key: &str| [&TIMES[..], &DUE, &ACCOUNT].iter().any(|keys| keys.contains(&key));
    let keys = document.as_object().into_iter().flatten().map(|(key, _)| key);
    let others: Vec<_> = keys.filter(|key| !is_known(key)).collect();
    if !others.is_empty() {
        draft.notes.push(format!("ignored: {}", listed(others.iter().map(|key| quoted(key)))));
    }
    for key in others.into_iter().filter(|key| names_job_data(key)) {
        draft.doubts.push(Doubt::to_mend(
            format!("key {}", quoted(key)),
            "is left out, though it seems to bear on the schedule",
            "the name due_dates, release_dates, weights or setups, or a file without it",
        ));
    }
}

/// A list of objects, as a table whose header is their keys.
pub(super) fn records(text: &str) -> Option<Result<Grid, InputError>> {
    let text = recognises(text).then(|| bare_lines(text).collect::<String>())?;
    // One at a time, since all of them as maps would take forty times the file's memory.
    let texts: Vec<&RawValue> = serde_json::from_str(&text).ok()?;
    let records =
        || texts.iter().map(|record| serde_json::from_str::<Map<String, Value>>(record.get()).ok());
    let (mut grid, mut seen, mut keys) = (Grid::default(), HashSet::new(), Vec::new());
    for record in records() {
        keys.extend(
            record?
                .into_iter()
                .map(|entry| entry.0)
                .filter(|key| seen.len() <= Grid::WIDEST && seen.insert(key.clone())),
        );
    }
    if let Err(error) = Grid::check_shape(texts.len(), keys.len()) {
        return Some(Err(error));
    }
    let value = |value: Option<&Value>| match value {
        None | Some(Value::Null) => String::new(),
        Some(value) => value.as_str().map_or_else(|| value.to_string(), str::to_owned),
    };

    let rows =
        records().flatten().map(|record| keys.iter().map(|key| value(record.get(key))).collect());
    let mut rows = [keys.clone()].into_iter().chain(rows).zip(1..);
    let pushed = rows.try_for_each(|(row, line)| {
        grid.push(
            row.iter().zip(1..).map(|(text, column)| Cell::owned(text, line, column)).collect(),
        )
    });
    Some(pushed.map(|()| grid))
}

pub(super) fn read(text: &str, options: &ReadOptions) -> Result<Draft, InputError> {
    if text.bytes().filter(|&byte| byte == b'{').count() > MOST_OBJECTS {
        return Err(InputError::new(format!(
            "it has over {MOST_OBJECTS} objects, and is no plain list of them"
        ))
        .advising(REMEDY));
    }
    let document: Value = serde_json::from_str(&bare_lines(text).collect::<String>())
        .map_err(|error| InputError::new(error).advising(REMEDY))?;
    check_fields(&document)?;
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
        release_dates: field(&["release_dates"])
            .map(|dates| numbers(dates, "release date"))
            .transpose()?,
        weights: field(&["weights"]).map(|weights| numbers(weights, "weight")).transpose()?,
        setups: field(&["setups"]).map(setups).transpose()?,
        unit: document["unit"].as_str().and_then(time_unit),
        job_names: names(&document["job_names"]),
        machine_names: names(&document["machine_names"]),
        ..Draft::new("JSON")
    };
    if let Some(list) = field(&DUE) {
        let given = Value::from_iter(
            list.as_array()
                .into_iter()
                .flatten()
                .map(|due| if due.is_null() { 0.into() } else { due.clone() }),
        );
        let dates = numbers(if list.is_array() { &given } else { list }, "due date")?;
        draft.set_due_dates(
            dates
                .into_iter()
                .enumerate()
                .map(|(job, due)| (!list[job].is_null()).then_some(due))
                .collect(),
        );
    }
    if let Some(terms) = field(&["calendar"]) {
        let terms: CalendarTerms =
            serde_json::from_value(terms.clone()).map_err(InputError::new)?;
        draft.calendar = options.terms_beside(&terms).calendar()?;
    }
    if let Some(lists) = field(&["downtime"]).filter(|_| !options.refuses_own_downtime()) {
        draft.stops = stops(lists).ok_or_else(|| {
            InputError::new(
                "the downtime needs a list of [start, end] for each machine, as inspect prints it",
            )
        })?;
    }
    if let Some(stations) =
        field(&["stations"]).filter(|it| it.is_object() && !options.refuses_own_stations())
    {
        read_stations(stations, &mut draft)?;
    }
    account_for_others(&document, &mut draft);
    Ok(draft)
}
