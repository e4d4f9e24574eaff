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

/// That of the mean. It is not a number for fewer than two values.
fn standard_error(values: &[f64]) -> f64 {
    let count = values.len() as f64;
    (squares(values) / (count - 1.0) / count).sqrt()
}

impl Interval {
    /// `None` for fewer than two values.
    pub(super) fn of(values: &[f64]) -> Option<Self> {
        Self::among(values, 1)
    }

    /// Wide enough that all of so many intervals hold at once, after Bonferroni.
    pub(super) fn among(values: &[f64], comparisons: usize) -> Option<Self> {
        let errors = critical_t(values.len() as f64 - 1.0, comparisons as f64)?;
        let (mean, margin) = (mean(values), errors * standard_error(values));
        Some(Self { mean, low: mean - margin, high: mean + margin, samples: values.len() })
    }
}

/// The two-sided p-value of Student's test that the differences have a mean of 0.
pub(super) fn p_value(differences: &[f64]) -> Option<f64> {
    let distribution = StudentsT::new(0.0, 1.0, differences.len() as f64 - 1.0).ok()?;
    let errors = mean(differences).abs() / standard_error(differences);
    Some(if errors.is_nan() { 1.0 } else { 2.0 * distribution.sf(errors) })
}

/// From 1 for the largest. Equal values share the mean of their places.
pub(super) fn ranks(values: &[f64]) -> Vec<f64> {
    let count =
        |holds: &dyn Fn(f64) -> bool| values.iter().filter(|&&other| holds(other)).count() as f64;
    values
        .iter()
        .map(|&own| count(&|other| other > own) + (count(&|other| other == own) + 1.0) / 2.0)
        .collect()
}

/// The value that `share` of the sorted values lie under, by linear interpolation.
pub(crate) fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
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

    /// The figures are SciPy's.
    #[test]
    fn tests_ranks_and_quantiles_are_the_usual_ones() {
        let values = [0.5, -0.25, 1.0, 2.0, 0.5, 0.75];
        assert!((p_value(&values).unwrap() - 0.056_035_285_012).abs() < 1e-9);
        assert!((Interval::among(&values, 6).unwrap().high - 2.027_459_273_875).abs() < 1e-7);
        assert_eq!(
            [p_value(&[0.0; 3]), p_value(&[2.0; 3]), p_value(&[2.0])],
            [Some(1.0), Some(0.0), None]
        );
        assert_eq!(ranks(&values), [4.5, 6.0, 2.0, 1.0, 4.5, 3.0]);
        assert_eq!(quantile(&[1.0, 2.0, 4.0, 8.0], 0.75), 5.0);
    }
}
