//! A schedule as bars: a row for each machine, with late jobs hatched.

use unicode_width::UnicodeWidthStr;

use super::picture::{BLUE, INK, MUTED, ORANGE, Picture, Scale};
use crate::shop::{Dates, Instance, Problem, Schedule};
use crate::text::amount;

const ON_TIME: [&str; 3] = [BLUE, "#1b8a8f", "#4a5fc1"];
const LATE: [&str; 2] = [ORANGE, "#b93a3a"];

const SETUP: &str = r##"fill="#8d8d8d""##;

const KEY_FONT: f64 = 14.0;

fn text_width(text: &str, size: f64) -> f64 {
    0.6 * size * text.width() as f64
}

fn fill(shade: usize, late: bool) -> String {
    if late {
        format!(r#"fill="url(#late{})""#, shade % LATE.len())
    } else {
        format!(r#"fill="{}""#, ON_TIME[shade % ON_TIME.len()])
    }
}

/// Lines that give the name behind each job's number, if there are names and they are few.
fn name_key(instance: &Instance) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for (number, name) in (1..).zip(instance.job_names().unwrap_or_default()) {
        let entry = format!("{number} {name:.30}");
        match lines.last_mut() {
            Some(line) if text_width(line, KEY_FONT) + text_width(&entry, KEY_FONT) < 1200.0 => {
                *line += &format!(" · {entry}")
            }
            _ => lines.push(entry),
        }
    }
    if lines.len() <= 6 { lines } else { Vec::new() }
}

pub(crate) fn gantt(problem: &Problem, order: &[usize]) -> String {
    let (instance, units) = (problem.instance(), problem.units());
    let (schedule, objectives) = (Schedule::new(instance, order), problem.evaluate_jobs(order));
    let late = instance.due_dates().map_or(String::new(), |_| {
        format!(", {} of {} jobs late", schedule.late_jobs(), order.len())
    });
    let subtitle = format!(
        "makespan {}, total {} {}{late}",
        amount(objectives.makespan, units),
        problem.label(),
        amount(objectives.total, units)
    );
    let mut picture = Picture::new(&format!("Schedule of {}", instance.name()), &subtitle);
    for (index, colour) in LATE.iter().enumerate() {
        picture.add(format_args!(
            r#"<pattern id="late{index}" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="7" height="7" fill="{colour}"/><rect width="2" height="7" fill="white" opacity="0.3"/></pattern>"#
        ));
    }

    let machines = instance.machines();
    let key = name_key(instance);
    let (top, bottom) = (130.0, 630.0 - 20.0 * key.len() as f64);
    for (row, line) in (0..).zip(&key) {
        picture.text((48.0, bottom + 86.0 + 20.0 * f64::from(row)), KEY_FONT, "start", MUTED, line);
    }
    let row_height = (bottom - top) / machines as f64;
    let font = (0.7 * row_height).clamp(9.0, 18.0);
    let names: Vec<String> = (0..machines)
        .map(|machine| instance.machine_name(machine).chars().take(22).collect())
        .collect();
    let left = 60.0 + names.iter().map(|name| text_width(name, font)).fold(0.0, f64::max);
    let time = Scale { values: 0.0..units.value(schedule.makespan().max(1)), pixels: left..1232.0 };
    match Dates::of(instance) {
        Some(dates) => {
            let marks = dates.marks(&(0.0..schedule.makespan().max(1) as f64), 9).into_iter();
            let marks =
                marks.map(|(tick, label)| (time.at(tick * units.value(1)), label)).collect();
            picture.bottom_axis(&time, marks, top..bottom, "working time");
        }
        None => picture.bottom_axis(&time, time.ticks(10), top..bottom, "time"),
    }
    for (machine, name) in names.iter().enumerate() {
        let (middle, half) =
            (top + (machine as f64 + 0.5) * row_height, (0.4 * row_height).min(36.0));
        if machine % (font / row_height).ceil() as usize == 0 {
            picture.text((left - 12.0, middle), font, "end", INK, name);
        }
        for (position, &job) in order.iter().enumerate() {
            let (operation, setup) =
                (schedule.operation(position, machine), schedule.setup(position, machine));
            if !setup.is_empty() {
                let [start, end] = [setup.start, setup.end].map(|tick| time.at(units.value(tick)));
                picture.rectangle(start..end, middle - half / 2.0..middle + half / 2.0, SETUP);
            }
            let [start, end] =
                [operation.start, operation.end].map(|tick| time.at(units.value(tick)));
            if end > start {
                let gap = if order.len() <= 100 { (0.2 * (end - start)).min(1.0) } else { 0.0 };
                picture.rectangle(
                    start..end - gap,
                    middle - half..middle + half,
                    &fill(position, schedule.tardiness(position) > 0),
                );
            }
            let (labels, size) = ([instance.job_name(job), (job + 1).to_string()], font.min(14.0));
            if let Some(label) = labels
                .iter()
                .find(|label| text_width(label, size) + 3.0 < end - start && size < 2.2 * half)
            {
                picture.text((start.midpoint(end), middle), size, "middle", "white", label);
            }
        }
    }
    if instance.setups().is_some() {
        picture.rectangle(915.0..943.0, 83.0..93.0, SETUP);
        picture.text((951.0, 88.0), 18.0, "start", INK, "setup");
    }
    if instance.due_dates().is_some() {
        for (x, late, label) in [(1030.0, false, "on time"), (1160.0, true, "late")] {
            picture.rectangle(x..x + 28.0, 78.0..98.0, &fill(0, late));
            picture.text((x + 36.0, 88.0), 18.0, "start", INK, label);
        }
    }
    picture.finish()
}
