//! Telling a difference from noise.

use statrs::distribution::{ContinuousCDF, StudentsT};

/// The chance of calling noise a difference.
const RISK: f64 = 0.05;

pub(super) fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

/// The sum of squared deviations from the mean.
pub(super) fn squares(values: &[f64]) -> f64 {
    let mean = mean(values);
    values.iter().map(|value| (value - mean).powi(2)).sum()
}

/// The standard errors that a difference must pass, if it is the largest of `comparisons`.
/// `None` with no degrees of freedom.
pub(super) fn critical_t(freedom: f64, comparisons: f64) -> Option<f64> {
    // Past this the distribution no longer changes, and its inverse gets slow.
    let distribution = StudentsT::new(0.0, 1.0, freedom.min(1e4)).ok()?;
    Some(distribution.inverse_cdf(1.0 - RISK / 2.0 / comparisons.max(1.0)))
}

/// A mean and its 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub mean: f64,
    pub low: f64,
    pub high: f64,
    pub samples: usize,
}

impl Interval {
    /// `None` for fewer than two values.
    pub(super) fn of(values: &[f64]) -> Option<Self> {
        let (count, mean) = (values.len() as f64, mean(values));
        let margin =
            critical_t(count - 1.0, 1.0)? * (squares(values) / (count - 1.0) / count).sqrt();
        Some(Self { mean, low: mean - margin, high: mean + margin, samples: values.len() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interval_is_students() {
        // The standard error is 0.7071, and the tables give t = 2.776 for 4 degrees of freedom.
        let interval = Interval::of(&[1.0, 2.0, 3.0, 4.0, 5.0]).unwrap();
        assert!(interval.mean == 3.0 && (interval.high - 4.963).abs() < 1e-3);
        assert_eq!([Interval::of(&[]), Interval::of(&[1.0])], [None, None]);
    }
}
