//! The sweep: mean hypervolume and its spread for each t0 and λ.

use super::prelude::*;
use crate::experiment::study::{Allowance, Ranking, Score};
use crate::text::lambda;
use crate::tui::model::StudyState;
use crate::tui::view::draw::Theme;

const MARGIN: u16 = 6;

/// How far a study has come, its measure, and what each cell gets.
pub fn facts(study: &StudyState) -> [String; 3] {
    let (design, shop) = (&study.design, &study.design.shops[0]);
    let done = study.records.len() as f64 / design.trials() as f64;
    [
        if done < 1.0 { format!("{} done", percent(done)) } else { String::new() },
        format!("% of {}", shop.reference.as_ref().map_or("their union", |(name, _)| name)),
        match shop.allowance {
            Allowance::Steps(steps) => format!(
                "{} × {} steps",
                counted(design.seeds as usize, "seed"),
                compact(steps as f64)
            ),
            Allowance::Seconds(_) => String::new(),
        },
    ]
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let Some(map) = &app.study else {
        let inside = indented(painter.panel(area, "Sweep", &[]), 1, 1);
        let text = [
            "s tries a grid of t0 and λ for SA and PSA, in the background. The arrows select a cell and Enter adopts it.",
            "",
            "d races the settings in force against those that p pinned. Both get the same steps on the same seeds.",
        ];
        return painter
            .paragraph(inside, text.map(|line| Span::styled(line, painter.theme.muted())));
    };
    let facts = facts(map);
    let inside = painter.panel(area, if app.is_hybrid() { "PSA sweep" } else { "Sweep" }, &facts);
    let (scores, ranking) = map.analysis().scores(|_, ratio| ratio);
    draw_cells(painter, trimmed(inside, 0, 2), map, &scores, ranking.as_ref());

    let cooling = map.settings(map.selected()).cooling;
    let cell = format!(
        "t0 {}, λ {}: {} steps a run",
        compact(cooling.t0()),
        lambda(cooling.lambda()),
        grouped(cooling.steps())
    );
    let notes = trimmed(indented(inside, 1, 0), inside.height.saturating_sub(2), 0);
    painter.line(notes, 0, cell);
    let theme = painter.theme;
    let mut key = vec![("Enter", theme.key(), "adopts")];
    match ranking {
        _ if map.is_running() => {}
        _ if map.is_stopped => key.push(("No winner:", theme.value(), "stopped early")),
        Some(ranking) if ranking.has_winner() => key.extend([
            ("*", theme.winning(), "best"),
            ("~", theme.winning(), "as good, within noise"),
        ]),
        Some(ranking) if ranking.tie_count() == ranking.ended => {
            key.push(("No winner:", theme.value(), "all within noise"))
        }
        Some(_) => key
            .extend([("No winner:", theme.value(), "most tie"), ("-", theme.losing(1.0), "worse")]),
        None => {}
    }
    painter.legend(notes, 1, key);
}

/// Only a difference beyond noise gets a mark or a colour.
fn cell(
    theme: Theme,
    scores: &[Option<Score>],
    ranking: &Ranking,
    index: usize,
    width: u16,
) -> Option<(String, Style)> {
    let (score, best) = (scores[index]?, scores[ranking.best]?.hypervolume);
    let worst = scores.iter().flatten().map(|score| score.hypervolume).fold(best, f64::min);
    let (mark, style) = match (ranking.ties[index], ranking.has_winner()) {
        (true, true) => (if index == ranking.best { "*" } else { "~" }, theme.winning()),
        (true, false) => ("", Style::new()),
        (false, has_winner) => (
            if has_winner { "" } else { "-" },
            theme.losing((best - score.hypervolume) / (best - worst)),
        ),
    };
    let mean = format!("{mark}{:.0}", 100.0 * score.hypervolume);
    let with_spread = format!("{mean}±{:.0}", 100.0 * score.spread);
    Some((if width >= 7 { with_spread } else { mean }, style))
}

fn draw_cells(
    painter: &mut Painter<'_>,
    area: Rect,
    map: &StudyState,
    scores: &[Option<Score>],
    ranking: Option<&Ranking>,
) {
    let theme = painter.theme;
    let width = area.width.saturating_sub(MARGIN) / map.columns as u16;
    let height = (area.height.saturating_sub(1) / (scores.len() / map.columns) as u16).clamp(1, 4);
    let selected = map.selected();
    painter.text(area, 0, 0, if theme.ascii { " t0\\l" } else { " t0\\λ" }, theme.muted());
    for (index, settings) in (0..scores.len()).map(|index| (index, map.settings(index))) {
        let (left, top) = (
            MARGIN + (index % map.columns) as u16 * width,
            1 + (index / map.columns) as u16 * height,
        );
        // The last column stays blank, to keep the cells apart.
        let fill = |text: &str| format!("{text:^0$.0$}", usize::from(width.saturating_sub(1)));
        // In narrow cells, every other heading takes the room of two.
        let heading = lambda(settings.cooling.lambda());
        let heading =
            if heading.len() < width.into() { &heading } else { heading.trim_start_matches('0') };
        if heading.len() < width.into() {
            painter.text(area, left, 0, &fill(heading), theme.muted());
        } else if (index % map.columns).is_multiple_of(2) {
            painter.text(area, left.saturating_sub(1), 0, heading, theme.muted());
        }
        painter.text(
            area,
            0,
            top + (height - 1) / 2,
            &format!("{:>5}", compact(settings.cooling.t0())),
            theme.muted(),
        );
        let scored = ranking.and_then(|ranking| cell(theme, scores, ranking, index, width));
        let (text, style) = scored.unwrap_or(("·".to_owned(), theme.muted()));
        let (text, style) = match (index == selected, width >= 14) {
            (true, true) => (format!("[ {text} ]"), style.bold()),
            (true, false) => (text, style.bold().reversed()),
            (false, _) => (text, style),
        };
        for row in 0..if height > 2 { height - 1 } else { height } {
            painter.text(
                area,
                left,
                top + row,
                &fill(if row == (height - 1) / 2 { &text } else { "" }),
                style,
            );
        }
    }
}
