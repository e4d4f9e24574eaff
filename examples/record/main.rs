//! Makes the README's recording from the real program on a pseudo-terminal:
//!
//! ```sh
//! cargo build --release && cargo run --example record target/release/flowanneal docs/demo.gif
//! ```

mod glyphs;

use std::collections::HashMap;
use std::io::Read;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use glyphs::{HEIGHT, WIDTH};
use portable_pty::{CommandBuilder, PtySize, native_pty_system};

const COLUMNS: u16 = 96;
const ROWS: u16 = 28;
const FRAME_TIME: Duration = Duration::from_millis(250);
const PAPER: [u8; 3] = [0x14, 0x16, 0x1a];
const INK: [u8; 3] = [0xd8; 3];
/// Shades between paper and ink. Few keep the file small.
const SHADES: f32 = 3.0;
const TRANSPARENT: u8 = 255;
const MOST_BYTES: usize = 1_500_000;

/// One round of the tour.
fn capture(binary: &str) -> anyhow::Result<Vec<vt100::Screen>> {
    let home = tempfile::tempdir()?;
    let pair =
        native_pty_system().openpty(PtySize { rows: ROWS, cols: COLUMNS, ..PtySize::default() })?;
    let mut command = CommandBuilder::new(std::fs::canonicalize(binary)?);
    command.args(["--demo", "--bandwidth", "unlimited", "--fps", "30"]);
    command.cwd(home.path());
    ["XDG_STATE_HOME", "XDG_CONFIG_HOME"]
        .into_iter()
        .for_each(|name| command.env(name, home.path()));
    command.env("LC_ALL", "C.UTF-8");
    command.env("TERM", "xterm-256color");
    command.env_remove("NO_COLOR");
    let mut child = pair.slave.spawn_command(command)?;
    drop(pair.slave);
    let mut reader = pair.master.try_clone_reader()?;
    let mut parser = vt100::Parser::new(ROWS.try_into()?, COLUMNS.try_into()?, 0);
    let (started, mut bytes, mut screens) = (Instant::now(), [0; 1 << 16], Vec::new());
    let mut has_left_first_scene = false;
    loop {
        let count = reader.read(&mut bytes)?;
        ensure!(count > 0, "the explorer ended");
        parser.process(&bytes[..count]);
        // Only a frame that has been sent whole is taken.
        if !bytes[..count].ends_with(b"\x1b[?2026l") {
            continue;
        }
        let is_first_scene = parser.screen().contents().contains("\n 1/");
        if is_first_scene && has_left_first_scene {
            child.kill()?;
            return Ok(screens);
        }
        has_left_first_scene |= !is_first_scene;
        while FRAME_TIME * screens.len() as u32 + FRAME_TIME <= started.elapsed() {
            screens.push(parser.screen().clone());
        }
    }
}

fn colour(colour: vt100::Color, default: [u8; 3]) -> [u8; 3] {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    match colour {
        vt100::Color::Idx(index @ 232..) => [8 + 10 * (index - 232); 3],
        vt100::Color::Idx(index @ 16..) => [36, 6, 1].map(|place| level((index - 16) / place % 6)),
        _ => default,
    }
}

#[derive(Default)]
struct Painter {
    palette: Vec<[u8; 3]>,
    glyphs: HashMap<(char, bool), [f32; WIDTH * HEIGHT]>,
}

impl Painter {
    /// An index into the palette for each pixel.
    fn paint(&mut self, screen: &vt100::Screen) -> anyhow::Result<Vec<u8>> {
        let stride = usize::from(COLUMNS) * WIDTH;
        let mut pixels = vec![0; stride * usize::from(ROWS) * HEIGHT];
        for (row, column) in (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| (row, column)))
        {
            let cell = screen.cell(row, column).context("the screen is smaller than asked")?;
            let (ink, paper) = (colour(cell.fgcolor(), INK), colour(cell.bgcolor(), PAPER));
            let (ink, paper) = if cell.inverse() { (paper, ink) } else { (ink, paper) };
            let key = (cell.contents().chars().next().unwrap_or(' '), cell.bold());
            let coverage = self.glyphs.entry(key).or_insert_with(|| glyphs::coverage(key.0, key.1));
            let corner = usize::from(row) * HEIGHT * stride + usize::from(column) * WIDTH;
            for (index, covered) in coverage.iter().enumerate() {
                let share = (covered * SHADES).round() / SHADES;
                let mixed = [0, 1, 2].map(|part| {
                    (f32::from(ink[part]) * share + f32::from(paper[part]) * (1.0 - share)) as u8
                });
                let known = self.palette.iter().position(|&known| known == mixed);
                pixels[corner + index / WIDTH * stride + index % WIDTH] =
                    known.unwrap_or(self.palette.len()) as u8;
                self.palette.extend(known.is_none().then_some(mixed));
            }
        }
        ensure!(self.palette.len() <= TRANSPARENT.into(), "the screen has too many colours");
        Ok(pixels)
    }
}

fn main() -> anyhow::Result<()> {
    let [_, binary, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        anyhow::bail!("give the flowanneal binary, and the GIF to write");
    };
    let mut painter = Painter::default();
    let pictures: Vec<_> =
        capture(binary)?.iter().map(|screen| painter.paint(screen)).collect::<Result<_, _>>()?;
    painter.palette.resize(256, PAPER);
    let (width, height) = (COLUMNS * WIDTH as u16, ROWS * HEIGHT as u16);
    let mut encoder = gif::Encoder::new(Vec::new(), width, height, painter.palette.as_flattened())?;
    encoder.set_repeat(gif::Repeat::Infinite)?;
    let mut shown = &vec![TRANSPARENT; pictures[0].len()];
    for picture in &pictures {
        // What has not changed shows through from the frame before.
        let changes = picture
            .iter()
            .zip(shown)
            .map(|(&new, &old)| if new == old { TRANSPARENT } else { new });
        let frame = gif::Frame::from_indexed_pixels(
            width,
            height,
            changes.collect::<Vec<_>>(),
            Some(TRANSPARENT),
        );
        encoder.write_frame(&gif::Frame { delay: FRAME_TIME.as_millis() as u16 / 10, ..frame })?;
        shown = picture;
    }
    let bytes = encoder.into_inner()?;
    ensure!(bytes.len() < MOST_BYTES, "the recording takes {} bytes", bytes.len());
    Ok(std::fs::write(output, bytes)?)
}
