//! Times are whole ticks inside, and decimals in the user's units outside.

/// The ticks in the user's unit: so many that every time is whole, be it 0.25 or a third.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Units(u64);

impl Default for Units {
    fn default() -> Self {
        Self(1)
    }
}

pub(crate) fn gcd<T: Copy + Default + PartialEq + std::ops::Rem<Output = T>>(a: T, b: T) -> T {
    if b == T::default() { a } else { gcd(b, a % b) }
}

impl Units {
    /// As many as are shown.
    pub const MAX_DECIMALS: u32 = 6;
    pub const MILLIONTHS: Self = Self(1_000_000);

    pub fn new(ticks_per_unit: u64) -> Option<Self> {
        (1..=100_000_000_000_000).contains(&ticks_per_unit).then_some(Self(ticks_per_unit))
    }

    #[cfg(test)]
    pub fn decimal(decimals: u32) -> Self {
        Self(10u64.pow(decimals))
    }

    pub fn ticks_per_unit(self) -> u64 {
        self.0
    }

    pub fn value(self, ticks: u64) -> f64 {
        ticks as f64 / self.0 as f64
    }

    /// To the nearest millionth, without trailing zeros.
    pub fn text(self, ticks: u64) -> String {
        if ticks.is_multiple_of(self.0) {
            return (ticks / self.0).to_string();
        }
        let millionths =
            (u128::from(ticks) * 1_000_000 + u128::from(self.0 / 2)) / u128::from(self.0);
        let text = format!("{}.{:06}", millionths / 1_000_000, millionths % 1_000_000);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_print_as_exact_decimals() {
        let hundredths = Units::decimal(2);
        let texts = [0, 5, 150, 1000, 1001].map(|ticks| hundredths.text(ticks));
        assert_eq!(texts, ["0", "0.05", "1.5", "10", "10.01"]);
        assert_eq!([1, 2, 6].map(|ticks| Units(3).text(ticks)), ["0.333333", "0.666667", "2"]);
    }
}
