//! The Metropolis test, by which a worse neighbour may be accepted.

pub(super) const COLDEST: f64 = 1e-12;
pub(super) const HOTTEST: f64 = 1e18;

pub(super) fn probability(delta: f64, temperature: f64) -> f64 {
    libm::exp(-delta / temperature)
}

/// `draw < probability(delta, temperature)`, mostly without the exponential.
#[inline]
pub(super) fn takes_worse(delta: f64, temperature: f64, draw: f64) -> bool {
    // exp(x) > 1 + x + x²/2 + x³/6, here times t³ to spare the division. The margin is far above
    // rounding error, so the answer is the same.
    let (square, t) = (temperature * temperature, temperature);
    let series = square * (t + delta) + delta * delta * (0.5 * t + delta * (1.0 / 6.0));
    if draw * series >= 1.000_001 * square * t {
        return false;
    }
    // Likewise exp(-x) > 1 - x + x²/2 - x³/6, which settles most of the rest.
    let series = square * (t - delta) + delta * delta * (0.5 * t - delta * (1.0 / 6.0));
    (draw + 1e-6) * square * t < series || draw < probability(delta, temperature)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn the_shortcut_never_changes_the_answer(exponent in -9.0..2.5f64, offset in prop_oneof![-1e-6..1e-6f64, -1.0..1.0]) {
            let delta = 10f64.powf(exponent);
            let draw = probability(delta, 1.0) * (1.0 + offset);
            prop_assert_eq!(takes_worse(delta, 1.0, draw), draw < probability(delta, 1.0));
        }
    }
}
