//! Which panels each view shows, and where.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{self, Fill, Length, Percentage};
use ratatui::layout::{Layout, Rect, Spacing};

use super::draw::{Painter, Theme, ascii};
use super::panels::*;
use crate::tui::model::{App, Inspection, View};

/// Neighbours share a border, which leaves more rows for data.
fn rows<const N: usize>(area: Rect, heights: [Constraint; N]) -> [Rect; N] {
    Layout::vertical(heights)
        .spacing(Spacing::Overlap(1))
        .areas(area)
        .map(|part| part.intersection(area))
}

fn columns<const N: usize>(area: Rect, widths: [Constraint; N]) -> [Rect; N] {
    Layout::horizontal(widths)
        .spacing(Spacing::Overlap(1))
        .areas(area)
        .map(|part| part.intersection(area))
}

pub fn render(app: &App, theme: Theme, screen: Rect) -> Buffer {
    let mut buffer = Buffer::empty(screen);
    let painter = &mut Painter { buffer: &mut buffer, theme };
    let [top, body, bottom] = Layout::vertical([Length(2), Fill(1), Length(1)]).areas(screen);
    header::draw(painter, top, app);
    // Upper panels come first, so that the titles of lower ones are drawn over the shared borders.
    let trio = app.demo.as_ref().and_then(|demo| demo.trio_so_far());
    match app.view {
        _ if trio.is_some() => {
            for (run, area) in columns(body, [Fill(1); 3]).into_iter().enumerate() {
                trio::draw(painter, area, app, trio.unwrap_or_default(), run);
            }
        }
        View::Overview => overview(painter, body, app),
        View::Front => front(painter, body, app),
        View::Gantt => gantt(painter, body, app),
        View::Acceptance => acceptance(painter, body, app),
        View::Tuning => tuning(painter, body, app),
        View::Cost => costs(painter, body, app),
        View::Batch => batch::draw(painter, body, app),
    }
    footer::draw(painter, bottom, app);
    match &app.message {
        Some(message) => footer::draw_message(painter, body, message),
        None if matches!(app.view, View::Overview | View::Tuning) => {
            advice::draw(painter, body, app)
        }
        None => {}
    }
    overlay::draw(painter, body, app);
    if theme.ascii {
        ascii::flatten(&mut buffer);
    }
    buffer
}

/// The table preview alone, before there is a search.
pub fn render_inspection(table: &Inspection, theme: Theme, screen: Rect) -> Buffer {
    let mut buffer = Buffer::empty(screen);
    inspection::draw(&mut Painter { buffer: &mut buffer, theme }, screen, table);
    if theme.ascii {
        ascii::flatten(&mut buffer);
    }
    buffer
}

/// The temperature, or the cost where there is none.
fn course(painter: &mut Painter<'_>, area: Rect, app: &App) {
    match app.snapshot.controls.settings.ignores_temperature() {
        true => cost::draw(painter, area, app),
        false => temperature::draw(painter, area, app),
    }
}

fn costs(painter: &mut Painter<'_>, body: Rect, app: &App) {
    let [top, bottom] = rows(body, [Fill(1), Length((body.height / 5 * 2).max(10))]);
    cost::draw(painter, top, app);
    let [left, right] = columns(bottom, [Fill(1); 2]);
    cost::draw_by_temperature(painter, left, app);
    distances::draw(painter, right, app);
}

fn overview(painter: &mut Painter<'_>, body: Rect, app: &App) {
    let machines = app.problem.instance().whole().resources().min(100) as u16;
    let gantt_height = (body.height / 5 * 2).min((machines + 3).max(body.height / 4));
    let [top, bottom] = rows(body, [Fill(1), Length(gantt_height)]);
    let [left, right] = columns(top, [Percentage(44), Fill(1)]);
    let has_room = left.height >= 28 && !app.snapshot.controls.settings.ignores_temperature();
    let [first, second, third] = rows(left, [Fill(1 + u16::from(has_room)), Fill(1), Fill(1)]);
    if has_room {
        let [upper, lower] = rows(first, [Fill(1); 2]);
        temperature::draw(painter, upper, app);
        cost::draw(painter, lower, app);
    } else {
        course(painter, first, app);
    }
    verdicts::draw(painter, second, app);
    if app.is_hybrid() {
        chains::draw(painter, third, app)
    } else {
        hits::draw(painter, third, app)
    }
    scatter::draw(painter, right, app);
    gantt::draw_brief(painter, bottom, app);
}

fn front(painter: &mut Painter<'_>, body: Rect, app: &App) {
    let [left, right] = columns(body, [Fill(1), Length(points::width(app))]);
    let [top, bottom] = rows(left, [Fill(1), Percentage(30)]);
    scatter::draw(painter, top, app);
    hypervolume::draw(painter, bottom, app);
    points::draw(painter, right, app);
}

/// The table stands beside a wide chart, or under one with few machines.
fn gantt(painter: &mut Painter<'_>, body: Rect, app: &App) {
    let instance = app.problem.instance().whole();
    let (machines, jobs) = (instance.resources().min(999) as u16, instance.jobs().min(999) as u16);
    let (needed, spare_rows) =
        (sequence::width(painter, app), body.height.saturating_sub(2 * machines + 4));
    // Beside the chart, long names would be cut.
    let is_wide = body.width >= 120 && (needed <= body.width / 2 || spare_rows < 5);
    if (is_wide || spare_rows >= 5) == app.focus.toggles_sequence {
        return gantt::draw_full(painter, body, app, true);
    }
    let [chart, table] = match is_wide {
        true => columns(body, [Fill(1), Length(needed.min(body.width / 2))]),
        false => {
            let height = if spare_rows >= 5 { spare_rows + 1 } else { body.height / 2 };
            rows(body, [Fill(1), Length(height.min(jobs + 3))])
        }
    };
    gantt::draw_full(painter, chart, app, is_wide);
    sequence::draw(painter, table, app);
}

fn acceptance(painter: &mut Painter<'_>, body: Rect, app: &App) {
    let rows_for_each_verdict = (body.height / 20).max(1);
    let [top, middle, bottom] =
        rows(body, [Length(6 * rows_for_each_verdict + 3), Fill(1), Fill(1)]);
    verdicts::draw(painter, top, app);
    let [left, right] = columns(middle, [Fill(1), Fill(1)]);
    response::draw(painter, left, app);
    deltas::draw(painter, right, app);
    let [left, right] = columns(bottom, [Fill(1), Fill(1)]);
    if app.is_hybrid() {
        chains::draw(painter, left, app)
    } else {
        hits::draw(painter, left, app)
    }
    lookahead::draw(painter, right, app);
}

fn tuning(painter: &mut Painter<'_>, body: Rect, app: &App) {
    let [top, bottom] = rows(body, [Length((body.height / 9 * 4).max(10)), Fill(1)]);
    let [left, right] = columns(top, [Length((body.width / 3 + 1).max(27)), Fill(1)]);
    settings::draw(painter, left, app);
    match app.study.as_ref().filter(|study| !study.design.is_grid) {
        Some(study) => race::draw(painter, right, study),
        None => heat_map::draw(painter, right, app),
    }
    let [left, right] = columns(bottom, [Fill(1), Fill(1)]);
    let [first, second] = rows(left, [Fill(1), Fill(1)]);
    match &app.tune {
        Some(state) => tune::draw(painter, first, state),
        None => course(painter, first, app),
    }
    hypervolume::draw(painter, second, app);
    scatter::draw(painter, right, app);
}
