//! The exact numbers that values hold.

use crate::shop::Units;

/// `digits` ticks of `units`, with no trailing zero after the point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: u64,
    pub units: Units,
    /// It had more decimals than can be kept.
    pub is_rounded: bool,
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
        Ok(Self { digits, units: Units { decimals: (-power).max(0) as u32 }, is_rounded: false })
    }

    pub fn whole(number: u64) -> Self {
        Self { digits: number, ..Self::default() }
    }

    /// `digits` times ten to the `-decimals`, to the nearest millionth.
    fn nearest(mut digits: u128, mut decimals: u32, mut is_rounded: bool) -> Option<Self> {
        if let Some(surplus @ 1..) = decimals.checked_sub(Units::MAX_DECIMALS) {
            let scale = 10u128.checked_pow(surplus).unwrap_or(u128::MAX);
            is_rounded |= !digits.is_multiple_of(scale);
            (digits, decimals) = (digits.saturating_add(scale / 2) / scale, Units::MAX_DECIMALS);
        }
        while decimals > 0 && digits.is_multiple_of(10) {
            (digits, decimals) = (digits / 10, decimals - 1);
        }
        Some(Self { digits: digits.try_into().ok()?, units: Units { decimals }, is_rounded })
    }

    /// As `parse`, but float noise and repeating decimals are rounded. A value that is itself as
    /// small as the rounding is still too precise.
    pub fn parse_rounding(text: &str) -> Result<Self, Flaw> {
        Self::parse(text).or_else(|flaw| {
            let value = text.replace(',', ".").parse::<f64>().ok();
            let is_noise = |value: &f64| value.abs() < 1e-9;
            let roundable =
                value.filter(|value| is_noise(value) || flaw == Flaw::TooPrecise && *value >= 1e-4);
            roundable
                .and_then(|value| Self::nearest((value * 1e6).round() as u128, 6, true))
                .ok_or(flaw)
        })
    }

    /// `None` if it is too large.
    pub fn times(self, other: Self) -> Option<Self> {
        let digits = u128::from(self.digits) * u128::from(other.digits);
        Self::nearest(
            digits,
            self.units.decimals + other.units.decimals,
            self.is_rounded || other.is_rounded,
        )
    }

    /// Times `numerator / denominator`.
    pub fn scaled(self, numerator: u64, denominator: u64) -> Option<Self> {
        let (exact, by) = (
            u128::from(self.digits).checked_mul(u128::from(numerator) * 10_000_000)?,
            u128::from(denominator),
        );
        Self::nearest(
            exact / by,
            self.units.decimals + 7,
            self.is_rounded || !exact.is_multiple_of(by),
        )
    }

    pub fn plus(self, other: Self) -> Option<Self> {
        let units = self.units.max(other.units);
        let digits = u128::from(self.ticks(units)?) + u128::from(other.ticks(units)?);
        Self::nearest(digits, units.decimals, self.is_rounded || other.is_rounded)
    }

    pub fn value(self) -> f64 {
        self.units.value(self.digits)
    }

    /// In units at least as fine as its own.
    pub fn ticks(self, units: Units) -> Option<u64> {
        self.digits.checked_mul(10u64.pow(units.decimals.checked_sub(self.units.decimals)?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_and_repeating_decimals_are_rounded_but_tiny_values_are_not() {
        let rounded =
            |text| Decimal::parse_rounding(text).map(|number| (number.value(), number.is_rounded));
        assert_eq!(rounded("0.30000000000000004"), Ok((0.3, true)));
        assert_eq!(
            ["0,116666666666667", "-1e-15", "2.5"].map(rounded),
            [Ok((0.116667, true)), Ok((0.0, true)), Ok((2.5, false))]
        );
        assert_eq!(
            ["1e-7", "-0.12345678"].map(rounded),
            [Err(Flaw::TooPrecise), Err(Flaw::Negative)]
        );
    }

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
