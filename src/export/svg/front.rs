//! The front as a staircase of points, with its two ends labelled.

use super::picture::{BLUE, INK, ORANGE, Picture, Scale};
use crate::search::Solution;
use crate::shop::{Objectives, Units};
use crate::text::{amount, counted};

/// `column` is the name of the second objective.
pub(crate) fn front(
    name: &str,
    solutions: &[Solution],
    column: &str,
    units: Units,
    file_order: Option<Objectives>,
) -> String {
    let second = column.replace('_', " ").replace("flowtime", "flow time");
    let points: Vec<_> = solutions.iter().map(|solution| solution.objectives()).collect();
    let subtitle = format!(
        "{}: the best trade-offs found between makespan and {second}",
        counted(points.len(), "schedule")
    );
    let mut picture = Picture::new(&format!("Pareto front of {name}"), &subtitle);
    let (Some(&first), Some(&last)) = (points.first(), points.last()) else {
        return picture.finish();
    };

    let padded = |low: u64, high: u64| {
        let margin = 0.07 * units.value((high - low).max(high / 100).max(30));
        units.value(low) - margin..units.value(high) + margin
    };
    let x = Scale { values: padded(first.makespan, last.makespan), pixels: 140.0..1232.0 };
    let y = Scale { values: padded(last.total, first.total), pixels: 630.0..130.0 };
    picture.left_axis(&y, 10, x.pixels.clone(), 48.0, &second);
    picture.bottom_axis(&x, x.ticks(10), y.pixels.end..y.pixels.start, "makespan");

    let pixels: Vec<_> = points
        .iter()
        .map(|point| (x.at(units.value(point.makespan)), y.at(units.value(point.total))))
        .collect();
    let corners = pixels.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
    picture.line(corners, "#9cc2e5", 2.0);
    let radius = if points.len() > 80 { 4 } else { 7 };
    for (x, y) in &pixels {
        picture.add(format_args!(
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{BLUE}" stroke="white"/>"#
        ));
    }
    // Nothing lies above the first point or under the last.
    let ends = [(first, pixels[0], "start", -20.0), (last, pixels[pixels.len() - 1], "end", 20.0)];
    for (point, (x, y), anchor, offset) in ends.into_iter().take(points.len()) {
        picture.text(
            (x, y + offset),
            17.0,
            anchor,
            INK,
            &format!("{} / {}", amount(point.makespan, units), amount(point.total, units)),
        );
    }
    if let Some(own) = file_order {
        // One that is far off stands at the edge, so that the front keeps its room.
        let (across, up) = (x.at(units.value(own.makespan)), y.at(units.value(own.total)));
        let at =
            (across.clamp(x.pixels.start, x.pixels.end), up.clamp(y.pixels.end, y.pixels.start));
        let off = if at == (across, up) { "" } else { ", off the chart" };
        let label = format!(
            "the file's order{off}: {} / {}",
            amount(own.makespan, units),
            amount(own.total, units)
        );
        picture.rectangle(
            at.0 - 6.0..at.0 + 6.0,
            at.1 - 6.0..at.1 + 6.0,
            &format!(r#"fill="{ORANGE}""#),
        );
        let (anchor, gap) = if at.0 > 640.0 { ("end", -14.0) } else { ("start", 14.0) };
        picture.text((at.0 + gap, at.1), 17.0, anchor, ORANGE, &label);
    }
    picture.finish()
}
