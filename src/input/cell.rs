//! One value in a file, with its place, and the exact numbers that values hold.

use std::borrow::Cow;
use std::fmt::Display;

use crate::input::InputError;
use crate::shop::Units;
use crate::text::quoted;

/// `digits` ticks of `units`, with no trailing zero after the point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: u64,
    pub units: Units,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    NotANumber,
    Negative,
    TooPrecise,
    TooLarge,
}

impl Decimal {
    /// Reads `12`, `1.5`, `1,5` or `1.5E+2`.
    pub fn parse(text: &str) -> Result<Self, Flaw> {
        let unsigned = text.strip_prefix(['-', '\u{2212}', '+']).unwrap_or(text);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        let exponent: i16 = exponent.parse().map_err(|_| Flaw::NotANumber)?;
        if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
            return Err(Flaw::NotANumber);
        }
        let zeros = digits().rev().take_while(|&byte| byte == b'0').count();
        let significant = whole.len() + fraction.len() - zeros;
        if significant == 0 {
            return Ok(Self::default());
        }
        if text.starts_with(['-', '\u{2212}']) {
            return Err(Flaw::Negative);
        }
        let power = i64::from(exponent) + zeros as i64 - fraction.len() as i64;
        if -power > i64::from(Units::MAX_DECIMALS) {
            return Err(Flaw::TooPrecise);
        }
        let push = |value: u64, byte: u8| value.checked_mul(10)?.checked_add((byte - b'0').into());
        let padding = std::iter::repeat_n(b'0', power.max(0) as usize);
        let digits =
            digits().take(significant).chain(padding).try_fold(0, push).ok_or(Flaw::TooLarge)?;
        Ok(Self { digits, units: Units { decimals: (-power).max(0) as u32 } })
    }

    /// Whether `total` is more than 0 and is just the sum of `parts`.
    pub fn adds_up<'a>(parts: impl Iterator<Item = &'a Cell<'a>>, total: &Cell<'_>) -> bool {
        let finest = Units { decimals: Units::MAX_DECIMALS };
        let ticks = |cell: &Cell<'_>| Self::parse(&cell.text).ok()?.ticks(finest).map(u128::from);
        ticks(total)
            .is_some_and(|total| total > 0 && parts.map(ticks).sum::<Option<u128>>() == Some(total))
    }

    pub fn value(self) -> f64 {
        self.units.value(self.digits)
    }

    /// In units at least as fine as its own.
    pub fn ticks(self, units: Units) -> Option<u64> {
        self.digits.checked_mul(10u64.pow(units.decimals.checked_sub(self.units.decimals)?))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Cell<'a> {
    pub text: Cow<'a, str>,
    pub line: usize,
    /// The place among the line's values, from 1.
    pub column: usize,
}

impl<'a> Cell<'a> {
    /// A value that has no place in a file.
    pub fn loose(text: &'a str) -> Self {
        Self { text: text.trim().into(), line: 0, column: 0 }
    }

    /// Without the spaces, quotes and invisible characters that spreadsheets leave around a value.
    pub fn owned(text: &str, line: usize, column: usize) -> Self {
        let text =
            text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}'));
        let unquoted =
            text.trim_start_matches('=').strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        Self { text: unquoted.unwrap_or(text).trim().to_owned().into(), line, column }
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
        let marks = text.matches(['-', '/', ':']).count() + text.matches('.').count() / 2;
        numbers >= 2 && marks > 0 && text.starts_with(|c: char| c.is_ascii_digit())
            || numbers > 0 && MONTHS.iter().any(|month| text.contains(month))
    }

    pub fn fault(&self, message: impl Display) -> InputError {
        InputError::new(message).at(self.line, self.column)
    }

    pub fn whole(&self) -> Option<usize> {
        Decimal::parse(&self.text).ok()?.ticks(Units::default())?.try_into().ok()
    }

    pub fn is_number(&self) -> bool {
        Decimal::parse(&self.text) != Err(Flaw::NotANumber)
    }

    /// The cell as a time; `what` names it in an error.
    pub fn time(&self, what: &str) -> Result<Decimal, InputError> {
        Decimal::parse(&self.text).map_err(|flaw| {
            let value = quoted(&self.text);
            self.fault(match flaw {
                Flaw::NotANumber if self.text.is_empty() => format!("the {what} is empty; fill it in (0 is allowed)"),
                Flaw::NotANumber => format!("the {what} {value} is not a number; write it like 12 or 1.5, with no unit or thousands separator"),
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
        words.map(move |(text, column)| Cell { text: text.into(), line: self.number, column })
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact_in_every_spelling() {
        let thousandths =
            |text| Decimal::parse(text).map(|value| value.ticks(Units { decimals: 3 }).unwrap());
        for text in ["1.5", "1,5", "+1.50", "15e-1", "0.15E+1", "01.500000000000"] {
            assert_eq!(thousandths(text), Ok(1500), "{text}");
        }
        assert_eq!(["100", ".001", "-0"].map(thousandths), [Ok(100_000), Ok(1), Ok(0)]);
        for text in ["", ".", "NaN", "inf", "1.2.3", "1e", "12 min", "--1"] {
            assert_eq!(thousandths(text), Err(Flaw::NotANumber), "{text}");
        }
        assert_eq!(
            ["-1", "1e-7", "1e30"].map(thousandths),
            [Flaw::Negative, Flaw::TooPrecise, Flaw::TooLarge].map(Err)
        );
    }
}
