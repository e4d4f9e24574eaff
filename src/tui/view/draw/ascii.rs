//! Seven-bit stand-ins for everything that the screen shows.

use ratatui::buffer::Buffer;

fn stand_in(glyph: char) -> Option<char> {
    Some(match glyph {
        _ if glyph.is_ascii() => glyph,
        '─' => '-',
        '│' => '|',
        '╱' => '/',
        '━' => '*',
        '\u{2500}'..='\u{257F}' => '+',
        '▁' | '▂' => '_',
        '▃' | '▄' | '▅' | '▓' => '=',
        '▒' => 'x',
        '░' => '%',
        '▆' => '=',
        '\u{2580}'..='\u{259F}' => '#',
        '\u{2801}'..='\u{28FF}' => match (glyph as u32 & 0x1B != 0, glyph as u32 & 0xE4 != 0) {
            (true, true) => '-',
            (true, false) => '\'',
            _ => '.',
        },
        '•' => 'o',
        '»' => '>',
        '↙' => '/',
        '·' => '.',
        '×' => 'x',
        '±' => '~',
        '←' => '<',
        '→' => '>',
        '↑' => '^',
        '↓' => 'v',
        _ => return None,
    })
}

/// Words may grow, so this comes before layout.
pub(crate) fn spelled(text: &str) -> String {
    let text = text
        .replace('λ', "lambda")
        .replace('Δ', "delta")
        .replace("←/→", "Left/Right")
        .replace("↑/↓", "Up/Down");
    deunicode::deunicode_with_tofu(
        &text.chars().map(|c| stand_in(c).unwrap_or(c)).collect::<String>(),
        "?",
    )
}

/// The last pass over a frame, which leaves nothing but ASCII in it.
pub(crate) fn flatten(buffer: &mut Buffer) {
    for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
        cell.set_char(cell.symbol().chars().next().and_then(stand_in).unwrap_or('?'));
    }
}
