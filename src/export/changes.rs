//! What a new plan changes: who is new, who moved, and who is now late or on time.

use super::sheet::{Row, Value};
use crate::shop::{Dates, Revision, Schedule};
use crate::text::{end_time, lateness, listed, signed_time};

/// Empty without an earlier plan.
pub(crate) fn sentences(schedule: &Schedule<'_>) -> Vec<String> {
    let (all, instance) = (schedule.revisions(), schedule.instance);
    let name = |it: &Revision| format!("{:.24}", it.job_name);
    let finish = |it: &Revision| {
        let late = lateness(schedule, it.position..it.position + 1)
            .map_or(String::new(), |late| format!(", {late} late"));
        format!(
            "New: {} is done {}{late}",
            name(it),
            end_time(schedule.completion(it.position), instance)
        )
    };
    let line = |heading: &str, holds: fn(&Revision) -> bool, text: &dyn Fn(&Revision) -> String| {
        all.iter()
            .any(holds)
            .then(|| format!("{heading}: {}", listed(all.iter().filter(|it| holds(it)).map(text))))
    };
    let slip = |it: &Revision| format!("{} {}", name(it), signed_time(it.slip, instance));
    let new = all.iter().filter(|it| it.earlier_position.is_none());
    let mut lines = match new.clone().count() {
        ..=3 => new.map(finish).collect(),
        _ => Vec::from_iter(line("New", |it| it.earlier_position.is_none(), &name)),
    };
    lines.extend(line(
        "Now late",
        |it| it.earlier_position.is_some() && it.is_late && !it.was_late,
        &name,
    ));
    lines.extend(line("Now on time", |it| it.was_late && !it.is_late, &name));
    lines.extend(line("Moved", |it| it.has_moved, &name));
    lines.extend(line("Delayed", |it| it.slip > 0, &slip));
    lines.extend(line("Sooner", |it| it.slip < 0, &slip));
    if lines.is_empty() && !all.is_empty() {
        lines.push("Nothing has changed from the earlier plan".to_owned());
    }
    lines
}

/// One for each order of either plan.
pub(super) fn rows(schedule: &Schedule<'_>) -> Vec<Row> {
    let (instance, dates) = (schedule.instance, Dates::of(schedule.instance));
    let row = |values: [Value; 6]| {
        ["Job", "Change", "Position", "Position before", "End", "Later by"]
            .map(str::to_owned)
            .into_iter()
            .zip(values)
            .collect()
    };
    let planned = |it: Revision| {
        let changes = [
            (it.earlier_position.is_none(), "new"),
            (it.has_moved, "moved"),
            (it.is_late && !it.was_late, "now late"),
            (it.was_late && !it.is_late, "now on time"),
        ];
        let place = |position: usize| Value::Number(position as f64 + 1.0);
        row([
            Value::Text(it.job_name),
            Value::Text(listed(
                changes.into_iter().filter(|change| change.0).map(|change| change.1),
            )),
            place(it.position),
            it.earlier_position.map_or(Value::Empty, place),
            dates.map_or(Value::Empty, |dates| {
                Value::Moment(dates.ending(schedule.completion(it.position)))
            }),
            if it.slip == 0 { Value::Empty } else { Value::Text(signed_time(it.slip, instance)) },
        ])
    };
    let gone = |(name, why): &(String, String)| {
        row([
            Value::text(name),
            Value::text(why),
            Value::Empty,
            Value::Empty,
            Value::Empty,
            Value::Empty,
        ])
    };
    let others =
        schedule.searched.progress().into_iter().flat_map(|progress| &progress.gone).map(gone);
    schedule.revisions().into_iter().map(planned).chain(others).collect()
}
