//! The hybrid's phases, and where each of its chains stands.

use super::prelude::*;
use crate::search::Phase;
use crate::text::{row, table};

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let (theme, progress, chains) = (painter.theme, app.snapshot.progress, &app.snapshot.chains);
    let done = progress.step as f64 / (progress.step + progress.remaining).max(1) as f64;
    let inside =
        indented(painter.panel(area, "Chains", &[format!("{} of the run", percent(done))]), 1, 0);
    let phases = Phase::shown(&app.problem);
    let fits = painter.width(&phases.map(Phase::label).join(" → ")) <= inside.width;
    let arrow = if fits { " → " } else { "  " };
    let phase = |phase: Phase| {
        let style = if progress.phase.map(Phase::label) == Some(phase.label()) {
            theme.selection()
        } else {
            theme.muted()
        };
        [Span::styled(arrow, theme.muted()), Span::styled(phase.label(), style)]
    };
    painter.line(inside, 0, phases.into_iter().flat_map(phase).skip(1).collect::<Vec<_>>());

    let list = trimmed(inside, 1, 0);
    let style = |index: usize| if chains[index].is_active { theme.current() } else { Style::new() };
    if usize::from(list.height) <= chains.len() {
        // With no room for a row each, they stand side by side, with their weights.
        let each_row = chains.len().div_ceil(list.height.max(1).into());
        for (index, chain) in chains.iter().enumerate() {
            let (width, weight) = (list.width / each_row as u16, format!("{:.2}", chain.weight));
            let text = if width >= 14 {
                format!("{} weight {weight}", index + 1)
            } else {
                format!("{} {weight}", index + 1)
            };
            painter.text(
                list,
                (index % each_row) as u16 * width,
                (index / each_row) as u16,
                &text,
                style(index),
            );
        }
        return;
    }
    let mut rows = vec![row!["#", "weight", "makespan", app.problem.label(), "t"]];
    rows.extend((1..).zip(chains).map(|(number, chain)| {
        let [makespan, total] = [chain.current.makespan, chain.current.total]
            .map(|ticks| amount(ticks, app.problem.units()));
        row![number, format!("{:.2}", chain.weight), makespan, total, compact(chain.temperature)]
    }));
    for (index, line) in table(&rows, &[]).lines().enumerate() {
        painter.line(
            list,
            index as u16,
            Span::styled(line, index.checked_sub(1).map_or(theme.muted(), style)),
        );
    }
}
