//! A schedule as bars: a row for each machine, with late jobs hatched.

use unicode_width::UnicodeWidthStr;

use super::picture::{BLUE, INK, MUTED, ORANGE, Picture, Scale};
use crate::export::digest;
use crate::shop::{Dates, Groups, Instance, Problem, Schedule};
use crate::text::abridged;

const ON_TIME: [&str; 3] = [BLUE, "#1b8a8f", "#4a5fc1"];
const LATE: [&str; 2] = [ORANGE, "#b93a3a"];

const SETUP: &str = r##"fill="#8d8d8d""##;

const GROUPS: [&str; Groups::HUES.len()] = [
    BLUE, ORANGE, "#2e8b57", "#8e5bb5", "#b93a3a", "#1b8a8f", "#8c6239", "#c2559c", "#b08d00",
    "#26303b", "#66707a", "#a3b1c2",
];
const DOWN: &str = r#"fill="url(#down)""#;
const HATCHED: &str = r#"fill="url(#late)""#;
const KEY_FONT: f64 = 13.0;
/// Up to so many bars say who they are under the pointer.
const MOST_TIPS: usize = 5_000;

fn text_width(text: &str, size: f64) -> f64 {
    0.6 * size * text.width() as f64
}

/// What a bar's colour tells.
fn fill(turn: usize, late: bool, hue: Option<usize>) -> String {
    let colour = match hue {
        Some(hue) => GROUPS[hue],
        None if late => LATE[turn % LATE.len()],
        None => ON_TIME[turn % ON_TIME.len()],
    };
    format!(r#"fill="{colour}""#)
}

/// A job's name, and what else the order book says of it.
fn described(instance: &Instance, job: usize) -> String {
    let cells = instance
        .book()
        .columns
        .iter()
        .map(|(_, cells)| &*cells[job])
        .filter(|cell| !cell.is_empty());
    match Vec::from_iter(cells.map(|cell| abridged(cell, 24))).join(", ") {
        more if more.is_empty() => abridged(&instance.job_name(job), 30),
        more => format!("{} ({more})", abridged(&instance.job_name(job), 30)),
    }
}

/// Lines that say who is behind each job's number: in full, by name alone, or not if they are many.
fn name_key(instance: &Instance, order: &[usize]) -> Vec<String> {
    let lines = |text: &dyn Fn(usize) -> String| {
        let mut lines: Vec<String> = Vec::new();
        for entry in order.iter().map(|&job| abridged(&format!("{}: {}", job + 1, text(job)), 150))
        {
            match lines.last_mut() {
                Some(line)
                    if text_width(line, KEY_FONT) + text_width(&entry, KEY_FONT) < 1300.0 =>
                {
                    *line += &format!(" · {entry}")
                }
                _ => lines.push(entry),
            }
        }
        Some(lines).filter(|lines| lines.len() <= 8)
    };
    let has_more = instance.job_names().is_some() || !instance.book().columns.is_empty();
    let key = lines(&|job| described(instance, job))
        .or_else(|| lines(&|job| abridged(&instance.job_name(job), 30)));
    key.filter(|_| has_more).unwrap_or_default()
}

fn legend(picture: &mut Picture, instance: &Instance, groups: Option<&Groups>) {
    let mut entries =
        match groups {
            Some(groups) => Vec::from_iter(groups.names.iter().take(GROUPS.len()).enumerate().map(
                |(group, name)| (fill(0, false, Some(groups.hues[group])), abridged(name, 12)),
            )),
            None => Vec::from_iter(
                instance.due_dates().map(|_| (fill(0, false, None), "on time".to_owned())),
            ),
        };
    let late = if groups.is_some() { format!(r#"fill="{INK}""#) } else { fill(0, true, None) };
    entries.extend(instance.due_dates().map(|_| (late, "late".to_owned())));
    let hatched = instance.due_dates().map(|_| entries.len() - 1);
    entries.extend(instance.setups().map(|_| (SETUP.to_owned(), "setup".to_owned())));
    entries.extend(instance.has_downtime().then(|| (DOWN.to_owned(), "down".to_owned())));
    let mut x = 48.0;
    for (index, (paint, label)) in entries.iter().enumerate() {
        for paint in [&**paint, HATCHED].into_iter().take(1 + usize::from(hatched == Some(index))) {
            picture.rectangle(x..x + 20.0, 152.0..168.0, paint);
        }
        picture.text((x + 26.0, 160.0), 15.0, "start", INK, label);
        x += 40.0 + text_width(label, 14.0);
    }
}

pub(crate) fn gantt(problem: &Problem, schedule: &Schedule<'_>, groups: Option<&Groups>) -> String {
    let (instance, units, order) = (schedule.instance, problem.units(), &schedule.order[..]);
    let sentences = digest::sentences(problem, schedule);
    let mut picture =
        Picture::new(&format!("Plan for {}", abridged(instance.name(), 60)), &sentences[0]);
    for (sentence, y) in sentences[1..].iter().zip([113.0, 134.0]) {
        picture.text((48.0, y), 16.0, "start", INK, &abridged(sentence, 150));
    }
    legend(&mut picture, instance, groups);
    picture.add(format_args!(
        r#"<pattern id="late" width="7" height="7" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><rect width="2" height="7" fill="white" opacity="0.45"/></pattern>"#
    ));
    picture.add(format_args!(
        r##"<pattern id="down" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(-45)"><rect width="6" height="6" fill="#f3f4f6"/><rect width="1.5" height="6" fill="{INK}"/></pattern>"##
    ));

    let machines = instance.resources();
    let key = name_key(instance, order);
    let (top, bottom) = (180.0, 635.0 - 18.0 * key.len() as f64);
    for (row, line) in (0..).zip(&key) {
        picture.text((48.0, bottom + 82.0 + 18.0 * f64::from(row)), KEY_FONT, "start", MUTED, line);
    }
    let row_height = (bottom - top) / machines as f64;
    let font = (0.7 * row_height).clamp(9.0, 18.0);
    let names: Vec<String> = (0..machines)
        .map(|machine| instance.resource_name(machine).chars().take(22).collect())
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
        let turns = schedule.turns(machine);
        for &position in schedule.lane(machine).iter() {
            let (job, station) = (order[position], instance.station_of(machine));
            let (operation, setup) =
                (schedule.operation(position, station), schedule.setup(position, station));
            if !setup.is_empty() {
                let [start, end] = [setup.start, setup.end].map(|tick| time.at(units.value(tick)));
                picture.rectangle(start..end, middle - half / 2.0..middle + half / 2.0, SETUP);
            }
            let [start, end] =
                [operation.start, operation.end].map(|tick| time.at(units.value(tick)));
            if end > start {
                let gap = if order.len() <= 100 { (0.2 * (end - start)).min(1.0) } else { 0.0 };
                let is_late = schedule.tardiness(position) > 0;
                let hue = groups.map(|groups| groups.hues[groups.of_job[job]]);
                let paint = fill(turns[position], is_late, hue);
                let tip = (order.len() * machines <= MOST_TIPS).then(|| described(instance, job));
                picture.with_tip(tip, |picture| {
                    for paint in [&*paint, HATCHED].into_iter().take(1 + usize::from(is_late)) {
                        picture.rectangle(start..end - gap, middle - half..middle + half, paint);
                    }
                });
            }
            let (labels, size) = ([instance.job_name(job), (job + 1).to_string()], font.min(14.0));
            if let Some(label) = labels
                .iter()
                .find(|label| text_width(label, size) + 3.0 < end - start && size < 2.2 * half)
            {
                picture.text((start.midpoint(end), middle), size, "middle", "white", label);
            }
        }
        for window in instance.downtime(machine).iter().filter(|it| it.start < schedule.makespan())
        {
            let [start, end] = [window.start, window.end.min(schedule.makespan())]
                .map(|tick| time.at(units.value(tick)));
            picture.rectangle(start..end, middle - half..middle + half, DOWN);
        }
    }
    picture.finish()
}
