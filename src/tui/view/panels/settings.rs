//! The settings in force, and the steps and time that they imply.

use super::prelude::*;
use crate::search::{Algorithm, CoolingShape, Rule, Settings};
use crate::shop::Problem;
use crate::text::{Word, duration, lambda};

/// The hybrid chooses its own temperatures and lanes.
fn values(settings: &Settings, problem: &Problem) -> [(&'static str, String); 7] {
    let (cooling, steps) = (settings.cooling, settings.run_steps(problem));
    let set = |value: String| {
        if settings.algorithm == Algorithm::Hybrid { "its own".to_owned() } else { value }
    };
    let heated = |temperature, is_used: bool| {
        set(if is_used && settings.test.has_temperature() {
            compact(temperature)
        } else {
            "none".to_owned()
        })
    };
    [
        (
            "weight",
            set(match (settings.rule(), settings.weight) {
                (Rule::Pareto, _) => "none".to_owned(),
                (_, None) => "auto".to_owned(),
                (_, Some(weight)) => weight.get().to_string(),
            }),
        ),
        ("t0", heated(cooling.t0(), true)),
        ("tk", heated(cooling.tk(), settings.shape != CoolingShape::Constant)),
        match settings.shape {
            _ if settings.test.has_memory() => {
                ("memory", set(step_count(settings.memory_steps(problem))))
            }
            _ if settings.ignores_temperature() => ("λ", "none".to_owned()),
            CoolingShape::Geometric => ("λ", set(lambda(cooling.lambda()))),
            shape => ("shape", set(shape.word().to_owned())),
        },
        ("steps", step_count(steps)),
        ("g", set(settings.lookahead.to_string())),
        ("seed", settings.seed.to_string()),
    ]
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, settings) = (painter.theme, app.controls.settings);
    let beside = app.pinned.as_ref().map_or("", |_| "now, pinned");
    let inside = indented(
        painter.panel(area, "Settings", &[beside.to_owned()]),
        1,
        u16::from(area.width > 30),
    );
    let pinned =
        app.pinned.as_ref().map(|pinned| values(&pinned.snapshot.controls.settings, &app.problem));
    for (index, (name, value)) in values(&settings, &app.problem).into_iter().enumerate() {
        painter.text(inside, 0, index as u16, name, theme.muted());
        let was = pinned.as_ref().map_or(String::new(), |pinned| format!(" {}", pinned[index].1));
        let spans = vec![
            Span::styled(format!("{value:<8}"), theme.value()),
            Span::styled(was, theme.pinned()),
        ];
        painter.line(indented(inside, 7, 0), index as u16, spans);
    }
    let steps = settings.run_steps(&app.problem);
    let paced = app
        .controls
        .pace
        .rate(&settings, &app.problem)
        .map(|rate| format!("{} at this pace", duration(steps as f64 / rate)));
    let flat_out = format!("{} unpaced", duration(steps as f64 / app.top_speed()));
    painter.text(inside, 0, 7, "a run", theme.muted());
    for (row, time) in (7..).zip(paced.into_iter().chain([flat_out])) {
        painter.text(inside, 7, row, &time, Style::new());
    }
    let advice = [
        "S tunes t0, tk and λ in the background, and y adopts what it finds.",
        "",
        "To compare settings, p pins this run; change them, and R reruns the same seed.",
    ];
    if inside.height >= 16 {
        painter.paragraph(
            trimmed(inside, 10, 0),
            advice.map(|line| Span::styled(line, theme.muted())),
        );
    }
}
