//! The Gantt chart: brief on the overview, and in full as a view of its own.

use super::gantt_row::{CRITICAL, DOWN, Detail, Row, SETUP, selected_glyph};
use super::prelude::*;
use crate::shop::{Dates, Schedule};
use crate::text::{due_date, end_time, lateness, moment, work_time};

fn open_panel(
    painter: &mut Painter<'_>,
    area: Rect,
    app: &App,
    schedule: &Schedule<'_>,
    last_fact: String,
) -> Rect {
    let (units, objectives) =
        (app.problem.units(), app.problem.evaluate_jobs(&schedule.searched_order()));
    let subject = match app.selected().filter(|_| !app.focus.follows_current) {
        _ if app.trial.is_some() => "your order".to_owned(),
        Some(index) => format!("point {}", index + 1),
        None => "current".to_owned(),
    };
    let (instance, late) = (schedule.instance, schedule.late_jobs());
    let before = app.trial.as_ref().filter(|trial| trial.late_before != late);
    let before = before.map_or(String::new(), |trial| format!(" (was {})", trial.late_before));
    let late = instance.due_dates().map_or(String::new(), |_| format!("{late} late{before}"));
    let mut facts = vec![subject];
    if Dates::of(instance).is_some() {
        let (bottleneck, share) = schedule.bottleneck();
        facts.extend([
            format!("done {}", end_time(objectives.makespan, instance)),
            late,
            format!("bottleneck {:.16} {}", instance.machine_label(bottleneck), percent(share)),
            lateness(schedule, 0..schedule.order.len())
                .map_or(String::new(), |worst| format!("worst {worst}")),
            instance.setups().map_or(String::new(), |_| {
                format!("changeovers {}", work_time(schedule.changeover_time(), instance))
            }),
        ]);
    } else {
        let [makespan, total] =
            [objectives.makespan, objectives.total].map(|ticks| amount(ticks, units));
        facts.extend([
            format!("makespan {makespan}"),
            format!("{} {total}", app.problem.label()),
            late,
        ]);
    }
    facts.push(last_fact);
    painter.panel(area, "Gantt", &facts)
}

fn name_width(painter: &Painter<'_>, area: Rect, schedule: &Schedule<'_>) -> u16 {
    let widths = (0..schedule.instance.resources())
        .map(|machine| painter.width(&schedule.instance.resource_name(machine)));
    widths.max().unwrap_or(0).min(area.width / if area.width < 60 { 6 } else { 4 }) + 1
}

/// The whole makespan, on machines spread evenly from the first to the last.
pub fn draw_brief(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (schedule, machines) = (app.schedule(), app.problem.instance().whole().resources());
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
        let name = painter.abridged(&schedule.instance.resource_name(machine), margin - 1);
        painter.line(inside, top, Span::styled(name, painter.theme.muted()));
        let row = Row {
            schedule: &schedule,
            resource: machine,
            time: time.clone(),
            critical: &[],
            selected: None,
            detail,
            groups: app.focus.groups.as_ref(),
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
        (usize::from(chart.height) / instance.resources()).max(1) as u16,
        Detail::of(&schedule, &time, bars.width),
    );
    let (shown, path) = (
        scrolled_to(focus.machine, instance.resources(), chart.height / height),
        schedule.critical_path(),
    );
    // Rows that are left over are spread between the machines, unless they would stripe thin ones.
    let bottom = if height > 1 { chart.height } else { shown.len() as u16 * height };
    for (index, machine) in shown.clone().enumerate() {
        let top = (index * usize::from(bottom) / shown.len()) as u16;
        let style = if machine == focus.machine { theme.selection() } else { theme.muted() };
        let middle = top + height.saturating_sub(2) / 2;
        let name = painter.abridged(&instance.resource_name(machine), margin - 1);
        painter.line(chart, middle, Span::styled(name, style));
        let idle = Span::styled(percent(1.0 - schedule.busy_share(machine)), theme.muted());
        painter.line(chart, middle, Line::from(idle).right_aligned());
        let critical = if focus.hides_critical_path { &[][..] } else { &path[machine] };
        let row = Row {
            schedule: &schedule,
            resource: machine,
            time: time.clone(),
            critical,
            selected: Some(focus.position),
            detail,
            groups: app.focus.groups.as_ref(),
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
    let more = format!("{} more machines", instance.resources() - shown.len());
    let key = [
        Some((&*glyphs[0], theme.job(0, false), if marks_late { "on time" } else { "busy" })),
        marks_late.then_some((
            &*glyphs[1],
            if focus.groups.is_some() { Style::new() } else { theme.job(0, true) },
            "late",
        )),
        instance.setups().map(|_| (&*glyphs[4], theme.temperature(), "setup")),
        (!focus.hides_critical_path).then_some((&*glyphs[2], theme.critical(), "critical path")),
        Some((&*glyphs[3], Style::new(), "selected")),
        instance.has_downtime().then_some((DOWN, theme.error(), "down")),
        Some(("·", theme.muted(), "idle")),
        (shown.len() < instance.resources()).then_some(("↑/↓", theme.key(), &*more)),
    ];
    let names = focus.groups.iter().flat_map(|groups| {
        groups.names.iter().enumerate().map(move |(group, name)| (theme.group(groups, group), name))
    });
    let groups = names.map(|(style, name)| (&*glyphs[0], style, &**name));
    let key = key.into_iter().skip(usize::from(focus.groups.is_some())).flatten();
    painter.legend(inside, inside.height.saturating_sub(1), groups.chain(key));
}

fn describe_job(
    painter: &Painter<'_>,
    app: &App,
    schedule: &Schedule<'_>,
    width: u16,
) -> Vec<Line<'static>> {
    let (position, instance) = (app.focus.position, schedule.instance);
    let machine = instance.station_of(app.focus.machine);
    let name_there = schedule
        .resource(position, machine)
        .map_or(instance.machine_label(machine), |it| instance.resource_name(it));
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
    if let Some(due) = due_date(job, instance) {
        items.push(format!("due {due}").into());
        items.push(match lateness(schedule, position..position + 1) {
            None => Line::styled("on time", painter.theme.front()),
            Some(late) => Line::styled(format!("late by {late}"), painter.theme.error()),
        });
    }
    items.extend(
        app.trial
            .iter()
            .filter(|trial| trial.now.is_pinned[job] && position >= schedule.fixed)
            .map(|_| Line::styled("pinned", painter.theme.pinned())),
    );
    items.extend(
        (position < schedule.fixed)
            .then(|| Line::styled("keeps its place", painter.theme.pinned())),
    );
    let book = instance
        .book()
        .columns
        .iter()
        .map(|(_, cells)| &cells[job])
        .filter(|cell| !cell.is_empty());
    items.extend(book.take(3).map(|cell| painter.abridged(cell, 20).into()));
    items.push(
        format!("on {name_there} {} to {}", time(operation.start), time(operation.end)).into(),
    );
    let setup = schedule.setup(position, machine);
    items.extend(
        (!setup.is_empty()).then(|| format!("setup {}", time(setup.end - setup.start)).into()),
    );
    items.extend(instance.release_dates().map(|releases| {
        let typed = Dates::of(instance).and_then(|dates| dates.release(job));
        format!("release {}", typed.map_or(time(releases[job]), moment)).into()
    }));
    items.extend(
        instance
            .weights()
            .filter(|_| app.problem.objective().is_weighted())
            .map(|weights| format!("weight {}", instance.weight_units().text(weights[job])).into()),
    );
    items.push(format!("position {} of {}", position + 1, schedule.order.len()).into());
    items
}
