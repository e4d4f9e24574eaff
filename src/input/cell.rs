//! One value or line in a file, with its place.

use std::borrow::Cow;
use std::fmt::Display;

use super::decimal::{Decimal, Flaw};
use super::measure::measure;
use crate::input::InputError;
use crate::text::quoted;

/// After a `#`, the text of a workbook's cell whose formula has never been worked out.
pub(crate) const UNCALCULATED: &str = "UNCALCULATED";

/// With ASCII for the full-width letters, digits and brackets of East Asian keyboards.
pub(crate) fn narrowed(text: &str) -> Cow<'_, str> {
    let narrow = |c: char| match c {
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(c) - 0xFEE0) as u8),
        '【' | '〔' => '[',
        '】' | '〕' => ']',
        '\u{3000}' => ' ',
        c => c,
    };
    if text.is_ascii() { text.into() } else { text.chars().map(narrow).collect() }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub line: usize,
    /// The place among the line's values, from 1.
    pub column: usize,
    /// Which sheet or file it is on, as the ledger numbers them.
    pub page: usize,
}

impl<'a> Cell<'a> {
    /// A value that has no place in a file.
    pub fn loose(text: &'a str) -> Self {
        Self { text: text.trim().into(), line: 0, column: 0, page: 0 }
    }

    /// Without the spaces, quotes and invisible characters that spreadsheets leave around a value.
    pub fn owned(text: &str, line: usize, column: usize) -> Self {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}'));
        let unquoted =
            text.trim_start_matches('=').strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let text = unquoted.unwrap_or(text).trim();
        let narrow =
            Some(narrowed(text)).filter(|narrow| narrow != text && Cell::loose(narrow).is_value());
        Self { text: narrow.unwrap_or(text.into()).into_owned().into(), line, column, page: 0 }
    }

    /// One that is not in the file, on this one's line.
    pub fn beside(&self, text: &str, column: usize) -> Cell<'static> {
        Cell { text: text.to_owned().into(), line: self.line, column, page: self.page }
    }

    /// Such as 2025-03-14, 14.3.25, 14 Mar, 17:30 or 20250314.
    pub fn is_calendar_date(&self) -> bool {
        const MONTHS: [&str; 12] =
            ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
        if self.is_number() {
            let is_day = |date: usize| {
                (1..=12).contains(&(date / 100 % 100)) && (1..=31).contains(&(date % 100))
            };
            return self
                .whole()
                .is_some_and(|date| (20_000_000..21_000_000).contains(&date) && is_day(date));
        }
        let text = self.text.to_lowercase();
        let numbers =
            text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty()).count();
        let marks = text.matches(['-', '/', ':', '月']).count() + text.matches('.').count() / 2;
        numbers >= 2 && marks > 0 && text.starts_with(|c: char| c.is_ascii_digit())
            || numbers > 0 && MONTHS.iter().any(|month| text.contains(month))
    }

    pub fn fault(&self, message: impl Display) -> InputError {
        let error = InputError::new(message);
        // One that was made up has no place.
        if self.line == 0 { error } else { error.at(self.line, self.column).on_page(self.page) }
    }

    pub fn whole(&self) -> Option<usize> {
        Decimal::parse(&self.text).ok()?.as_whole()?.try_into().ok()
    }

    pub fn is_number(&self) -> bool {
        Decimal::parse(&self.text) != Err(Flaw::NotANumber)
    }

    /// What a spreadsheet holds where a formula has failed, in any language.
    pub fn is_error(&self) -> bool {
        self.text.strip_prefix('#').is_some_and(|rest| {
            ["N/A", "NV", "N/D", "N/B", UNCALCULATED].contains(&rest)
                || rest.len() > 2 && rest.ends_with(['!', '?']) && !rest.contains(' ')
        }) || self.text.starts_with("Err:5")
    }

    pub fn error_message(&self, what: &str) -> String {
        match self.text.strip_prefix('#') {
            Some(UNCALCULATED) => format!(
                "the {what} is a formula with no stored value; open the workbook in a spreadsheet and save it again"
            ),
            _ => format!("the {what} is the error {}; mend its formula", quoted(&self.text)),
        }
    }

    /// A number, a duration, or an error where one of those should be.
    pub fn is_value(&self) -> bool {
        self.is_number() || self.is_error() || measure(&self.text, false).is_some()
    }

    /// It stands for a machine that the job skips.
    pub fn is_dash(&self) -> bool {
        matches!(&*self.text, "-" | "--" | "\u{2013}" | "\u{2014}" | "\u{2212}")
    }

    /// Empty, or a dash.
    pub fn is_blank(&self) -> bool {
        self.text.is_empty() || self.is_dash()
    }

    /// The cell as a time; `what` names it in an error.
    pub fn time(&self, what: &str) -> Result<Decimal, InputError> {
        Decimal::parse_rounding(&self.text).map_err(|flaw| {
            let value = quoted(&self.text);
            self.fault(match flaw {
                Flaw::NotANumber if self.is_error() => self.error_message(what),
                Flaw::NotANumber if self.text.is_empty() => format!("the {what} is empty; fill it in (0 is allowed)"),
                Flaw::NotANumber => format!("the {what} {value} is not a number; write it like 12, 1.5, 0:45 or 5 min, with no thousands separator"),
                Flaw::Negative => format!("the {what} {value} is negative; give 0 or more"),
                Flaw::TooPrecise => format!("the {what} {value} has over 6 decimals; round it"),
                Flaw::TooLarge => format!("the {what} {value} is too large; use a coarser unit"),
            })
        })
    }
}

/// A line of text that is neither blank nor a `#` comment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    pub fn all(text: &'a str) -> impl Iterator<Item = Self> + Clone {
        let lines = text.lines().zip(1..).map(|(text, number)| Self { number, text: text.trim() });
        lines.filter(|line| !line.text.is_empty() && !line.text.starts_with('#'))
    }

    /// The values between spaces.
    pub fn words(self) -> impl Iterator<Item = Cell<'a>> + Clone {
        let words = self.text.split_whitespace().zip(1..);
        words.map(move |(text, column)| Cell {
            text: text.into(),
            line: self.number,
            column,
            page: 0,
        })
    }

    /// The values, if there are just `N` and all are whole numbers.
    pub fn wholes<const N: usize>(self) -> Option<[usize; N]> {
        self.words()
            .take(N + 1)
            .map(|word| word.whole())
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()
    }

    pub fn fault(self, message: impl Display) -> InputError {
        InputError::new(message).at_line(self.number)
    }
}
