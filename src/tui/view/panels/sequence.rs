//! The order in the Gantt chart as a table: each job's name, end, due date and lateness.

use super::prelude::*;
use crate::shop::{Dates, Schedule};
use crate::text::{due_date, end_time, lateness, row, signed_time, table};

const LONGEST_NAME: usize = 60;

/// The heading, and a line for each of `positions`. The columns are as wide as any job needs.
fn lines(
    painter: &Painter<'_>,
    app: &App,
    schedule: &Schedule<'_>,
    positions: std::ops::Range<usize>,
    name_width: usize,
) -> Vec<String> {
    let instance = schedule.instance;
    let name = |job: usize| {
        painter.prepared(painter.abridged(&instance.job_name(job), name_width as u16)).to_string()
    };
    let time = |ticks| amount(ticks, instance.units());
    let when = |ticks| end_time(ticks, instance);
    let line = |position: usize| {
        let job = schedule.order[position];
        let pin = if position < schedule.fixed
            || app.trial.as_ref().is_some_and(|trial| trial.now.is_pinned[job])
        {
            "*"
        } else {
            ""
        };
        let mut row =
            row![format!("{pin}{}", position + 1), name(job), when(schedule.completion(position))];
        if instance.due_dates().is_some() {
            let late = lateness(schedule, position..position + 1)
                .or(instance.due(job).map(|_| "-".to_owned()));
            row.extend([due_date(job, instance), late].map(Option::unwrap_or_default));
        }
        row.extend(app.trial.iter().map(|trial| match trial.slip(schedule, position) {
            0 => String::new(),
            slip => signed_time(slip, instance),
        }));
        row.extend(
            app.focus
                .groups
                .iter()
                .map(|groups| painter.abridged(&groups.names[groups.of_job[job]], 8)),
        );
        row
    };
    let widest = instance.job_names().map_or(0, |names| {
        names.iter().take(500).map(|name| painter.width(name)).max().unwrap_or(0)
    });
    let digits = time(schedule.makespan()).len().max(time(schedule.makespan() | 1).len());
    let moments = if Dates::of(instance).is_some() { "Wed 30 Sep 15:00".len() } else { digits };
    let digits = if Dates::of(instance).is_some() { "10 d 10 h".len() - 1 } else { digits };
    let mut heading = row![
        format!(
            "{:>1$}",
            "#",
            schedule.order.len().ilog10() as usize
                + 1
                + usize::from(app.trial.is_some() || schedule.fixed > 0)
        ),
        format!("{:1$}", "job", usize::from(widest).min(name_width)),
        format!("{:>moments$}", "ends")
    ];
    heading.extend(
        instance
            .due_dates()
            .into_iter()
            .flat_map(|_| row![format!("{:>moments$}", "due"), format!("{:>digits$}", "late")]),
    );
    heading.extend(app.trial.iter().map(|_| format!("{:>1$}", "slip", digits + 1)));
    heading.extend(app.focus.groups.iter().map(|_| "  family".to_owned()));
    let rows: Vec<_> = [heading].into_iter().chain(positions.map(line)).collect();
    table(&rows, &[1]).lines().map(str::to_owned).collect()
}

pub fn width(painter: &Painter<'_>, app: &App) -> u16 {
    painter.width(&lines(painter, app, &app.schedule(), 0..0, LONGEST_NAME)[0]) + 5
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, schedule, selected) = (painter.theme, app.schedule(), app.focus.position);
    let place = format!("{} of {}", selected + 1, schedule.order.len());
    let inside = indented(painter.panel(area, "Sequence", &[place]), 1, 0);
    let shown = scrolled_to(selected, schedule.order.len(), inside.height.saturating_sub(1));
    // Names give way to the figures.
    let figures =
        painter.width(&lines(painter, app, &schedule, shown.clone(), 3)[0]).saturating_sub(3);
    let name_width = usize::from(inside.width.saturating_sub(figures)).clamp(3, LONGEST_NAME);
    let lines = lines(painter, app, &schedule, shown.clone(), name_width);
    painter.line(inside, 0, Span::styled(&lines[0], theme.muted()));
    for ((row, line), position) in (1..).zip(&lines[1..]).zip(shown) {
        let style = match schedule.tardiness(position) {
            _ if position == selected => theme.selection(),
            0 => Style::new(),
            _ => theme.job(0, true),
        };
        painter.line(inside, row, Span::styled(line, style));
    }
}
