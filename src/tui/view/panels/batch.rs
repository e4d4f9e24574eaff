//! The batch inspector: each lane of the last batch, and why it fared as it did.

use super::prelude::*;
use super::verdicts;
use crate::search::{AcceptanceTest, Bar, BatchReport, LaneReport, Phase, Verdict};
use crate::text::{row, table};

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let theme = painter.theme;
    let hint = if app.controls.paused { ". takes the next" } else { ". pauses and steps" };
    let facts =
        [format!("temperature {}", compact(app.snapshot.progress.temperature)), hint.to_owned()];
    let inside = indented(painter.panel(area, "Last batch", &facts), 1, 0);
    let Some(batch) = &app.snapshot.batch else {
        let text = match app.snapshot.progress.phase {
            Some(Phase::Construct) => {
                "The hybrid is building its first orders, each job at its best place. Batches follow."
            }
            Some(Phase::Prove | Phase::Probe | Phase::Beam) => {
                "The hybrid is growing orders a job at a time, which takes no batches of moves."
            }
            _ => "There is no batch to show yet. Press . to take one.",
        };
        return painter.paragraph(inside, [text]);
    };
    painter.paragraph(Rect { height: inside.height.min(3), ..inside }, [introduction(app, batch)]);

    let has_draws = batch.lanes.iter().all(|lane| matches!(lane.bar, Bar::Draw { .. }));
    let header = row![
        "#",
        "job",
        "move",
        "makespan",
        app.problem.label(),
        "Δ",
        if has_draws { "chance" } else { "allowed" },
        if has_draws { "draw" } else { "" },
        "verdict",
        "front"
    ];
    let mut rows: Vec<_> = [header]
        .into_iter()
        .chain((1..).zip(&batch.lanes).map(|(number, lane)| cells(app, batch, number, lane)))
        .collect();
    rows[0]
        .iter_mut()
        .for_each(|heading| *heading = painter.prepared(heading.as_str()).to_string());
    let aligned = |rows: &[Vec<String>]| table(rows, &[rows[0].len() - 2, rows[0].len() - 1]);
    // The job is in the explanation below, and the chance tells as much as Δ.
    for dispensable in [1, 4] {
        if aligned(&rows).lines().any(|line| painter.width(line) > inside.width) {
            rows.iter_mut().for_each(|row| drop(row.remove(dispensable)));
        }
    }
    let text = aligned(&rows);
    let lines: Vec<_> = text.lines().collect();
    let list = trimmed(inside, 3, 4);
    painter.line(list, 0, Span::styled(lines[0], theme.muted()));
    let selected = app.selected_lane();
    let shown = scrolled_to(selected, batch.lanes.len(), list.height.saturating_sub(1));
    for (row, index) in (1..).zip(shown.clone()) {
        let style = match batch.lanes[index].verdict {
            None => theme.muted(),
            _ if batch.lanes[index].bar.is_passed_over() => theme.muted(),
            Some(Verdict::Rejected) => theme.verdict(Verdict::Rejected),
            Some(_) => theme.front(),
        };
        painter.line(
            list,
            row,
            Span::styled(
                lines[index + 1],
                if index == selected { style.reversed() } else { style },
            ),
        );
    }
    let notes = trimmed(inside, shown.len() as u16 + 5, 0);
    painter.paragraph(
        notes,
        [
            Line::from(explanation(app, selected, &batch.lanes[selected])),
            Line::styled(conclusion(app, batch), theme.value()),
        ],
    );
}

fn introduction(app: &App, batch: &BatchReport) -> String {
    let [makespan, total] =
        [batch.before.makespan, batch.before.total].map(|ticks| amount(ticks, app.problem.units()));
    let order = format!("the current order (makespan {makespan}, {} {total})", app.problem.label());
    if let Some(weight) = app.snapshot.progress.weight.filter(|_| app.is_hybrid()) {
        return format!(
            "{} moves were tried at once, each on {order}. The best at weight {weight:.2} is tested.",
            batch.lanes.len()
        );
    }
    let order = match app.snapshot.progress.weight {
        Some(weight) => format!("{order}, at weight {weight:.2}"),
        None => order,
    };
    match batch.lanes.len() {
        1 => format!("One move was tried on {order}. PSA tries the next g moves at once."),
        lanes => format!(
            "{lanes} moves were tried at once, each on {order}. They are tested from the top until one is accepted."
        ),
    }
}

fn cells(app: &App, batch: &BatchReport, number: usize, lane: &LaneReport) -> Vec<String> {
    let change = |old: u64, new: u64| {
        let sign = if new > old {
            "+"
        } else if new < old {
            "-"
        } else {
            ""
        };
        format!("{sign}{}", amount(old.abs_diff(new), app.problem.units()))
    };
    let (from, to) = lane.change.positions();
    let [first, second] = match lane.bar {
        Bar::Draw { draw, chance } => {
            [format!("{chance:.3}"), draw.map_or("-".to_owned(), |draw| format!("{draw:.3}"))]
        }
        Bar::Allowance(most) => {
            [most.map_or("-".to_owned(), |most| compact(most.max(0.0))), String::new()]
        }
    };
    row![
        number,
        lane.job + 1,
        format!("{}{}{}", from + 1, if lane.change.is_swap() { "<>" } else { "→" }, to + 1),
        change(batch.before.makespan, lane.objectives.makespan),
        change(batch.before.total, lane.objectives.total),
        lane.delta.map_or("-".to_owned(), compact),
        first,
        second,
        match lane.verdict {
            None => "not reached",
            _ if lane.bar.is_passed_over() => "not best",
            Some(Verdict::Rejected) => "rejected",
            Some(Verdict::Unmoved) if batch.hit != Some(number - 1) => "no change",
            Some(_) => "accepted",
        },
        if lane.entered_front { "new" } else { "" },
    ]
}

fn explanation(app: &App, index: usize, lane: &LaneReport) -> String {
    let (from, to) = lane.change.positions();
    let verb = if lane.change.is_swap() { "swaps" } else { "moves" };
    let job = app.problem.instance().job_name(lane.job);
    let [makespan, total] = [lane.objectives.makespan, lane.objectives.total]
        .map(|ticks| amount(ticks, app.problem.units()));
    let fate = match lane.verdict {
        None => "An earlier lane was accepted, so it was not tested.".to_owned(),
        _ if lane.bar.is_passed_over() => "Another lane was better.".to_owned(),
        Some(verdict) if lane.delta.is_some() && matches!(lane.bar, Bar::Allowance(_)) => {
            let bar = match app.snapshot.controls.settings.test {
                AcceptanceTest::Threshold => "the threshold t",
                AcceptanceTest::Late => "the cost that is remembered",
                AcceptanceTest::Deluge => "the level of the water",
                _ => "what a descent allows",
            };
            match verdict {
                Verdict::Rejected => format!("It is worse, and not under {bar}: rejected."),
                _ => format!("It is worse, but under {bar}: accepted."),
            }
        }
        Some(Verdict::Rejected) => {
            "It is worse, and its draw is over its chance exp(-Δ/t): rejected.".to_owned()
        }
        Some(_) if lane.delta.is_some() => {
            "It is worse, but its draw is under its chance exp(-Δ/t): accepted.".to_owned()
        }
        Some(Verdict::Unmoved) if app.controls.settings.is_weighted_walk() => {
            "The order stays as it is, so the batch goes on.".to_owned()
        }
        Some(Verdict::TradeOff) if app.snapshot.progress.weight.is_some() => {
            "It is a trade-off that does not raise the weighted sum, so it is accepted.".to_owned()
        }
        Some(verdict) => {
            format!("It is not worse ({}), so it is accepted.", verdicts::name(verdict))
        }
    };
    let front = if lane.entered_front { " It entered the front." } else { "" };
    format!(
        "Lane {} {verb} job {job} from position {} to {}, for {makespan} and {total}. {fate}{front}",
        index + 1,
        from + 1,
        to + 1
    )
}

fn conclusion(app: &App, batch: &BatchReport) -> String {
    let lanes = batch.lanes.len();
    match batch.hit {
        None => format!("Miss: {} in one batch, and the order stays.", counted(lanes, "step")),
        Some(lane) if app.is_hybrid() => {
            format!("Lane {} is taken. All were offered to the front.", lane + 1)
        }
        Some(lane) if lane + 1 == lanes => {
            format!("Hit at {lanes}: {} in one batch.", counted(lanes, "step"))
        }
        Some(lane) => format!(
            "Hit at {}: {} in one batch. The rest are retried on the new order.",
            lane + 1,
            counted(lane + 1, "step")
        ),
    }
}
