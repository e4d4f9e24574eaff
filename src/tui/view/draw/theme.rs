//! Styles by role. The colours are mid-tones of the 256, which read on dark and on light.

use ratatui::style::{Color, Style};

use crate::search::Verdict;
use crate::shop::Groups;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Theme {
    pub ascii: bool,
    /// Without colour no colour code is sent at all: crossterm's resets would cancel bold and reverse.
    pub colour: bool,
}

const BLUE: u8 = 32;
const TEAL: u8 = 37;
const GREEN: u8 = 35;
const DARK_GREEN: u8 = 65;
const ORANGE: u8 = 172;
const YELLOW: u8 = 178;
const RED: u8 = 167;
const PURPLE: u8 = 134;
const GREY: u8 = 244;
const DARK_GREY: u8 = 242;
const NEAR_BLACK: u8 = 239;
const NEAR_WHITE: u8 = 250;

impl Theme {
    /// Follows NO_COLOR, and the locale unless `ascii` is set.
    pub fn from_environment(ascii: Option<bool>) -> Self {
        let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(variable);
        // Every terminal of macOS draws all the glyphs. The old console of Windows has no font for some.
        let is_modern = ["WT_SESSION", "TERM_PROGRAM"].into_iter().find_map(variable).is_some();
        let utf8 = locale
            .map_or(cfg!(target_os = "macos") || cfg!(windows) && is_modern, |locale| {
                locale.to_lowercase().replace('-', "").contains("utf8")
            });
        Self { ascii: ascii.unwrap_or(!utf8), colour: variable("NO_COLOR").is_none() }
    }

    pub fn spelled(self, text: &str) -> String {
        if self.ascii { super::ascii::spelled(text) } else { text.to_owned() }
    }

    fn ink(self, index: u8) -> Style {
        if self.colour { Style::new().fg(Color::Indexed(index)) } else { Style::new() }
    }

    pub fn border(self) -> Style {
        self.ink(DARK_GREY)
    }

    pub fn muted(self) -> Style {
        self.ink(GREY)
    }

    /// For what lies behind the data.
    pub fn faint(self) -> Style {
        if self.colour { self.border() } else { Style::new().dim() }
    }

    pub fn staircase(self) -> Style {
        self.ink(DARK_GREEN)
    }

    pub fn title(self) -> Style {
        self.ink(BLUE).bold()
    }

    pub fn value(self) -> Style {
        Style::new().bold()
    }

    pub fn key(self) -> Style {
        self.ink(ORANGE).bold()
    }

    pub fn selection(self) -> Style {
        self.ink(BLUE).reversed().bold()
    }

    pub fn error(self) -> Style {
        self.ink(RED).bold()
    }

    pub fn temperature(self) -> Style {
        self.ink(ORANGE)
    }

    pub fn front(self) -> Style {
        self.ink(GREEN).bold()
    }

    pub fn lookahead(self) -> Style {
        self.ink(TEAL)
    }

    pub fn current(self) -> Style {
        self.ink(ORANGE).bold()
    }

    pub fn pinned(self) -> Style {
        self.ink(PURPLE)
    }

    pub fn critical(self) -> Style {
        self.ink(YELLOW)
    }

    pub fn verdict(self, verdict: Verdict) -> Style {
        self.ink(match verdict {
            Verdict::Better => GREEN,
            Verdict::TradeOff => BLUE,
            Verdict::Equal => TEAL,
            Verdict::Unmoved => PURPLE,
            Verdict::WorseAccepted => ORANGE,
            Verdict::Rejected => RED,
        })
    }

    /// Cool if on time and warm if late, with a second shade to tell a job from its neighbours.
    pub fn job(self, shade: usize, late: bool) -> Style {
        self.ink(if late { [131, 173] } else { [67, 73] }[shade % 2])
    }

    /// Black and white are greys, which show on both.
    pub fn group(self, groups: &Groups, group: usize) -> Style {
        const HUES: [u8; Groups::HUES.len()] = [
            BLUE, ORANGE, GREEN, PURPLE, RED, TEAL, 137, 175, YELLOW, NEAR_BLACK, GREY, NEAR_WHITE,
        ];
        self.ink(HUES[groups.hues[group]])
    }

    /// Text on a bar. The terminal's own background may be too close to a black or a white one.
    pub fn label_on(self, bar: Style) -> Style {
        match bar.fg {
            Some(Color::Indexed(NEAR_BLACK)) => self.filled(231, NEAR_BLACK),
            Some(Color::Indexed(NEAR_WHITE)) => self.filled(16, NEAR_WHITE),
            _ => bar.reversed(),
        }
    }

    fn filled(self, text: u8, background: u8) -> Style {
        if self.colour { self.ink(text).bg(Color::Indexed(background)) } else { Style::new() }
    }

    /// A heat map's cell that is among the best.
    pub fn winning(self) -> Style {
        self.filled(231, 29)
    }

    /// One that is worse beyond noise, by `share` of the widest gap.
    pub fn losing(self, share: f64) -> Style {
        const RAMP: [u8; 3] = [239, 95, 131];
        self.filled(231, RAMP[((share * RAMP.len() as f64) as usize).min(RAMP.len() - 1)])
    }
}
