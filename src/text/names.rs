//! Users' own text, made safe and short enough to show.

/// Text that cannot command a terminal or reorder what stands around it.
pub(crate) fn printable(text: &str) -> String {
    let hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
    };
    text.chars()
        .map(|c| {
            if c.is_whitespace() {
                ' '
            } else if hidden(c) {
                '?'
            } else {
                c
            }
        })
        .collect()
}

/// A value from a file, short enough for a message.
pub(crate) fn quoted(value: &str) -> String {
    let shown: String = value.chars().take(40).collect();
    format!("\"{shown}{}\"", if shown.len() < value.len() { "..." } else { "" })
}

/// At most `most` characters, and marked if it is cut.
pub(crate) fn abridged(text: &str, most: usize) -> String {
    match text.chars().count() > most {
        true => text.chars().take(most - 1).chain(['…']).collect(),
        false => text.to_owned(),
    }
}

pub(crate) fn shell_word(word: &str) -> String {
    shlex::try_quote(word).map_or_else(|_| word.to_owned(), Into::into)
}

/// Items with commas between, and with the middle of a long list left out.
pub(crate) fn listed(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut items: Vec<String> =
        items.into_iter().map(|item| item.as_ref().chars().take(40).collect()).collect();
    if items.len() > 12 {
        items.splice(8..items.len() - 2, ["...".to_owned()]);
    }
    items.join(", ")
}

/// As a spreadsheet letters the column with this number, from 1.
pub(crate) fn column_letters(number: usize) -> String {
    let Some(index) = number.checked_sub(1) else { return String::new() };
    format!("{}{}", column_letters(index / 26), char::from(b'A' + (index % 26) as u8))
}

/// The reverse of `column_letters`, in either case.
pub(crate) fn column_number(letters: &str) -> Option<usize> {
    let add = |number, letter: char| {
        Some(26 * number + letter.to_digit(36)?.checked_sub(9).filter(|&place| place > 0)? as usize)
    };
    letters
        .chars()
        .try_fold(0, |number: usize, letter| add(number, letter).filter(|&number| number < 20_000))
        .filter(|&number| number > 0)
}

/// The column and any row of each corner of `A1:D20` or `A:D`, from 1.
pub(crate) fn cell_range(text: &str) -> Option<[(usize, Option<usize>); 2]> {
    let corner = |text: &str| {
        let (letters, digits) =
            text.split_at(text.find(|c: char| c.is_ascii_digit()).unwrap_or(text.len()));
        Some((
            column_number(letters)?,
            if digits.is_empty() { None } else { Some(digits.parse().ok()?) },
        ))
    };
    let text = text.replace(['$', ' '], "");
    let (from, to) = text.split_once(':')?;
    Some([corner(from)?, corner(to)?])
}
