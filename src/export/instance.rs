//! An instance as it was read, for `inspect`.

use serde_json::{Value, json};

use super::Format;
use crate::shop::{Calendar, Instance, Setups};
use crate::text::{self, json_amount, printable};

/// How an instance was read.
pub(crate) struct Account<'a> {
    pub format: &'a str,
    pub notes: &'a [String],
    pub doubts: Vec<Value>,
    pub left_out: Vec<Value>,
    /// The instances in the file, if it can hold several.
    pub choices: &'a [String],
    /// The same for people, line by line.
    pub lines: Vec<String>,
}

pub(crate) fn render(instance: &Instance, account: Account<'_>, format: Format) -> String {
    let (units, choices) = (instance.units(), account.choices);
    let amounts =
        |values: &[u64]| values.iter().map(|&ticks| json_amount(ticks, units)).collect::<Value>();
    if format == Format::Json {
        let due = |job| Value::from(instance.due(job).map(|due| json_amount(due, units)));
        let weight = |&weight: &u64| json_amount(weight, instance.weight_units());
        let setups = |setups: &Setups| {
            let table =
                |table: &Vec<Vec<u64>>| table.iter().map(|row| amounts(row)).collect::<Value>();
            let families = setups.families().iter().map(|family| family + 1).collect::<Value>();
            json!({ "families": families, "family_names": setups.names(), "tables": setups.to_tables().iter().map(table).collect::<Value>() })
        };
        let windows = |machine| {
            instance
                .downtime(machine)
                .iter()
                .map(|it| amounts(&[it.start, it.end]))
                .collect::<Value>()
        };
        let stations = || {
            let row = |row: Vec<Option<u64>>| {
                Value::from_iter(row.into_iter().map(|time| time.map(|it| json_amount(it, units))))
            };
            json!({
                "counts": instance.counts(),
                "names": Value::from_iter((0..instance.resources()).map(|it| instance.resource_name(it))),
                "times": instance.has_own_times().then(|| Value::from_iter(instance.own_times().into_iter().map(row))),
                "skipped": if instance.passes_skipped() { "pass" } else { "turn" },
            })
        };
        let calendar = |calendar: &Calendar| {
            let holidays: Vec<_> = calendar.holidays().map(|day| day.to_string()).collect();
            json!({ "start": calendar.start().to_string(), "hours": text::working_week(calendar.week()), "holidays": holidays.join(",") })
        };
        return text::json(&json!({
            "name": instance.name(),
            "format": account.format,
            "jobs": instance.jobs(),
            "machines": instance.machines(),
            "job_names": instance.job_names(),
            "machine_names": instance.machine_names(),
            "times": instance.rows().map(amounts).collect::<Value>(),
            "due_dates": instance.due_dates().map(|_| (0..instance.jobs()).map(due).collect::<Value>()),
            "release_dates": instance.release_dates().map(amounts),
            "weights": instance.weights().map(|weights| weights.iter().map(weight).collect::<Value>()),
            "stations": instance.has_queues().then(stations),
            "setups": instance.setups().map(setups),
            "downtime": instance.has_downtime().then(|| (0..instance.resources()).map(windows).collect::<Value>()),
            "unit": instance.time_unit().map(|unit| unit.plural()),
            "calendar": instance.calendar().map(calendar),
            "notes": account.notes,
            "doubts": account.doubts,
            "left_out": account.left_out,
            "instances": choices,
        }));
    }
    let named = instance.job_names().is_some() && format != Format::Dat;
    let is_by_resource = instance.has_own_times() && format != Format::Dat;
    let machines = match is_by_resource {
        true => Vec::from_iter((0..instance.resources()).map(|it| instance.resource_name(it))),
        false => (0..instance.machines()).map(|machine| instance.machine_name(machine)).collect(),
    };
    let header =
        ["job".to_owned()].into_iter().chain(named.then(|| "name".to_owned())).chain(machines);
    let mut rows = vec![
        header
            .chain(job_data(instance, 0, format).map(|(name, _)| name.to_owned()))
            .collect::<Vec<_>>(),
    ];
    for (job, times) in instance.rows().enumerate() {
        let labels =
            [(job + 1).to_string()].into_iter().chain(named.then(|| instance.job_name(job)));
        let times = match is_by_resource {
            true => Vec::from_iter((0..instance.resources()).map(|it| instance.time_on(job, it))),
            false => times.iter().copied().map(Some).collect(),
        };
        let times = times.into_iter().map(|time| time.map_or(String::new(), |it| units.text(it)));
        rows.push(
            labels
                .chain(times)
                .chain(job_data(instance, job, format).map(|(_, value)| value))
                .collect(),
        );
    }
    if instance.resources() > instance.machines() && !is_by_resource && format != Format::Dat {
        let mut counts = vec![String::new(); usize::from(named)];
        counts.push("Machines".to_owned());
        counts.extend(instance.counts().iter().map(usize::to_string));
        counts.resize(rows[0].len(), String::new());
        rows.push(counts);
    }
    match format {
        Format::Table => {
            let all = (choices.len() > 1).then(|| format!("- instances: {}", choices.join(", ")));
            let account: String =
                account.lines.into_iter().chain(all).map(|line| printable(&line) + "\n").collect();
            format!("{account}\n{}", text::table(&rows, if named { &[1] } else { &[] }))
        }
        Format::Dat => text::dat(&rows),
        _ => text::csv(&rows),
    }
}

/// The columns after the times. Bare numbers leave out what the usual objectives do not use.
fn job_data(
    instance: &Instance,
    job: usize,
    format: Format,
) -> impl Iterator<Item = (&'static str, String)> {
    let (time, is_full) = (|ticks| instance.units().text(ticks), format != Format::Dat);
    let columns = [
        instance.due_dates().map(|_| {
            (
                "due_date",
                instance.due(job).map_or(if is_full { "" } else { "inf" }.to_owned(), time),
            )
        }),
        instance.release_dates().map(|dates| ("release_date", time(dates[job]))),
        instance
            .weights()
            .filter(|_| is_full)
            .map(|weights| ("weight", instance.weight_units().text(weights[job]))),
        instance
            .setups()
            .filter(|_| is_full)
            .and_then(|setups| Some(("family", setups.family_name(job)?.to_owned()))),
    ];
    columns.into_iter().flatten()
}
