//! What a column's numbers are like, to weigh it against its neighbours.

use std::collections::HashSet;

use super::layout::Table;

pub struct Profile {
    pub is_text: bool,
    /// Those of its cells that are values, in their order.
    values: Vec<f64>,
    /// Of those that are not 0, since a machine may be skipped.
    pub mean: f64,
}

impl Profile {
    pub fn of(table: &Table, column: usize) -> Self {
        let values: Vec<_> =
            (0..table.rows.len()).filter_map(|row| table.amount(row, column)).collect();
        let used = values.iter().filter(|&&value| value > 0.0).count().max(1);
        Self {
            is_text: table.is_text(column),
            mean: values.iter().sum::<f64>() / used as f64,
            values,
        }
    }

    pub fn share(&self, has: impl Fn(f64) -> bool) -> f64 {
        self.values.iter().filter(|&&value| has(value)).count() as f64
            / self.values.len().max(1) as f64
    }

    pub fn is_whole(&self) -> bool {
        self.share(|value| value.fract() == 0.0) == 1.0
    }

    pub fn is_rank_like(&self) -> bool {
        self.mean > 0.0 && self.is_whole() && self.share(|value| value <= 10.0) == 1.0
    }

    pub fn is_distinct(&self) -> bool {
        self.values.iter().map(|value| value.to_bits()).collect::<HashSet<_>>().len()
            == self.values.len()
    }

    /// The largest over the least, leaving out zeros.
    pub fn spread(&self) -> f64 {
        let used = || self.values.iter().copied().filter(|&value| value > 0.0);
        used().fold(0.0, f64::max) / used().fold(f64::MAX, f64::min)
    }

    pub fn rises(&self) -> bool {
        self.values.windows(2).all(|pair| pair[0] < pair[1])
    }

    /// Large numbers that lie close together, as order numbers and dates do.
    pub fn is_narrow(&self) -> bool {
        self.mean >= 100.0
            && self.share(|value| (0.7 * self.mean..1.3 * self.mean).contains(&value)) == 1.0
    }
}

/// The mean times of the machines beside a column.
pub struct Neighbours {
    pub count: usize,
    pub sum: f64,
    pub least: f64,
    pub most: f64,
}

impl Neighbours {
    pub fn of(column: usize, machines: &[usize], profiles: &[Profile]) -> Self {
        let means =
            machines.iter().filter(|&&other| other != column).map(|&other| profiles[other].mean);
        let (least, most) = means
            .clone()
            .fold((f64::MAX, 0.0), |(least, most), mean| (mean.min(least), mean.max(most)));
        Self { count: means.clone().count(), sum: means.sum(), least, most }
    }

    pub fn resemble(&self, mean: f64) -> bool {
        self.count > 0 && (self.least / 4.0..=2.5 * self.most).contains(&mean)
    }

    /// Due dates are about as large as a job's total time, and larger the more jobs must wait.
    pub fn are_outweighed_by(&self, mean: f64, jobs: usize) -> bool {
        let factor = match self.count {
            0 => return false,
            1 => 5.0,
            2 | 3 => (1.1 + 0.08 * jobs as f64).min(2.0),
            _ => 0.9,
        };
        self.sum > 0.0
            && jobs >= 2
            && (mean >= factor * self.sum && mean >= 2.5 * self.most || mean >= 6.0 * self.most)
    }
}
