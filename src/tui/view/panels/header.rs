//! The top two rows: what is running, and the views.

use super::prelude::*;
use crate::config::Pace;
use crate::search::Algorithm;
use crate::tui::model::{Part, View};

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, area) = (painter.theme, indented(area, 1, 0));
    let (instance, progress, controls) =
        (app.problem.instance(), app.snapshot.progress, app.controls);
    let settings = controls.settings;
    let simd = if settings.is_weighted_walk() && area.width < 100 {
        String::new()
    } else {
        format!(" {}", settings.simd)
    };
    let lanes = match (settings.algorithm, settings.lookahead.get()) {
        (Algorithm::Psa, Some(g)) => format!(" g={g}{simd}"),
        (Algorithm::Psa, None) => format!(" g=auto({}){simd}", progress.lanes),
        (Algorithm::Sa, _) => " scalar".to_owned(),
        (Algorithm::Hybrid, _) => {
            progress.phase.map_or(String::new(), |phase| format!(" {}", phase.label()))
        }
    };
    let (state, state_style) = match controls.paused {
        true => ("paused", theme.key().reversed()),
        false if app.snapshot.is_replay => ("replay", theme.front()),
        false => ("running", theme.front()),
    };
    let end = if controls.held {
        "held".to_owned()
    } else {
        step_count(progress.step + progress.remaining)
    };
    let size = format!(" {}x{}", instance.whole().jobs(), instance.machines());
    let status = painter.fitted(
        area.width.saturating_sub(size.len() as u16 + 7),
        [
            Line::from(vec![Span::styled(settings.label(), theme.title()), lanes.into()]),
            Line::styled(state, state_style),
            Line::from(format!("run {}", grouped(progress.run + 1))),
            Line::from(format!("step {}/{end}", step_count(progress.step))),
        ],
    );
    // A long name gives way to the status.
    let room = area.width.saturating_sub((status.width() + size.len() + 2) as u16);
    let name_width = painter.width(instance.name()).min(room);
    painter.line(
        Rect { width: name_width, ..area },
        0,
        Span::styled(instance.name(), theme.value()),
    );
    let rest = indented(area, name_width, 0);
    let pace = pace(app);
    let first_row = painter
        .fitted(rest.width, [Line::from(size), status, Line::styled(pace.as_str(), theme.muted())]);
    let pace_is_shown = first_row.to_string().ends_with(&pace);
    painter.line(rest, 0, first_row);

    let notes: Vec<_> = match app.demo {
        Some(_) => {
            vec![Line::styled("space pauses  ←/→ scene  other keys take over", theme.muted())]
        }
        None => changed_parts(app).map(|word| Line::styled(word, theme.title())).collect(),
    };
    let tab = |view: View, letters: usize| {
        let number = format!("{} ", view as u8 + 1);
        let name = if view == View::Acceptance && letters < 10 {
            "Accept".to_owned()
        } else {
            format!("{view:?}")
        };
        match (view == app.view, letters) {
            (true, _) => Line::styled(number + &name, theme.selection()),
            (false, 0) => Line::styled(number.trim_end().to_owned(), theme.key()),
            (false, _) => Line::from(vec![Span::styled(number, theme.key()), name.into()]),
        }
    };
    // The views' names give way to the notes.
    let row = |letters| [&View::ALL.map(|view| tab(view, letters))[..], &notes].concat();
    let fits =
        |row: &Vec<Line<'_>>| painter.fitted(u16::MAX, row.clone()).width() <= area.width.into();
    let mut tabs = [10, 8].map(row).into_iter().find(fits).unwrap_or_else(|| row(0));
    tabs.extend((!pace_is_shown && app.demo.is_none()).then(|| Line::styled(pace, theme.muted())));
    painter.line(area, 1, painter.fitted(area.width, tabs));
}

/// The words of the parts that are not the paper's. The rule is in the first row.
fn changed_parts(app: &App) -> impl Iterator<Item = &'static str> {
    let config = app.pinned_config();
    let parts = Part::all().into_iter().filter(|part| part.name != "rule" && !app.is_hybrid());
    parts.filter_map(move |part| match part.chosen(&config) {
        Some(0) => None,
        chosen => Some(chosen.map_or("own order", |index| part.choices[index].0)),
    })
}

fn pace(app: &App) -> String {
    let (pace, measured) = (app.controls.pace, app.snapshot.steps_per_second);
    let asked = pace.rate(&app.controls.settings, &app.problem);
    // A machine that cannot keep the pace shows what it does manage.
    let short = measured
        .filter(|&measured| asked.is_none_or(|asked| asked > 1e3 && measured < 0.8 * asked));
    match short.or(asked) {
        Some(rate) if pace == Pace::Unlimited => format!("unlimited {}/s", compact(rate)),
        Some(rate) => format!("{} steps/s", compact(rate)),
        None => "unlimited".to_owned(),
    }
}
