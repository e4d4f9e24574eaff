//! What a character covers of its cell.

use ab_glyph::{Font, FontRef, point};

pub const WIDTH: usize = 9;
pub const HEIGHT: usize = 18;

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
        '━' => vec![[0.0, 0.39, 1.0, 0.22]],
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

/// From 0 to 1 for each pixel, row by row.
pub fn coverage(glyph: char, is_bold: bool) -> [f32; WIDTH * HEIGHT] {
    let mut pixels = [0.0; WIDTH * HEIGHT];
    if let Some(shapes) = shapes(glyph) {
        let span = |start: f64, length: f64, side: usize| {
            let first = (start * side as f64).round() as usize;
            first..(first + (length * side as f64).round().max(1.0) as usize).min(side)
        };
        for [left, top, across, down] in shapes {
            for y in span(top, down, HEIGHT) {
                span(left, across, WIDTH).for_each(|x| pixels[y * WIDTH + x] = 1.0);
            }
        }
        return pixels;
    }
    let file = if is_bold { dejavu::sans_mono::bold() } else { dejavu::sans_mono::regular() };
    let font = FontRef::try_from_slice(file).expect("DejaVu is a valid font");
    let placed = font.glyph_id(glyph).with_scale_and_position(17.0, point(0.0, 14.0));
    if let Some(outline) = font.outline_glyph(placed) {
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, covered| {
            let (x, y) = (x as f32 + corner.x, y as f32 + corner.y);
            if (0.0..WIDTH as f32).contains(&x) && (0.0..HEIGHT as f32).contains(&y) {
                pixels[y as usize * WIDTH + x as usize] = covered.min(1.0);
            }
        });
    }
    pixels
}
