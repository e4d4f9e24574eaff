//! The exact numbers that values hold.

use crate::shop::{Units, gcd};

/// Past so many ticks in a unit, numbers are rounded to millionths.
const FINEST: u64 = 9_999_999;
/// What is kept of a number that is no simple fraction, until it has been multiplied.
const KEPT: u128 = 1_000_000_000_000;

/// A fraction in its lowest terms, so that 40 minutes in hours is exact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Decimal {
    numerator: u64,
    denominator: u64,
}

impl Default for Decimal {
    fn default() -> Self {
        Self::whole(0)
    }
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
        let digits: u64 =
            digits().take(significant).chain(padding).try_fold(0, push).ok_or(Flaw::TooLarge)?;
        Self::ratio(digits.into(), 10u128.pow((-power).max(0) as u32)).ok_or(Flaw::TooLarge)
    }

    pub fn whole(number: u64) -> Self {
        Self { numerator: number, denominator: 1 }
    }

    /// `None` if it is too large.
    fn ratio(numerator: u128, denominator: u128) -> Option<Self> {
        let common = if denominator == 1 { 1 } else { gcd(numerator, denominator) };
        match ((numerator / common).try_into(), (denominator / common).try_into()) {
            (Ok(numerator), Ok(denominator)) => Some(Self { numerator, denominator }),
            _ if denominator <= 1_000_000 => None,
            _ => Self::ratio(
                (numerator as f64 / denominator as f64 * 1e6).round() as u128,
                1_000_000,
            ),
        }
    }

    /// By continued fractions. It is none if a number at random could come as close.
    fn simple_fraction(value: f64, tolerance: f64) -> Option<Self> {
        let (mut before, mut last, mut rest) = ([0.0, 1.0], [1.0, 0.0], value);
        loop {
            (before, last) = (last, [0, 1].map(|side| rest.floor() * last[side] + before[side]));
            if !last[1].is_finite() || last[1] > 1e5 || last[1] * last[1] * tolerance > 1e-3 {
                return None;
            }
            if last[0] > 0.0 && (last[0] / last[1] - value).abs() <= tolerance {
                return Self::ratio(last[0] as u128, last[1] as u128);
            }
            rest = 1.0 / rest.fract();
        }
    }

    /// As `parse`, but for float noise and repeating decimals too. A value that is neither, and
    /// would be lost in rounding, is still too precise.
    pub fn parse_rounding(text: &str) -> Result<Self, Flaw> {
        Self::parse(text).or_else(|flaw| {
            let value = text.replace(',', ".").parse::<f64>().map_err(|_| flaw)?;
            let digits =
                text.split(['e', 'E']).take(1).flat_map(str::chars).filter(char::is_ascii_digit);
            let significant = digits.skip_while(|&digit| digit == '0').count().min(14) as f64;
            let last_digit = 10f64.powf(value.log10().floor() + 1.0 - significant);
            let kept = || {
                Self::ratio((value * KEPT as f64).round() as u128, KEPT).filter(|_| value >= 1e-4)
            };
            match flaw {
                _ if value.abs() < 1e-9 => Ok(Self::default()),
                Flaw::TooPrecise => {
                    Self::simple_fraction(value, last_digit).or_else(kept).ok_or(flaw)
                }
                _ => Err(flaw),
            }
        })
    }

    /// `None` if it is too large.
    pub fn times(self, other: Self) -> Option<Self> {
        self.scaled(other.numerator, other.denominator)
    }

    /// Times `numerator / denominator`.
    pub fn scaled(self, numerator: u64, denominator: u64) -> Option<Self> {
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        Self::ratio(product(self.numerator, numerator), product(self.denominator, denominator))
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let [a, b, c, d] =
            [self.numerator, self.denominator, other.numerator, other.denominator].map(u128::from);
        Self::ratio((a * d).checked_add(c * b)?, b * d)
    }

    /// `None` if the other is larger.
    pub fn minus(self, other: Self) -> Option<Self> {
        let [a, b, c, d] =
            [self.numerator, self.denominator, other.numerator, other.denominator].map(u128::from);
        Self::ratio((a * d).checked_sub(c * b)?, b * d)
    }

    /// `None` for a division by 0.
    pub fn over(self, other: Self) -> Option<Self> {
        (other.numerator > 0).then(|| self.scaled(other.denominator, other.numerator))?
    }

    pub fn value(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    pub fn as_whole(self) -> Option<u64> {
        (self.denominator == 1).then_some(self.numerator)
    }

    /// Whether six decimals show all of it.
    pub fn is_short(self) -> bool {
        Units::MILLIONTHS.ticks_per_unit().is_multiple_of(self.denominator)
    }

    /// The ticks in which all these are whole: a power of ten, where one will do.
    pub fn units_for(numbers: impl Iterator<Item = Self>) -> Units {
        let mut ticks: u64 = 1;
        for Self { denominator, .. } in numbers.filter(|number| number.denominator > 1) {
            let mut powers = (0..=Units::MAX_DECIMALS).map(|decimals| 10u64.pow(decimals));
            let own = powers.find(|power| power.is_multiple_of(denominator)).unwrap_or(denominator);
            ticks = (ticks / gcd(ticks, own)).saturating_mul(own);
            if ticks > FINEST {
                return Units::MILLIONTHS;
            }
        }
        Units::new(ticks).unwrap_or(Units::MILLIONTHS)
    }

    /// To the nearest. `None` if it is too large.
    pub fn ticks(self, units: Units) -> Option<u64> {
        if self.denominator == 1 {
            return self.numerator.checked_mul(units.ticks_per_unit());
        }
        let exact = u128::from(self.numerator) * u128::from(units.ticks_per_unit());
        ((exact + u128::from(self.denominator / 2)) / u128::from(self.denominator)).try_into().ok()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_and_repeating_decimals_are_fractions_but_tiny_values_are_refused() {
        let read = |text| Decimal::parse_rounding(text).map(|it| (it.numerator, it.denominator));
        let texts = [
            "0.30000000000000004",
            "0,116666666666667",
            "-1e-15",
            "8.33333333333333E-05",
            "0.6666667",
        ];
        assert_eq!(texts.map(read), [(3, 10), (7, 60), (0, 1), (1, 12_000), (2, 3)].map(Ok));
        assert_eq!(read("0.7182937"), Ok((7_182_937, 10_000_000)));
        assert_eq!(["1e-7", "-0.12345678"].map(read), [Err(Flaw::TooPrecise), Err(Flaw::Negative)]);
    }

    #[test]
    fn decimals_are_exact_in_every_spelling() {
        let thousandths =
            |text| Decimal::parse(text).map(|value| value.ticks(Units::decimal(3)).unwrap());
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
