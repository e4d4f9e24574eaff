//! A slide, and the text, shapes and axes that can be put on it.

use std::fmt::Write;
use std::ops::Range;

use crate::text::{printable, tick_label, ticks};

const WIDTH: f64 = 1280.0;
const HEIGHT: f64 = 720.0;
pub(super) const INK: &str = "#1f2933";
pub(super) const MUTED: &str = "#616e7c";
pub(super) const GRID: &str = "#e4e7eb";
pub(super) const BLUE: &str = "#2472b5";
pub(super) const ORANGE: &str = "#d95f0e";

fn escaped(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

fn listed(points: impl IntoIterator<Item = (f64, f64)>) -> String {
    points.into_iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ")
}

/// Maps a range of values onto one of pixels.
pub(super) struct Scale {
    pub values: Range<f64>,
    pub pixels: Range<f64>,
}

impl Scale {
    pub fn at(&self, value: f64) -> f64 {
        let share = (value - self.values.start) / (self.values.end - self.values.start);
        self.pixels.start + share * (self.pixels.end - self.pixels.start)
    }

    /// Each tick's pixel and label, for about `count` of them.
    pub fn ticks(&self, count: usize) -> Vec<(f64, String)> {
        let values = ticks(self.values.start, self.values.end, count);
        let step = values.windows(2).next().map_or(1.0, |pair| pair[1] - pair[0]);
        values
            .into_iter()
            .map(|value| (self.at(value), tick_label(value, step, self.values.end)))
            .collect()
    }
}

pub(super) struct Picture(String);

impl Picture {
    pub fn new(title: &str, subtitle: &str) -> Self {
        let mut picture = Self(String::new());
        picture.add(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" font-family="Helvetica, Arial, sans-serif">"#
        ));
        picture.add(format_args!("<title>{}</title>", escaped(title)));
        picture.rectangle(0.0..WIDTH, 0.0..HEIGHT, r#"fill="white""#);
        picture.text((48.0, 50.0), 30.0, "start", INK, title);
        picture.text((48.0, 88.0), 19.0, "start", MUTED, subtitle);
        picture
    }

    pub fn add(&mut self, element: std::fmt::Arguments<'_>) {
        let _ = writeln!(self.0, "{element}");
    }

    /// `y` is the middle of the line.
    pub fn text(&mut self, (x, y): (f64, f64), size: f64, anchor: &str, colour: &str, text: &str) {
        let (y, text) = (y + 0.35 * size, escaped(text));
        self.add(format_args!(r#"<text x="{x:.1}" y="{y:.1}" font-size="{size:.1}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#));
    }

    pub fn rectangle(&mut self, x: Range<f64>, y: Range<f64>, paint: &str) {
        let (width, height) = (x.end - x.start, y.end - y.start);
        self.add(format_args!(
            r#"<rect x="{:.2}" y="{:.2}" width="{width:.2}" height="{height:.2}" {paint}/>"#,
            x.start, y.start
        ));
    }

    pub fn with_tip(&mut self, tip: Option<String>, draw: impl FnOnce(&mut Self)) {
        let Some(tip) = tip else { return draw(self) };
        self.add(format_args!("<g><title>{}</title>", escaped(&tip)));
        draw(self);
        self.add(format_args!("</g>"));
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = (f64, f64)>, colour: &str, width: f64) {
        self.add(format_args!(
            r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#,
            listed(points)
        ));
    }

    /// A faint area within an outline.
    pub fn band(&mut self, outline: impl IntoIterator<Item = (f64, f64)>, colour: &str) {
        self.add(format_args!(
            r#"<polygon points="{}" fill="{colour}" fill-opacity="0.18"/>"#,
            listed(outline)
        ));
    }

    /// Grid lines over the width `x`, with about `count` labels, and the axis's name at `name_at`.
    pub fn left_axis(
        &mut self,
        scale: &Scale,
        count: usize,
        x: Range<f64>,
        name_at: f64,
        name: &str,
    ) {
        for (y, label) in
            scale.ticks(count).into_iter().filter(|(_, label)| !label.starts_with('-'))
        {
            self.line([(x.start, y), (x.end, y)], GRID, 1.0);
            self.text((x.start - 12.0, y), 17.0, "end", MUTED, &label);
        }
        self.add(format_args!(r#"<g transform="rotate(-90)">"#));
        self.text(
            (-scale.pixels.start.midpoint(scale.pixels.end), name_at),
            20.0,
            "middle",
            INK,
            name,
        );
        self.add(format_args!("</g>"));
    }

    /// Grid lines over the height `y`, with labels and the axis's name under them.
    pub fn bottom_axis(
        &mut self,
        scale: &Scale,
        ticks: Vec<(f64, String)>,
        y: Range<f64>,
        name: &str,
    ) {
        for (x, label) in ticks {
            self.line([(x, y.start), (x, y.end)], GRID, 1.0);
            self.text((x, y.end + 20.0), 17.0, "middle", MUTED, &label);
        }
        self.line([(scale.pixels.start, y.end), (scale.pixels.end, y.end)], MUTED, 1.5);
        self.text(
            (scale.pixels.start.midpoint(scale.pixels.end), y.end + 54.0),
            20.0,
            "middle",
            INK,
            name,
        );
    }

    pub fn finish(self) -> String {
        self.0 + "</svg>\n"
    }
}
