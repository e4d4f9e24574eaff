//! The timetable of one order, a row for each operation.

use serde_json::{Value, json};

use super::Format;
use crate::shop::Schedule;
use crate::text::{self, json_amount, row};

const COLUMNS: [&str; 9] = [
    "position",
    "job",
    "job_name",
    "machine",
    "machine_name",
    "start",
    "end",
    "due_date",
    "tardiness",
];

/// Every operation, with its job's due date and tardiness if the instance has due dates.
fn operations(schedule: &Schedule<'_>) -> impl Iterator<Item = (usize, usize, [Option<u64>; 4])> {
    (0..schedule.order.len()).flat_map(move |position| {
        (0..schedule.instance.machines()).map(move |machine| {
            let (span, due) = (schedule.operation(position, machine), schedule.due(position));
            (
                position,
                machine,
                [Some(span.start), Some(span.end), due, due.map(|_| schedule.tardiness(position))],
            )
        })
    })
}

pub(crate) fn json_operations(schedule: &Schedule<'_>) -> Value {
    let instance = schedule.instance;
    let object = |(position, machine, times): (usize, usize, [Option<u64>; 4])| -> Value {
        let job = schedule.order[position];
        let labels = [
            json!(position + 1),
            json!(job + 1),
            json!(instance.job_name(job)),
            json!(machine + 1),
            json!(instance.machine_name(machine)),
        ];
        let times = times.map(|time| time.map(|time| json_amount(time, instance.units())).into());
        COLUMNS.into_iter().zip(labels.into_iter().chain(times)).collect()
    };
    operations(schedule).map(object).collect()
}

pub(crate) fn render(schedule: &Schedule<'_>, format: Format) -> String {
    let instance = schedule.instance;
    let mut rows = vec![COLUMNS.map(str::to_owned).to_vec()];
    for (position, machine, times) in operations(schedule) {
        let job = schedule.order[position];
        let mut row = match format {
            Format::Dat => row![position + 1, job + 1, machine + 1],
            _ => row![
                position + 1,
                job + 1,
                instance.job_name(job),
                machine + 1,
                instance.machine_name(machine)
            ],
        };
        row.extend(
            times.map(|time| time.map_or(String::new(), |time| instance.units().text(time))),
        );
        rows.push(row);
    }
    match format {
        Format::Table => text::table(&rows, &[2, 4]),
        Format::Dat => text::dat(&rows),
        _ => text::csv(&rows),
    }
}
