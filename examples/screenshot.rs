//! Makes the README's picture from the real program on a pseudo-terminal:
//!
//! ```sh
//! cargo build --release && cargo run --example screenshot target/release/flowanneal > docs/screen.svg
//! ```

use std::io::{Read, Write};
use std::time::{Duration, Instant};

use anyhow::Context;
use portable_pty::{CommandBuilder, PtySize, native_pty_system};

const COLUMNS: u16 = 100;
const ROWS: u16 = 30;
const CELL: (f64, f64) = (9.0, 18.0);
const PAPER: &str = "#14161a";
const INK: &str = "#d8d8d8";

/// Lets the explorer run into its second cooling, and returns its screen.
fn capture(binary: &str) -> anyhow::Result<vt100::Screen> {
    let state = tempfile::tempdir()?;
    let pair =
        native_pty_system().openpty(PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() })?;
    let mut command = CommandBuilder::new(std::fs::canonicalize(binary)?);
    command.args(["ta021", "--t0", "auto", "--pace", "2000"]);
    command.env("XDG_STATE_HOME", state.path());
    command.env("LC_ALL", "C.UTF-8");
    command.env_remove("NO_COLOR");
    let mut child = pair.slave.spawn_command(command)?;
    let (mut reader, mut parser) = (
        pair.master.try_clone_reader()?,
        vt100::Parser::new(ROWS.try_into()?, COLUMNS.try_into()?, 0),
    );
    let (end, mut bytes) = (Instant::now() + Duration::from_secs(8), [0; 1 << 16]);
    loop {
        let count = reader.read(&mut bytes)?;
        parser.process(&bytes[..count]);
        if Instant::now() > end && bytes[..count].ends_with(b"\x1b[?2026l") {
            child.kill()?;
            return Ok(parser.screen().clone());
        }
    }
}

fn colour(colour: vt100::Color, default: &str) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        vt100::Color::Idx(index @ 232..) => [8 + 10 * (index - 232); 3],
        vt100::Color::Idx(index @ 16..) => [36, 6, 1].map(|place| level((index - 16) / place % 6)),
        _ => return default.to_owned(),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// Blocks, lines and braille as rectangles in shares of a cell, since fonts disagree about them.
fn shapes(glyph: char) -> Option<Vec<[f64; 4]>> {
    const ARMS: [(&str, [f64; 4]); 4] = [
        ("─╮╯┤┬┴┼", [0.0, 0.47, 0.56, 0.06]),
        ("─╭╰├┬┴┼└", [0.44, 0.47, 0.56, 0.06]),
        ("│╰╯├┤┴┼└", [0.44, 0.0, 0.12, 0.5]),
        ("│╭╮├┤┬┼", [0.44, 0.5, 0.12, 0.5]),
    ];
    const DOTS: [(f64, f64); 8] = [
        (0.0, 0.0),
        (0.0, 1.0),
        (0.0, 2.0),
        (1.0, 0.0),
        (1.0, 1.0),
        (1.0, 2.0),
        (0.0, 3.0),
        (1.0, 3.0),
    ];
    let shapes: Vec<_> = match glyph {
        '▁'..='█' => {
            let height = f64::from(glyph as u32 - 0x2580) / 8.0;
            vec![[0.0, 1.0 - height, 1.0, height]]
        }
        '▒' => (0..4).map(|stripe| [0.0, 0.125 + 0.23 * f64::from(stripe), 1.0, 0.14]).collect(),
        '\u{2801}'..='\u{28FF}' => {
            let dots = (0..8).filter(|bit| glyph as u32 >> bit & 1 == 1).map(|bit| DOTS[bit]);
            dots.map(|(x, y)| [0.13 + 0.5 * x, 0.06 + 0.25 * y, 0.25, 0.125]).collect()
        }
        _ => {
            ARMS.iter().filter(|(glyphs, _)| glyphs.contains(glyph)).map(|(_, arm)| *arm).collect()
        }
    };
    (!shapes.is_empty()).then_some(shapes)
}

fn main() -> anyhow::Result<()> {
    let screen =
        capture(&std::env::args().nth(1).context("give the path of the flowanneal binary")?)?;
    let (width, height) = (f64::from(COLUMNS + 2) * CELL.0, f64::from(ROWS + 1) * CELL.1);
    let (mut paths, mut text) =
        (std::collections::BTreeMap::<String, String>::new(), String::new());
    for (row, column) in (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| (row, column))) {
        let cell = screen.cell(row, column).context("the screen is smaller than asked")?;
        let (x, y) = (f64::from(column + 1) * CELL.0, (f64::from(row) + 0.5) * CELL.1);
        let mut fill = |colour: &str, [left, top, across, down]: [f64; 4]| {
            let (across, down) = (across * CELL.0, down * CELL.1);
            let outline = format!(
                "M{:.0} {:.0}h{across:.0}v{down:.0}h-{across:.0}z",
                x + left * CELL.0,
                y + top * CELL.1
            );
            paths.entry(colour.to_owned()).or_default().push_str(&outline);
        };
        let mut ink = colour(cell.fgcolor(), INK);
        if cell.inverse() {
            fill(&std::mem::replace(&mut ink, PAPER.to_owned()), [0.0, 0.0, 1.0, 1.0]);
        }
        let Some(glyph) = cell.contents().chars().next().filter(|&glyph| glyph != ' ') else {
            continue;
        };
        match shapes(glyph) {
            Some(shapes) => shapes.into_iter().for_each(|shape| fill(&ink, shape)),
            None => {
                text += &format!(
                    "<text x=\"{x}\" y=\"{}\" fill=\"{ink}\">&#{};</text>\n",
                    y + 14.0,
                    glyph as u32
                )
            }
        }
    }
    let paths: String = paths
        .iter()
        .map(|(colour, outline)| format!("<path fill=\"{colour}\" d=\"{outline}\"/>\n"))
        .collect();
    let frame = format!(
        r#"xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}""#
    );
    let background = format!(r#"<rect width="100%" height="100%" rx="8" fill="{PAPER}"/>"#);
    let font = r#"font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15""#;
    Ok(writeln!(std::io::stdout(), "<svg {frame} {font}>\n{background}\n{paths}{text}</svg>")?)
}
