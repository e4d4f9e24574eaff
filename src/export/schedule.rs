//! The timetable of one order, a row for each operation.

use serde_json::{Value, json};

use super::Format;
use crate::shop::{Dates, Schedule};
use crate::text::{self, json_amount};

enum Field {
    Count(usize),
    Name(String),
    Time(Option<u64>),
    Date(Option<jiff::civil::DateTime>),
}

/// An operation's columns. Those after `tardiness` are there only if the shop has such things.
fn fields(schedule: &Schedule<'_>, position: usize, machine: usize) -> Vec<(&'static str, Field)> {
    let (instance, job) = (schedule.instance, schedule.order[position]);
    let (span, due) = (schedule.operation(position, machine), schedule.due(position));
    let mut fields = vec![
        ("position", Field::Count(position + 1)),
        ("job", Field::Count(job + 1)),
        ("job_name", Field::Name(instance.job_name(job))),
        ("machine", Field::Count(machine + 1)),
        ("machine_name", Field::Name(instance.machine_name(machine))),
        ("start", Field::Time(Some(span.start))),
        ("end", Field::Time(Some(span.end))),
        ("due_date", Field::Time(due)),
        ("tardiness", Field::Time(due.map(|_| schedule.tardiness(position)))),
    ];
    fields.extend(
        instance.release_dates().map(|dates| ("release_date", Field::Time(Some(dates[job])))),
    );
    if instance.setups().is_some() {
        let setup = Some(schedule.setup(position, machine)).filter(|setup| !setup.is_empty());
        fields.push(("setup_start", Field::Time(setup.clone().map(|setup| setup.start))));
        fields.push(("setup_end", Field::Time(setup.map(|setup| setup.end))));
    }
    if let Some(dates) = Dates::of(instance) {
        let [start, end] = dates.span(span).map(|moment| Field::Date(Some(moment)));
        fields.extend([
            ("start_at", start),
            ("end_at", end),
            ("due_at", Field::Date(due.map(|due| dates.ending(due)))),
        ]);
    }
    fields
}

fn operations(schedule: &Schedule<'_>) -> impl Iterator<Item = Vec<(&'static str, Field)>> {
    let machines = schedule.instance.machines();
    (0..schedule.order.len()).flat_map(move |position| {
        (0..machines).map(move |machine| fields(schedule, position, machine))
    })
}

pub(crate) fn json_operations(schedule: &Schedule<'_>) -> Value {
    let value = |field| match field {
        Field::Count(count) => json!(count),
        Field::Name(name) => json!(name),
        Field::Time(time) => time.map(|time| json_amount(time, schedule.instance.units())).into(),
        Field::Date(date) => date.map(|date| date.to_string()).into(),
    };
    let object = |fields: Vec<_>| {
        fields.into_iter().map(|(key, field): (&str, _)| (key, value(field))).collect::<Value>()
    };
    operations(schedule).map(object).collect()
}

pub(crate) fn render(schedule: &Schedule<'_>, format: Format) -> String {
    let cell = |field| match field {
        Field::Count(count) => Some(count.to_string()),
        Field::Time(time) => {
            Some(time.map_or(String::new(), |time| schedule.instance.units().text(time)))
        }
        _ if format == Format::Dat => None,
        Field::Name(name) => Some(name),
        Field::Date(date) => Some(date.map_or(String::new(), |date| date.to_string())),
    };
    let mut rows =
        vec![fields(schedule, 0, 0).into_iter().map(|(key, _)| key.to_owned()).collect::<Vec<_>>()];
    // Bare numbers cannot have gaps, so they keep to the columns that every row fills alike.
    let width = if format == Format::Dat { 9 } else { usize::MAX };
    rows.extend(operations(schedule).map(|fields| {
        fields.into_iter().take(width).filter_map(|(_, field)| cell(field)).collect()
    }));
    match format {
        Format::Table => text::table(&rows, &[2, 4]),
        Format::Dat => text::dat(&rows),
        _ => text::csv(&rows),
    }
}
