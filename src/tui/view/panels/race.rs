//! The settings in force against the pinned ones: a mark for each seed, and the verdict.

use super::heat_map::facts;
use super::prelude::*;
use crate::experiment::study::{Analysis, Conclusion};
use crate::export::verdict;
use crate::tui::model::StudyState;

const NAMES: [&str; 2] = ["now", "pinned"];
const MARGIN: u16 = 14;

fn sentence(race: &StudyState, analysis: &Analysis<'_>) -> String {
    let lead = |cell: usize| {
        analysis
            .difference([cell, 1 - cell])
            .map_or(String::new(), |it| verdict::points(it.interval))
    };
    match analysis.conclusion() {
        _ if race.is_running() => "Racing; d stops it.".to_owned(),
        Conclusion::Winner(0) => format!("The settings in force win, by {}.", lead(0)),
        Conclusion::Winner(_) => format!("The pinned settings win, by {}.", lead(1)),
        Conclusion::Tie(..) => format!("No winner: {} could be chance.", lead(0)),
        _ => "No winner: the race was stopped early.".to_owned(),
    }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, race: &StudyState) {
    let (theme, analysis) = (painter.theme, race.analysis());
    let inside = indented(painter.panel(area, "Race", &facts(race)), 1, 1);
    let (low, high) = analysis
        .ratios
        .iter()
        .fold((f64::MAX, 0.0f64), |(low, high), &it| (low.min(it), high.max(it)));
    let axis = Axis::percent_between(
        (low.min(high) * 20.0).floor() / 20.0,
        (high * 20.0 + 1.0).floor() / 20.0,
    );
    let (strips, height) =
        (indented(inside, MARGIN, 0), (inside.height.saturating_sub(4) / 2).clamp(1, 6));
    for (cell, style) in [theme.front(), theme.pinned()].into_iter().enumerate() {
        let (ratios, top) = (analysis.ratios_of(cell), cell as u16 * height);
        let mean =
            if ratios.is_empty() { String::new() } else { verdict::share(analysis.mean(cell)) };
        painter.text(inside, 0, top + height - 1, &format!("{:<6} {mean:>6}", NAMES[cell]), style);
        let mut counts = vec![0.0; usize::from(strips.width) + 1];
        ratios.iter().for_each(|&ratio| counts[usize::from(axis.cell(ratio, strips.width))] += 1.0);
        let (strip, tallest) = (
            Rect { height, ..trimmed(strips, top, 0) },
            counts.iter().copied().fold(4.0, f64::max),
        );
        (0..).zip(counts).for_each(|(column, count)| {
            painter.bar(strip.intersection(inside), column, 0.9 * count / tallest, style)
        });
    }
    axis.label_row(painter, strips, 2 * height, "");
    painter.paragraph(
        trimmed(inside, 2 * height + 2, 0),
        [Span::styled(sentence(race, &analysis), theme.value())],
    );
}
