//! The timetable of one order, a row for each operation.

use serde_json::{Value, json};

use super::Format;
use crate::shop::{Operation, Progress, Schedule};
use crate::text::{self, json_amount};

enum Field {
    Count(usize),
    Name(String),
    Time(Option<u64>),
    /// So long before the start.
    Ago(u64),
    Date(Option<jiff::civil::DateTime>),
}

/// An operation's columns. Those after `tardiness` are there only if the shop has such things.
fn fields(schedule: &Schedule<'_>, operation: Operation) -> Vec<(&'static str, Field)> {
    let (instance, Operation { job, work, setup, due, begun, .. }) =
        (schedule.instance, operation.clone());
    let mut fields = vec![
        ("position", Field::Count(operation.position + 1)),
        ("job", Field::Count(job + 1)),
        ("job_name", Field::Name(operation.job_name)),
        ("machine", Field::Count(operation.machine + 1)),
        ("machine_name", Field::Name(operation.machine_name)),
        ("start", if begun > 0 { Field::Ago(begun) } else { Field::Time(Some(work.start)) }),
        ("end", Field::Time(Some(work.end))),
        ("due_date", Field::Time(due)),
        ("tardiness", Field::Time(due.map(|_| operation.tardiness))),
    ];
    fields.extend(
        instance.release_dates().map(|dates| ("release_date", Field::Time(Some(dates[job])))),
    );
    if instance.setups().is_some() {
        fields.push((
            "setup_start",
            match schedule.setup_begun(operation.position, operation.machine) {
                0 => Field::Time(setup.clone().map(|setup| setup.start)),
                ago => Field::Ago(ago),
            },
        ));
        fields.push(("setup_end", Field::Time(setup.map(|setup| setup.end))));
    }
    if operation.start_at.is_some() {
        fields.extend([
            ("start_at", Field::Date(operation.start_at)),
            ("end_at", Field::Date(operation.end_at)),
            ("due_at", Field::Date(operation.due_at)),
        ]);
        // A later plan needs them for orders that have left the book.
        if let Some((setups, names)) = instance.setups().and_then(|it| Some((it, it.names()?))) {
            let name = |family: Option<usize>| {
                Field::Name(family.map_or(String::new(), |it| names[it].clone()))
            };
            fields.push(("family", name(Some(setups.families()[job]))));
            fields.push((
                "family_before",
                name(schedule.state(operation.position, operation.machine).family),
            ));
        }
    }
    fields
}

fn operations(schedule: &Schedule<'_>) -> impl Iterator<Item = Vec<(&'static str, Field)>> {
    let gone = schedule.searched.progress().into_iter().flat_map(|progress| &progress.gone);
    let finished =
        Vec::from_iter(gone.filter(|it| it.1 == Progress::ASSUMED_DONE).map(|it| &*it.0));
    // They are spread over the rows, since a spreadsheet's cell has room for only so many.
    let each = finished.len().div_ceil(schedule.order.len()).max(1);
    schedule.operations().enumerate().map(move |(row, operation)| {
        let resource =
            operation.resource.map_or(String::new(), |it| schedule.instance.resource_name(it));
        let mut fields = fields(schedule, operation);
        let names =
            finished.chunks(each).nth(row).unwrap_or_default().join(Progress::BETWEEN_NAMES);
        fields.extend(
            (!finished.is_empty()).then_some((Progress::FINISHED_COLUMN, Field::Name(names))),
        );
        fields
            .extend(schedule.instance.has_queues().then_some(("resource", Field::Name(resource))));
        fields
    })
}

pub(crate) fn json_operations(schedule: &Schedule<'_>) -> Value {
    let value = |field| match field {
        Field::Count(count) => json!(count),
        Field::Name(name) => json!(name),
        Field::Time(time) => time.map(|time| json_amount(time, schedule.instance.units())).into(),
        Field::Ago(time) => {
            json_amount(time, schedule.instance.units()).as_f64().map(|ago| -ago).into()
        }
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
        Field::Ago(time) => Some(format!("-{}", schedule.instance.units().text(time))),
        _ if format == Format::Dat => None,
        Field::Name(name) => Some(name),
        Field::Date(date) => Some(date.map_or(String::new(), |date| date.to_string())),
    };
    let header = operations(schedule).take(1).flatten().map(|(key, _)| key.to_owned());
    // Bare numbers cannot have gaps, so they keep to the columns that every row fills alike.
    let width = if format == Format::Dat { 9 } else { usize::MAX };
    let cells = |fields: Vec<_>| {
        Vec::from_iter(fields.into_iter().take(width).filter_map(|(_, field)| cell(field)))
    };
    let rows = [header.collect()].into_iter().chain(operations(schedule).map(cells));
    match format {
        Format::Table => text::table(&Vec::from_iter(rows), &[2, 4]),
        Format::Dat => text::dat(rows),
        _ => text::csv(rows),
    }
}
