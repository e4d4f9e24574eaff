//! The sweep: mean hypervolume and its spread for each t0 and λ.

use super::prelude::*;
use crate::text::lambda;
use crate::tui::model::SweepMap;

const MARGIN: u16 = 6;
/// The narrowest cell that has room for the spread.
const WITH_SPREAD: u16 = 9;

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let Some(map) = &app.sweep else {
        let inside = indented(painter.panel(area, "Sweep", &[]), 1, 1);
        let text = [
            "s tries a grid of t0 and λ for SA and PSA, in the background.",
            "",
            "Each cell gets the same steps on the same seeds, so a fast cooling is repeated. The arrows select a cell and Enter adopts it.",
        ];
        return painter
            .paragraph(inside, text.map(|line| Span::styled(line, painter.theme.muted())));
    };
    let (ended, cells) = (map.scores.iter().flatten().count(), map.scores.len());
    let facts = [
        if ended < cells { format!("{ended}/{cells}") } else { String::new() },
        if area.width < MARGIN + 2 + WITH_SPREAD * map.columns as u16 {
            "HV %"
        } else {
            "HV % ± sd"
        }
        .to_owned(),
        format!(
            "{} × {} steps",
            counted(map.sweep.seeds as usize, "seed"),
            compact(map.sweep.steps as f64)
        ),
    ];
    let inside = painter.panel(area, if app.is_hybrid() { "PSA sweep" } else { "Sweep" }, &facts);
    draw_cells(painter, trimmed(inside, 0, 2), map);

    let cooling = map.selected_cooling();
    let cell = format!(
        "t0 {}, λ {}: {} steps a run",
        compact(cooling.t0()),
        lambda(cooling.lambda()),
        grouped(cooling.steps())
    );
    let notes = trimmed(indented(inside, 1, 0), inside.height.saturating_sub(2), 0);
    painter.line(notes, 0, cell);
    let key = [
        ("Enter", painter.theme.key(), "adopts"),
        ("*", Style::new(), "best"),
        ("~", Style::new(), "within its spread"),
    ];
    painter.legend(notes, 1, key);
}

fn draw_cells(painter: &mut Painter<'_>, area: Rect, map: &SweepMap) {
    let theme = painter.theme;
    let width = area.width.saturating_sub(MARGIN) / map.columns as u16;
    let height =
        (area.height.saturating_sub(1) / (map.scores.len() / map.columns) as u16).clamp(1, 3);
    let best = map
        .ranking()
        .map(|ranking| ranking.best)
        .and_then(|index| Some((index, map.scores[index]?)));
    let worst = map.scores.iter().flatten().map(|score| score.hypervolume).fold(1.0, f64::min);
    painter.text(area, 0, 0, if theme.ascii { " t0\\l" } else { " t0\\λ" }, theme.muted());
    for (index, (cell, score)) in map.sweep.cells.iter().zip(&map.scores).enumerate() {
        let (left, top) = (
            MARGIN + (index % map.columns) as u16 * width,
            1 + (index / map.columns) as u16 * height,
        );
        let fill = |text: &str| format!("{text:^0$.0$}", usize::from(width));
        // In narrow cells, every other heading takes the room of two.
        let heading = lambda(cell.cooling.lambda());
        if heading.len() < width.into() {
            painter.text(area, left, 0, &fill(&heading), theme.muted());
        } else if (index % map.columns).is_multiple_of(2) {
            painter.text(
                area,
                left.saturating_sub(1),
                0,
                heading.trim_start_matches('0'),
                theme.muted(),
            );
        }
        painter.text(
            area,
            0,
            top + (height - 1) / 2,
            &format!("{:>5}", compact(cell.cooling.t0())),
            theme.muted(),
        );
        let (text, style) = match (score, best) {
            (Some(score), Some((best_index, best))) => {
                let gap = best.hypervolume - score.hypervolume;
                let mark = if index == best_index {
                    '*'
                } else if gap <= best.spread {
                    '~'
                } else {
                    ' '
                };
                let spread = if width >= WITH_SPREAD {
                    format!("±{:.1}", 100.0 * score.spread)
                } else {
                    String::new()
                };
                let rank = 1.0 - gap / (best.hypervolume - worst).max(1e-12);
                (format!("{mark}{:.1}{spread}", 100.0 * score.hypervolume), theme.heat(rank))
            }
            _ => ("·".to_owned(), theme.muted()),
        };
        let (text, style) = match (index == map.selected(), width >= 14) {
            (true, true) => (format!("[ {} ]", text.trim()), style.bold()),
            (true, false) => (text, theme.key().reversed()),
            (false, _) => (text, style),
        };
        for row in 0..height {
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
