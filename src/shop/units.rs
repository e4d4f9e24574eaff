//! Times are whole ticks inside, and decimals in the user's units outside.

/// A tick is `10^-decimals` of the user's unit, so decimal times stay exact.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Units {
    pub decimals: u32,
}

impl Units {
    pub const MAX_DECIMALS: u32 = 6;

    pub fn ticks_per_unit(self) -> u64 {
        10u64.pow(self.decimals)
    }

    pub fn value(self, ticks: u64) -> f64 {
        ticks as f64 / self.ticks_per_unit() as f64
    }

    /// The exact decimal, without trailing zeros.
    pub fn text(self, ticks: u64) -> String {
        let (whole, fraction) = (ticks / self.ticks_per_unit(), ticks % self.ticks_per_unit());
        if fraction == 0 {
            return whole.to_string();
        }
        let text = format!("{whole}.{fraction:0width$}", width = self.decimals as usize);
        text.trim_end_matches('0').to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_print_as_exact_decimals() {
        let hundredths = Units { decimals: 2 };
        let texts = [0, 5, 150, 1000, 1001].map(|ticks| hundredths.text(ticks));
        assert_eq!(texts, ["0", "0.05", "1.5", "10", "10.01"]);
    }
}
