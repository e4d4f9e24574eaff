//! Sends frames to the terminal: only what changed, and never more than the link can take.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, Sender, unbounded};
use crossterm::event::{DisableBracketedPaste, EnableBracketedPaste};
use crossterm::terminal::{
    self, BeginSynchronizedUpdate, Clear, ClearType, DisableLineWrap, EnableLineWrap,
    EndSynchronizedUpdate, EnterAlternateScreen, LeaveAlternateScreen,
};
use crossterm::{cursor, queue, style};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::foreground::is_foreground;
use crate::config::Config;

use crate::tui::view::Theme;

/// However much a burst of keys wrote, animation goes on after this long.
const LONGEST_DEBT: Duration = Duration::from_secs(2);
/// How long a stalled link may hold up the way out.
const PATIENCE: Duration = Duration::from_secs(3);

pub(super) struct Screen {
    theme: Theme,
    shown: Buffer,
    frame_time: Duration,
    bytes_a_second: Option<f64>,
    last_frame: Option<Instant>,
    /// When a link of the set bandwidth will have carried all that has been written.
    drained: Instant,
    /// A thread does the writing, so that a full link never blocks the keys.
    writer: Sender<Vec<u8>>,
    pub written: Receiver<()>,
    pub unwritten: usize,
    pub is_entered: bool,
}

impl Screen {
    pub fn open(theme: Theme, config: &Config) -> io::Result<Self> {
        let (writer, queue) = unbounded::<Vec<u8>>();
        let (done, written) = unbounded();
        crate::live::spawn(move || {
            for bytes in queue {
                // A terminal that has gone is noticed by the event loop.
                let _ = io::stdout().write_all(&bytes).and_then(|()| io::stdout().flush());
                let _ = done.send(());
            }
        })?;
        let mut screen = Self {
            theme,
            shown: Buffer::default(),
            frame_time: Duration::from_secs(1) / config.fps,
            bytes_a_second: config.bandwidth.map(|kilobytes| f64::from(kilobytes) * 1e3),
            last_frame: None,
            drained: Instant::now(),
            writer,
            written,
            unwritten: 0,
            is_entered: false,
        };
        screen.enter()?;
        Ok(screen)
    }

    /// In the background it does nothing, and the search goes on unseen.
    pub fn enter(&mut self) -> io::Result<()> {
        self.is_entered = is_foreground();
        if !self.is_entered {
            return Ok(());
        }
        // crossterm would skip enabling a mode that it believes is still on.
        terminal::disable_raw_mode()?;
        terminal::enable_raw_mode()?;
        let mut bytes = Vec::new();
        queue!(bytes, EnterAlternateScreen, DisableLineWrap, cursor::Hide)?;
        // An old Windows console has no such mode.
        let _ = queue!(bytes, EnableBracketedPaste);
        self.send(bytes);
        self.forget();
        Ok(())
    }

    pub fn leave(&mut self) {
        if !std::mem::take(&mut self.is_entered) || !is_foreground() {
            return;
        }
        let mut bytes = Vec::new();
        let _ = queue!(bytes, DisableBracketedPaste);
        let _ = queue!(
            bytes,
            style::SetAttribute(style::Attribute::Reset),
            EnableLineWrap,
            LeaveAlternateScreen,
            cursor::Show
        );
        self.send(bytes);
        let deadline = Instant::now() + PATIENCE;
        while self.unwritten > 0 && self.written.recv_deadline(deadline).is_ok() {
            self.unwritten -= 1;
        }
        let _ = terminal::disable_raw_mode();
    }

    /// Makes the next frame a whole one.
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    /// When the next frame may go, or `None` while the last is still being written.
    /// The answer to a key does not wait for the bandwidth, and hardly for the frame rate.
    pub fn next_frame(&self, urgent: bool) -> Option<Instant> {
        let gap =
            if urgent { self.frame_time.min(Duration::from_millis(25)) } else { self.frame_time };
        let by_rate = self.last_frame.map_or(self.drained, |last| last + gap);
        (self.unwritten == 0 && self.is_entered)
            .then(|| if urgent { by_rate } else { by_rate.max(self.drained) })
    }

    pub fn draw(&mut self, render: impl Fn(Theme, Rect) -> Buffer, now: Instant) -> io::Result<()> {
        // Serial lines and some containers report no size.
        let size = terminal::size().ok().filter(|&(columns, rows)| columns > 0 && rows > 0);
        let (columns, rows) = size.unwrap_or((80, 24));
        let frame = render(self.theme, Rect::new(0, 0, columns.min(1000), rows.min(500)));
        self.last_frame = Some(now);
        if frame == self.shown {
            return Ok(());
        }
        let mut bytes = Vec::new();
        queue!(bytes, BeginSynchronizedUpdate)?;
        if frame.area != self.shown.area {
            queue!(bytes, Clear(ClearType::All))?;
            self.shown = Buffer::empty(frame.area);
        }
        CrosstermBackend::new(&mut bytes).draw(self.shown.diff(&frame).into_iter())?;
        queue!(bytes, EndSynchronizedUpdate)?;
        if let Some(rate) = self.bytes_a_second {
            let cost = Duration::from_secs_f64(bytes.len() as f64 / rate);
            self.drained = (self.drained.max(now) + cost).min(now + LONGEST_DEBT.max(cost));
        }
        self.shown = frame;
        self.send(bytes);
        Ok(())
    }

    fn send(&mut self, bytes: Vec<u8>) {
        self.unwritten += usize::from(self.writer.send(bytes).is_ok());
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        self.leave();
    }
}
