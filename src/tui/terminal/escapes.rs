//! Puts together the escape sequences that crossterm has taken for separate keys.
//!
//! It reports Esc as soon as nothing follows at once, and for the second of two. The rest of an
//! arrow key, `[A`, would then steer the search.

use std::collections::VecDeque;
use std::io;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// No hand follows Esc with a letter this quickly: that is Alt with the letter.
const CHORD: Duration = Duration::from_millis(50);
/// How long Esc is held back, and each further byte is waited for.
const SPLIT: Duration = Duration::from_millis(120);
/// Even after Esc has been passed on, the rest of a sequence is still known for what it is.
const STRAGGLER: Duration = Duration::from_secs(3);

/// No hand types so many letters at once, unless it holds one key down.
const BURST: usize = 6;

/// `source` waits up to the time that it is given for an event.
pub(super) struct Reassembler<S> {
    source: S,
    waiting: VecDeque<Event>,
    last_escape: Option<Instant>,
}

fn letter(event: &Event) -> Option<char> {
    match event {
        Event::Key(KeyEvent {
            code: KeyCode::Char(letter),
            modifiers,
            kind: KeyEventKind::Press,
            ..
        }) if (*modifiers - KeyModifiers::SHIFT).is_empty() => Some(*letter),
        _ => None,
    }
}

fn is_escape(event: &Event) -> bool {
    matches!(event, Event::Key(KeyEvent { code: KeyCode::Esc, kind: KeyEventKind::Press, .. }))
}

/// `tail` is what follows `ESC [` or `ESC O`.
fn key_named(tail: &str) -> Option<KeyCode> {
    let number = tail.split([';', '~']).next();
    Some(match (tail.chars().last()?, number?) {
        ('A', _) => KeyCode::Up,
        ('B', _) => KeyCode::Down,
        ('C', _) => KeyCode::Right,
        ('D', _) => KeyCode::Left,
        ('H', _) | ('~', "1" | "7") => KeyCode::Home,
        ('F', _) | ('~', "4" | "8") => KeyCode::End,
        ('Z', _) => KeyCode::BackTab,
        ('~', "3") => KeyCode::Delete,
        ('~', "5") => KeyCode::PageUp,
        ('~', "6") => KeyCode::PageDown,
        _ => return None,
    })
}

impl<S: FnMut(Duration) -> io::Result<Option<Event>>> Reassembler<S> {
    pub fn new(source: S) -> Self {
        Self { source, waiting: VecDeque::new(), last_escape: None }
    }

    fn take(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        self.waiting.pop_front().map_or_else(|| (self.source)(patience), |event| Ok(Some(event)))
    }

    /// `None` if nothing came, or only a sequence that means nothing here.
    pub fn next(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        let Some(event) = self.take(patience)? else { return Ok(None) };
        let follows_escape = self.last_escape.take().is_some_and(|time| time.elapsed() < STRAGGLER);
        if follows_escape && matches!(letter(&event), Some('[' | 'O')) {
            return self.finish_sequence(event);
        }
        if !is_escape(&event) {
            return Ok(Some(event));
        }
        let pressed = Instant::now();
        match self.take(SPLIT)? {
            Some(next) if matches!(letter(&next), Some('[' | 'O')) => {
                // With the first two bytes in, the rest is sure to be on its way.
                self.read_tail(STRAGGLER / 3)
            }
            Some(Event::Key(key))
                if matches!(key.code, KeyCode::Char(_))
                    && !key.modifiers.contains(KeyModifiers::CONTROL)
                    && pressed.elapsed() < CHORD =>
            {
                Ok(Some(Event::Key(KeyEvent::new(key.code, key.modifiers | KeyModifiers::ALT))))
            }
            next => {
                self.last_escape = next.is_none().then_some(pressed);
                self.waiting.extend(next);
                Ok(Some(event))
            }
        }
    }

    /// As `next`, where a paste comes as plain keys: crossterm has no event for one on Windows.
    pub fn next_or_burst(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        let event = self.next(patience)?;
        let Some(first) = event.as_ref().and_then(letter).filter(|_| self.waiting.is_empty())
        else {
            return Ok(event);
        };
        while let Some(next) = (self.source)(Duration::from_millis(2))? {
            self.waiting.push_back(next);
        }
        let text: String =
            [first].into_iter().chain(self.waiting.iter().filter_map(letter)).collect();
        if text.chars().count() < BURST || text.chars().all(|it| it == first) {
            return Ok(event);
        }
        self.waiting.clear();
        Ok(Some(Event::Paste(text)))
    }

    /// A bracket that nothing follows was typed.
    fn finish_sequence(&mut self, introducer: Event) -> io::Result<Option<Event>> {
        let Some(next) = self.take(CHORD)? else { return Ok(Some(introducer)) };
        self.waiting.push_front(next);
        self.read_tail(SPLIT)
    }

    fn read_tail(&mut self, patience: Duration) -> io::Result<Option<Event>> {
        let mut tail = String::new();
        while !tail.ends_with(|last| ('@'..='~').contains(&last)) {
            let Some(event) = self.take(patience)? else { return Ok(None) };
            let Some(next) = letter(&event) else { return Ok(Some(event)) };
            tail.push(next);
        }
        if tail != "200~" {
            return Ok(key_named(&tail).map(|code| Event::Key(code.into())));
        }
        // crossterm swallows the end of a paste whose start it missed, so silence marks it.
        let mut text = String::new();
        while let Some(event) = self.take(2 * SPLIT)? {
            text.push(letter(&event).unwrap_or(' '));
        }
        Ok(Some(Event::Paste(text.trim_end().to_owned())))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `^` is Esc, and `_` a silence longer than is waited for.
    fn reassembled(bytes: &str) -> Vec<Event> {
        let mut source = bytes.chars().map(|byte| match byte {
            '^' => Some(Event::Key(KeyCode::Esc.into())),
            '_' => None,
            byte => Some(Event::Key(KeyCode::Char(byte).into())),
        });
        let mut reassembler = Reassembler::new(|_| Ok(source.next().flatten()));
        (0..bytes.len()).filter_map(|_| reassembler.next(SPLIT).unwrap()).collect()
    }

    #[test]
    fn a_burst_of_keys_is_a_paste_unless_it_is_short_or_one_key_held() {
        for (typed, first) in [("sq", None), ("++++++++", None), ("shop.csv", Some("shop.csv"))] {
            let mut keys = typed.chars().map(|it| Event::Key(KeyCode::Char(it).into()));
            let expected =
                first.map_or(keys.clone().next(), |text| Some(Event::Paste(text.into())));
            assert_eq!(
                Reassembler::new(|_| Ok(keys.next())).next_or_burst(Duration::ZERO).unwrap(),
                expected
            );
        }
    }

    #[test]
    fn a_split_sequence_is_one_key_and_never_its_letters() {
        use KeyCode::{Char, Esc, Left, PageDown, Up};
        let cases: [(&str, &[KeyCode]); 7] = [
            ("^[A", &[Up]),
            ("^OD^[1;3Aq", &[Left, Up, Char('q')]),
            ("^[6~", &[PageDown]),
            ("^[15~^OR", &[]),
            ("^_[A", &[Esc, Up]),
            ("^_[_A", &[Esc, Char('['), Char('A')]),
            ("[A", &[Char('['), Char('A')]),
        ];
        for (bytes, keys) in cases {
            let keys: Vec<_> = keys.iter().map(|&key| Event::Key(key.into())).collect();
            assert_eq!(reassembled(bytes), keys, "{bytes}");
        }
        assert_eq!(reassembled("^[200~Rush_"), [Event::Paste("Rush".to_owned())]);
    }
}
