//! The Gantt chart: brief on the overview, and in full as a view of its own.

use super::gantt_row::{CRITICAL, Detail, Row, SETUP, selected_glyph};
use super::prelude::*;
use crate::shop::{Dates, Schedule};
use crate::text::end_time;

fn open_panel(
    painter: &mut Painter<'_>,
    area: Rect,
    app: &App,
    schedule: &Schedule<'_>,
    last_fact: String,
) -> Rect {
    let (units, objectives) = (app.problem.units(), app.problem.evaluate_jobs(schedule.order));
    let subject = match app.selected().filter(|_| !app.focus.follows_current) {
        Some(index) => format!("point {}", index + 1),
        None => "current".to_owned(),
    };
    let late = schedule.instance.due_dates().map(|_| format!("{} late", schedule.late_jobs()));
    let facts = [
        subject,
        format!("makespan {}", amount(objectives.makespan, units)),
        format!("{} {}", app.problem.label(), amount(objectives.total, units)),
        late.unwrap_or_default(),
        last_fact,
    ];
    painter.panel(area, "Gantt", &facts)
}

fn name_width(painter: &Painter<'_>, area: Rect, schedule: &Schedule<'_>) -> u16 {
    let widths = (0..schedule.instance.machines())
        .map(|machine| painter.width(&schedule.instance.machine_name(machine)));
    widths.max().unwrap_or(0).min(area.width / if area.width < 60 { 6 } else { 4 }) + 1
}

/// The whole makespan, on machines spread evenly from the first to the last.
pub fn draw_brief(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (schedule, machines) = (app.schedule(), app.problem.instance().machines());
    let shown = machines.min(area.height.saturating_sub(3).into());
    let fact =
        if shown < machines { format!("{shown}/{machines} machines") } else { String::new() };
    let inside = open_panel(painter, area, app, &schedule, fact);
    let margin = name_width(painter, inside, &schedule);
    let (bars, time) = (indented(inside, margin, 0), 0.0..schedule.makespan().max(1) as f64);
    let height = (usize::from(inside.height.saturating_sub(1)) / machines).clamp(1, 3) as u16;
    let detail = Detail::of(&schedule, &time, bars.width);
    for row in 0..shown {
        let machine = if shown == 1 { machines - 1 } else { row * (machines - 1) / (shown - 1) };
        let top = row as u16 * height;
        let name = painter.abridged(&schedule.instance.machine_name(machine), margin - 1);
        painter.line(inside, top, Span::styled(name, painter.theme.muted()));
        let row = Row {
            schedule: &schedule,
            machine,
            time: time.clone(),
            critical: 0..0,
            selected: None,
            detail,
        };
        row.draw(painter, Rect { height, ..trimmed(bars, top, 0) });
    }
    let bottom = shown as u16 * height;
    let has_late = detail.shows_lateness && schedule.late_jobs() > 0;
    let key = if has_late {
        format!("{} late", detail.glyphs(painter.theme, true))
    } else {
        String::new()
    };
    label_time(painter, bars, bottom, &schedule, &time, &key);
}

/// `time` is in ticks. With a calendar, a day's label begins where its work does.
fn label_time(
    painter: &mut Painter<'_>,
    area: Rect,
    row: u16,
    schedule: &Schedule<'_>,
    time: &std::ops::Range<f64>,
    key: &str,
) {
    let tick = schedule.instance.units().value(1);
    let axis = Axis::linear(time.start * tick, time.end * tick);
    let Some(dates) = Dates::of(schedule.instance) else {
        return axis.label_row(painter, area, row, key);
    };
    let end = area.width.saturating_sub(painter.width(key));
    painter.text(area, end, row, key, Style::new());
    for (at, label) in dates.marks(time, (area.width / 11).into()) {
        let (column, label) = (axis.cell(at * tick, area.width), format!("│{label}"));
        let mut place = column..=column + painter.width(&label);
        if *place.end() <= end
            && place.all(|column| column == area.width || painter.is_blank(area, column, row))
        {
            painter.text(area, column, row, &label, painter.theme.muted());
        }
    }
}

/// The line that describes the selected job gives way to a table under the chart.
pub fn draw_full(painter: &mut Painter<'_>, area: Rect, app: &App, describes_job: bool) {
    let (theme, focus, schedule) = (painter.theme, &app.focus, app.schedule());
    let zoom = if focus.gantt_zoom > 0 {
        format!("zoom {}×", 1u64 << focus.gantt_zoom)
    } else {
        String::new()
    };
    let inside = open_panel(painter, area, app, &schedule, zoom);
    let (instance, makespan) = (schedule.instance, schedule.makespan().max(1) as f64);
    let window = app.gantt_window(&schedule);
    let time = window.start * makespan..window.end * makespan;
    let margin = name_width(painter, inside, &schedule);
    let (chart, bars) =
        (trimmed(inside, 0, 2 + u16::from(describes_job)), indented(inside, margin, 5));
    let (height, detail) = (
        (usize::from(chart.height) / instance.machines()).max(1) as u16,
        Detail::of(&schedule, &time, bars.width),
    );
    let (shown, path) = (
        scrolled_to(focus.machine, instance.machines(), chart.height / height),
        schedule.critical_path(),
    );
    // Rows that are left over are spread between the machines, unless they would stripe thin ones.
    let bottom = if height > 1 { chart.height } else { shown.len() as u16 * height };
    for (index, machine) in shown.clone().enumerate() {
        let top = (index * usize::from(bottom) / shown.len()) as u16;
        let style = if machine == focus.machine { theme.selection() } else { theme.muted() };
        let middle = top + height.saturating_sub(2) / 2;
        let name = painter.abridged(&instance.machine_name(machine), margin - 1);
        painter.line(chart, middle, Span::styled(name, style));
        let idle = Span::styled(percent(schedule.idle(machine) as f64 / makespan), theme.muted());
        painter.line(chart, middle, Line::from(idle).right_aligned());
        let critical = if focus.hides_critical_path { 0..0 } else { path[machine].clone() };
        let row = Row {
            schedule: &schedule,
            machine,
            time: time.clone(),
            critical,
            selected: Some(focus.position),
            detail,
        };
        row.draw(painter, Rect { height, ..trimmed(bars, top, 0) });
    }

    let tick = app.problem.units().value(1);
    let axis = Axis::linear(time.start * tick, time.end * tick);
    painter.line(inside, bottom, Line::from("idle").right_aligned());
    if let Some(due) = schedule.due(focus.position).filter(|&due| time.contains(&(due as f64))) {
        painter.text(
            bars,
            axis.cell(due as f64 * tick, bars.width),
            bottom,
            "↑due",
            theme.key().reversed(),
        );
    }
    label_time(painter, bars, bottom, &schedule, &time, "");
    if describes_job {
        painter.line(
            inside,
            inside.height.saturating_sub(2),
            painter.fitted(inside.width, describe_job(painter, app, &schedule, inside.width)),
        );
    }
    let glyphs = [
        detail.glyphs(theme, false),
        detail.glyphs(theme, true),
        CRITICAL.into(),
        selected_glyph(theme).into(),
        SETUP.into(),
    ];
    let marks_late = detail.shows_lateness && instance.due_dates().is_some();
    let more = format!("{} more machines", instance.machines() - shown.len());
    let key = [
        Some((&*glyphs[0], theme.job(0, false), if marks_late { "on time" } else { "busy" })),
        marks_late.then_some((&*glyphs[1], theme.job(0, true), "late")),
        instance.setups().map(|_| (&*glyphs[4], theme.temperature(), "setup")),
        (!focus.hides_critical_path).then_some((&*glyphs[2], theme.critical(), "critical path")),
        Some((&*glyphs[3], Style::new(), "selected")),
        Some(("·", theme.muted(), "idle")),
        (shown.len() < instance.machines()).then_some(("↑/↓", theme.key(), &*more)),
    ];
    painter.legend(inside, inside.height.saturating_sub(1), key.into_iter().flatten());
}

fn describe_job(
    painter: &Painter<'_>,
    app: &App,
    schedule: &Schedule<'_>,
    width: u16,
) -> Vec<Line<'static>> {
    let (position, machine, instance) = (app.focus.position, app.focus.machine, schedule.instance);
    let time = |ticks| amount(ticks, instance.units());
    let when = |ticks| end_time(ticks, instance);
    let (job, operation) = (schedule.order[position], schedule.operation(position, machine));
    let name = instance
        .job_names()
        .map_or(String::new(), |names| format!(" {}", painter.abridged(&names[job], width / 3)));
    let mut items = vec![
        Line::styled(format!("job {}{name}", job + 1), painter.theme.value()),
        format!("ends {}", when(schedule.completion(position))).into(),
    ];
    if let Some(due) = schedule.due(position) {
        items.push(format!("due {}", when(due)).into());
        items.push(match schedule.tardiness(position) {
            0 => Line::styled("on time", painter.theme.front()),
            late => Line::styled(format!("late by {}", time(late)), painter.theme.error()),
        });
    }
    items.push(
        format!(
            "on {} {} to {}",
            instance.machine_name(machine),
            time(operation.start),
            time(operation.end)
        )
        .into(),
    );
    let setup = schedule.setup(position, machine);
    items.extend(
        (!setup.is_empty()).then(|| format!("setup {}", time(setup.end - setup.start)).into()),
    );
    items.extend(
        instance.release_dates().map(|dates| format!("release {}", time(dates[job])).into()),
    );
    items.extend(
        instance
            .weights()
            .filter(|_| app.problem.objective().is_weighted())
            .map(|weights| format!("weight {}", instance.weight_units().text(weights[job])).into()),
    );
    items.push(format!("position {} of {}", position + 1, schedule.order.len()).into());
    items
}
