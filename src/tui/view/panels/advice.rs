//! One line on what is wrong with the run: the figure behind it, and the key that helps.

use super::footer::draw_on_border;
use super::prelude::*;
use crate::experiment::Finding;
use crate::search::{AcceptanceTest, CoolingShape};
use crate::tui::model::Advice;

/// Two digits, so that a figure that is still settling does not shimmer.
fn roughly(value: f64) -> String {
    compact(crate::search::rounded(value, 2))
}

pub fn draw(painter: &mut Painter<'_>, body: Rect, app: &App) {
    // What tuning has measured outranks a rule of thumb.
    let tuned = app
        .tune
        .as_ref()
        .and_then(|tune| tune.result.as_ref())
        .filter(|result| matches!(result.finding, Finding::Winner(_)));
    let is_tuned = app.controls.settings.is_weighted_walk()
        && tuned.is_some_and(|result| result.plan.cooling == app.controls.settings.cooling);
    let Some(advice) = app.advice.filter(|_| app.demo.is_none() && !is_tuned) else { return };
    let (g, is_held) = (app.snapshot.progress.lanes, app.snapshot.progress.held);
    let settings = app.snapshot.controls.settings;
    let (verdict, figure, key, remedy) = match advice {
        Advice::TooHot(taken) if is_held => (
            "Too hot",
            format!("held here, {} of worse moves are taken", fine_percent(taken)),
            "t",
            "cools",
        ),
        Advice::TooCold(taken) if is_held => (
            "Too cold",
            format!("held here, {} of worse moves are taken", fine_percent(taken)),
            "T",
            "heats",
        ),
        Advice::TooHot(taken) | Advice::TooCold(taken)
            if settings.shape == CoolingShape::Constant =>
        {
            (
                if matches!(advice, Advice::TooHot(_)) { "Too hot" } else { "Too cold" },
                format!("at t0, {} of worse moves are taken", fine_percent(taken)),
                "c",
                "calibrates",
            )
        }
        Advice::TooHot(taken) => (
            "Too hot",
            format!("even at tk, {} of worse moves are taken", fine_percent(taken)),
            "c",
            "calibrates",
        ),
        Advice::TooCold(taken) => (
            "Too cold",
            format!("even at t0, only {} of worse moves are taken", fine_percent(taken)),
            "c",
            "calibrates",
        ),
        Advice::TooFast(sweeps) => (
            if settings.ignores_temperature() { "Too short" } else { "Cooled too fast" },
            format!("a run tries each move only {} times", roughly(sweeps)),
            "L",
            "slows it",
        ),
        Advice::Frozen(share) => {
            let (key, remedy) = match settings.test {
                AcceptanceTest::Descent => ("l", "shortens the runs"),
                AcceptanceTest::Late | AcceptanceTest::Deluge => (":memory", "makes it last"),
                _ => ("S", "tunes"),
            };
            (
                "Frozen",
                format!("nothing moves for the last {} of a run", percent(share)),
                key,
                remedy,
            )
        }
        Advice::SmallG(missed, (best, gain)) => (
            "g too small",
            format!("{} of batches miss; g {best} is {gain:.1}× as fast as {g}", percent(missed)),
            "G",
            "raises it",
        ),
        Advice::LargeG(wasted, (best, gain)) => (
            "g too large",
            format!("{} of lanes go untested; g {best} is {gain:.1}× as fast", percent(wasted)),
            "g",
            "lowers it",
        ),
        Advice::TradeOffs(share) => (
            "Trade-offs",
            format!("at {} of steps, they keep @ moving at any t", percent(share)),
            "u",
            "weighted rule",
        ),
    };
    let theme = painter.theme;
    let spans = vec![
        Span::styled(format!("{verdict}: "), theme.value()),
        format!("{figure}. ").into(),
        Span::styled(key, theme.key()),
        format!(" {remedy}").into(),
    ];
    draw_on_border(painter, body, spans.into());
}
