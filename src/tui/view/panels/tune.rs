//! A tuning in progress, or what it found.

use super::prelude::*;
use crate::experiment::{Finding, Interval, Plan};
use crate::tui::model::TuneState;

fn describe(Plan { cooling, runs, .. }: Plan) -> String {
    let [t0, tk, steps] = [cooling.t0(), cooling.tk(), cooling.steps() as f64].map(compact);
    format!("t0 {t0}, tk {tk}, {runs} × {steps} steps")
}

fn describe_gain(Interval { mean, low, high, .. }: Interval) -> String {
    let [mean, low, high] = [mean, low, high].map(|share| 100.0 * share);
    format!("{mean:+.1} points ({low:+.1} to {high:+.1})")
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, tune: &TuneState) {
    let theme = painter.theme;
    let running = tune.progress.filter(|_| tune.result.is_none());
    let facts = [
        format!("for {} steps", compact(tune.steps as f64)),
        running.map_or(String::new(), |progress| percent(progress.time_gone)),
    ];
    let inside = indented(painter.panel(area, "Tune", &facts), 1, 0);
    let adopt = || Line::from(vec![Span::styled("y", theme.key()), " adopts".into()]);
    let lines: Vec<Line<'_>> = match (&tune.result, running) {
        (Some(result), _) => {
            let plan = Line::styled(describe(result.plan), theme.value());
            match result.finding {
                Finding::Winner(gain) => {
                    vec![plan, format!("gains {}", describe_gain(gain)).into(), adopt()]
                }
                Finding::Unconfirmed => {
                    vec![plan, "The best so far, not confirmed".into(), adopt()]
                }
                Finding::NoWinner(gain) => vec![
                    "No winner: nothing beats your settings beyond noise".into(),
                    Line::styled(
                        gain.map_or(String::new(), |gain| format!("best {}", describe_gain(gain))),
                        theme.muted(),
                    ),
                ],
                Finding::Nothing => vec!["No trial ended in time".into()],
            }
        }
        (None, Some(progress)) => vec![
            match progress.racing {
                0 => "Confirming on fresh seeds".into(),
                racing => {
                    format!("{racing} racing, after {}", counted(progress.trials, "trial")).into()
                }
            },
            progress.leader.map_or(String::new(), describe).into(),
        ],
        (None, None) => vec!["Finding a reference front".into()],
    };
    painter.paragraph(inside, lines);
}
