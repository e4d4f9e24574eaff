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
    quoted_for(word, cfg!(windows))
}

/// The shells of Windows have only double quotes, and there a backslash is a part of a path.
fn quoted_for(word: &str, is_windows: bool) -> String {
    match is_windows {
        true if !word.is_empty()
            && word.chars().all(|c| c.is_alphanumeric() || "\\/:._-+=".contains(c)) =>
        {
            word.to_owned()
        }
        true => format!("\"{}\"", word.replace('"', "\"\"")),
        false => shlex::try_quote(word).map_or_else(|_| word.to_owned(), Into::into),
    }
}

/// The reverse of `shell_word`, for a line of them. `None` if a quote is not closed.
pub(crate) fn shell_words(text: &str) -> Option<Vec<String>> {
    split_for(text, cfg!(windows))
}

fn split_for(text: &str, is_windows: bool) -> Option<Vec<String>> {
    if !is_windows {
        return shlex::split(text);
    }
    let (mut words, mut word, mut is_quoted, mut letters) =
        (Vec::new(), None::<String>, false, text.chars().peekable());
    while let Some(letter) = letters.next() {
        match letter {
            '"' if !is_quoted || letters.next_if_eq(&'"').is_none() => {
                (is_quoted, word) = (!is_quoted, word.or(Some(String::new())))
            }
            _ if letter.is_whitespace() && !is_quoted => words.extend(word.take()),
            _ => word.get_or_insert_default().push(letter),
        }
    }
    (!is_quoted).then(|| words.into_iter().chain(word).collect())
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_come_back_from_either_kind_of_shell_and_windows_keeps_its_backslashes() {
        let words = [r"C:\Users\O'Neil\shop.csv", r"\\server\my plans\", "", "say \"a\"", "#1"];
        for is_windows in [false, true] {
            assert_eq!(
                split_for(&words.map(|word| quoted_for(word, is_windows)).join(" "), is_windows)
                    .unwrap(),
                words
            );
        }
        assert_eq!(
            split_for(r#"C:\a\b.csv --sheet "My sheet""#, true).unwrap(),
            [r"C:\a\b.csv", "--sheet", "My sheet"]
        );
    }
}
