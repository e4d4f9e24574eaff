//! An instance as it was read, for `inspect`.

use serde_json::{Value, json};

use super::Format;
use crate::shop::Instance;
use crate::text::{self, json_amount, printable};

/// How an instance was read.
pub(crate) struct Account<'a> {
    pub format: &'a str,
    pub notes: &'a [String],
    pub doubts: Vec<Value>,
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
        return text::json(&json!({
            "name": instance.name(),
            "format": account.format,
            "jobs": instance.jobs(),
            "machines": instance.machines(),
            "job_names": instance.job_names(),
            "machine_names": instance.machine_names(),
            "times": instance.rows().map(amounts).collect::<Value>(),
            "due_dates": instance.due_dates().map(amounts),
            "notes": account.notes,
            "doubts": account.doubts,
            "instances": choices,
        }));
    }
    let named = instance.job_names().is_some() && format != Format::Dat;
    let machines = (0..instance.machines()).map(|machine| instance.machine_name(machine));
    let header =
        ["job".to_owned()].into_iter().chain(named.then(|| "name".to_owned())).chain(machines);
    let mut rows =
        vec![header.chain(instance.due_dates().map(|_| "due_date".to_owned())).collect::<Vec<_>>()];
    for (job, times) in instance.rows().enumerate() {
        let labels =
            [(job + 1).to_string()].into_iter().chain(named.then(|| instance.job_name(job)));
        let numbers = times.iter().chain(instance.due_dates().map(|due| &due[job]));
        rows.push(labels.chain(numbers.map(|&ticks| units.text(ticks))).collect());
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
