//! A study as a figure: box plots, hypervolume as it grows, and median attainment surfaces.

use std::ops::Range;

use super::picture::{INK, MUTED, Picture, Scale};
use crate::experiment::quantile;
use crate::experiment::study::{Allowance, Analysis, CHECKPOINTS};
use crate::export::verdict;
use crate::text::{abridged, counted};

/// Okabe and Ito's, which stay apart for the colour-blind. A figure has as many cells at most.
const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999933"];
const LABEL: f64 = 17.0;
const RIGHT: f64 = 1232.0;
const BOTTOM: f64 = 640.0;

/// A cell that is shown, and its colour.
type Shown = (usize, &'static str);

pub(crate) fn study(analysis: &Analysis<'_>, conclusion: &str) -> String {
    let (design, standing) = (analysis.design, analysis.standing());
    let shops = match &design.shops[..] {
        [shop] => abridged(&shop.name, 24),
        shops => counted(shops.len(), "instance"),
    };
    let subject = match standing.len() {
        count if count > COLOURS.len() => format!("The best {} of {count} cells", COLOURS.len()),
        count => counted(count, "cell"),
    };
    let title = format!(
        "{subject} on {shops}: {}, {}",
        counted(design.seeds as usize, "seed"),
        verdict::allowance(design)
    );
    let mut picture = Picture::new(&title, "");
    picture.text(
        (48.0, 86.0),
        (2300.0 / conclusion.chars().count() as f64).min(18.0),
        "start",
        MUTED,
        conclusion,
    );
    let cells: Vec<Shown> = standing.into_iter().zip(COLOURS).collect();
    if !cells.is_empty() {
        let divide = 112.0 + (cells.len() as f64 * 34.0).clamp(70.0, 176.0);
        boxes(&mut picture, analysis, &cells, 112.0..divide);
        growth(&mut picture, analysis, &cells, divide + 112.0);
        attainment(&mut picture, analysis, &cells, divide + 112.0);
    }
    picture.finish()
}

/// From the least to the most of `values`, with a margin.
fn span(values: impl Iterator<Item = f64>) -> Range<f64> {
    let (low, high) =
        values.fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)));
    let margin = 0.04 * (high - low).max(1.0);
    low - margin..high + margin
}

fn heading(picture: &mut Picture, at: (f64, f64), text: &str) {
    picture.text(at, LABEL, "start", INK, text);
}

/// Tukey's: the whiskers reach the last trial within one and a half boxes.
fn boxes(picture: &mut Picture, analysis: &Analysis<'_>, cells: &[Shown], height: Range<f64>) {
    let percents = |cell| {
        let mut values: Vec<_> =
            analysis.ratios_of(cell).iter().map(|ratio| 100.0 * ratio).collect();
        values.sort_by(f64::total_cmp);
        values
    };
    let labels: Vec<_> =
        cells.iter().map(|&(cell, _)| abridged(&analysis.design.label(cell), 56)).collect();
    let left =
        70.0 + 8.6 * labels.iter().map(|label| label.chars().count()).max().unwrap_or(0) as f64;
    let x = Scale {
        values: span(cells.iter().flat_map(|&(cell, _)| percents(cell))),
        pixels: left..RIGHT,
    };
    let name = format!(
        "hypervolume, in % of that of {}",
        abridged(&verdict::reference(analysis.design), 60)
    );
    picture.bottom_axis(&x, x.ticks(10), height.clone(), &name);
    let pitch = (height.end - height.start) / cells.len() as f64;
    for (row, (&(cell, colour), label)) in cells.iter().zip(&labels).enumerate() {
        let (y, half, values) =
            (height.start + (row as f64 + 0.5) * pitch, (0.32 * pitch).min(12.0), percents(cell));
        let [low, median, high] = [0.25, 0.5, 0.75].map(|share| quantile(&values, share));
        let fence = low - 1.5 * (high - low)..=high + 1.5 * (high - low);
        let (inside, outliers): (Vec<f64>, Vec<f64>) =
            values.iter().partition(|value| fence.contains(value));
        picture.text((left - 14.0, y), LABEL, "end", colour, label);
        picture.line(
            inside.first().into_iter().chain(inside.last()).map(|&end| (x.at(end), y)),
            colour,
            1.5,
        );
        for fill in [
            r#"fill="white""#.to_owned(),
            format!(r#"fill="{colour}" fill-opacity="0.3" stroke="{colour}""#),
        ] {
            picture.rectangle(x.at(low)..x.at(high), y - half..y + half, &fill);
        }
        picture.line([(x.at(median), y - half), (x.at(median), y + half)], colour, 3.0);
        for outlier in outliers {
            picture.add(format_args!(
                r#"<circle cx="{:.1}" cy="{y:.1}" r="3" fill="none" stroke="{colour}"/>"#,
                x.at(outlier)
            ));
        }
    }
}

fn growth(picture: &mut Picture, analysis: &Analysis<'_>, cells: &[Shown], top: f64) {
    let shops = &analysis.design.shops;
    let (name, end) = match shops[0].allowance {
        first if shops.iter().any(|shop| shop.allowance != first) => {
            ("% of each instance's steps", 100.0)
        }
        Allowance::Steps(steps) => ("steps", steps as f64),
        Allowance::Seconds(seconds) => ("seconds", seconds),
    };
    let curves: Vec<Vec<_>> = cells
        .iter()
        .map(|&(cell, _)| {
            analysis
                .growth(cell)
                .iter()
                .map(|ratios| ratios.map(|it| 100.0 * it.max(0.0)))
                .collect()
        })
        .collect();
    let x = Scale { values: 0.0..end, pixels: 120.0..590.0 };
    // A band from two or three seeds can be wider than anything that is worth showing.
    let means = span(curves.iter().flatten().map(|ratios| ratios[0]));
    let y = Scale { values: (means.start - 3.0).max(0.0)..means.end + 3.0, pixels: BOTTOM..top };
    heading(picture, (x.pixels.start, top - 20.0), "Mean so far, with its 95% interval");
    picture.left_axis(&y, 6, x.pixels.clone(), 52.0, "hypervolume, %");
    picture.bottom_axis(&x, x.ticks(6), top..BOTTOM, name);
    let path = |curve: &[[f64; 3]], which: usize| {
        let at = |(checkpoint, ratios): (u8, &[f64; 3])| {
            (
                x.at(end * f64::from(checkpoint) / f64::from(CHECKPOINTS)),
                y.at(ratios[which]).clamp(top, BOTTOM),
            )
        };
        (1..).zip(curve).map(at).collect::<Vec<_>>()
    };
    for (&(_, colour), curve) in cells.iter().zip(&curves).rev() {
        picture.band(path(curve, 1).into_iter().chain(path(curve, 2).into_iter().rev()), colour);
        picture.line(path(curve, 0), colour, 2.5);
    }
}

/// On the first instance, since the fronts of several share no axes.
fn attainment(picture: &mut Picture, analysis: &Analysis<'_>, cells: &[Shown], top: f64) {
    let shop = &analysis.design.shops[0];
    let values = |points: &[[u64; 2]]| {
        points.iter().map(|point| point.map(|it| shop.units().value(it))).collect::<Vec<_>>()
    };
    let reference = (
        analysis.yardsticks[0].as_ref().map_or(Vec::new(), |it| values(it.points())),
        "#9aa5b1",
        1.5,
    );
    let surfaces = cells
        .iter()
        .rev()
        .map(|&(cell, colour)| (values(&analysis.median_attainment(0, cell)), colour, 2.5));
    let surfaces: Vec<_> = [reference].into_iter().chain(surfaces).collect();
    let corners = || surfaces.iter().flat_map(|surface| &surface.0);
    if corners().next().is_none() {
        return;
    }
    let x = Scale { values: span(corners().map(|corner| corner[0])), pixels: 760.0..RIGHT };
    let y = Scale { values: span(corners().map(|corner| corner[1])), pixels: BOTTOM..top };
    heading(
        picture,
        (x.pixels.start, top - 20.0),
        &format!("Median attainment on {}; grey is the reference", abridged(&shop.name, 14)),
    );
    picture.left_axis(
        &y,
        6,
        x.pixels.clone(),
        672.0,
        &shop.column.replace('_', " ").replace("flowtime", "flow time"),
    );
    picture.bottom_axis(&x, x.ticks(6), top..BOTTOM, "makespan");
    for (corners, colour, width) in &surfaces {
        let (mut path, mut above) = (Vec::new(), top);
        for &[across, up] in corners {
            path.extend([
                (x.at(across), std::mem::replace(&mut above, y.at(up))),
                (x.at(across), y.at(up)),
            ]);
        }
        picture.line(path.into_iter().chain([(RIGHT, above)]), colour, *width);
    }
}
